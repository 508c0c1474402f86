package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/BurntSushi/toml"
)

const maxFileSize = 1 << 20

// ReadFile reads a file, and stops just past the size that [Parse] accepts.
func ReadFile(path string) ([]byte, error) {
	data, err := readAtMost(path, maxFileSize+1)
	if err == nil {
		return data, nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return nil, &Error{File: path, Message: "cannot be read: " + err.Error() + "; check the path"}
}

func readAtMost(path string, size int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, size))
	return data, errors.Join(err, f.Close())
}

// file is what the tables of one file share.
type file struct {
	name string
	scan *scanner
	meta toml.MetaData
	err  error
	// guess names the encoding, if it had to be guessed.
	guess string
}

// Parse reads a file of format 1. name is used in messages.
func Parse(name string, data []byte) (Table, error) {
	if len(data) > maxFileSize {
		return Table{}, &Error{File: name, Message: "the file is over the limit of 1 MiB; check that it is the right file"}
	}
	text, guess := DecodeOrGuess(data)
	f := &file{name: name, scan: scan(text), guess: guess}
	if guess != "" {
		direct := scan(plainLines(string(data)))
		if !direct.garbled {
			f.scan, f.guess = direct, "" // only comments are not UTF-8
		}
	}
	if f.scan.overflow >= 0 {
		return Table{}, f.errorAt(f.scan.overflow, "the file is over the limit of 8 levels of tables or 20,000 entries; simplify it")
	}
	root := Table{file: f}
	var err error
	f.meta, err = toml.Decode(string(f.scan.out), &root.entries)
	if err != nil {
		return Table{}, f.syntaxError(err)
	}
	format := root.Number("format")
	if root.Has("format") && format != 1 {
		root.Fail("format", fmt.Sprintf("this taustar reads format 1, not %g; install a later release", format))
	}
	return root, f.err
}

const backslashAdvice = `in "double quotes" a backslash starts an escape, so write a path with /, or put the text in 'single quotes'`

// syntaxError places one of the TOML library's in the file as it was written, and adds a remedy.
func (f *file) syntaxError(err error) error {
	offset, message, origin := 0, err.Error(), f.scan.origin
	fault, ok := errors.AsType[toml.ParseError](err)
	if ok && len(origin) > 0 {
		offset = int(origin[min(max(fault.Position.Start, 0), len(origin)-1)])
		message = fault.Message
	}
	if latex := f.scan.latexNear(offset); latex != "" {
		return f.errorAt(offset, latex)
	}
	remedy := `each line should be a [section], or name = value with text in "quotes"`
	if strings.Contains(message, "escape") || strings.Contains(message, `\`) {
		remedy = backslashAdvice
	}
	return f.errorAt(offset, message+"; "+remedy)
}

func (f *file) errorAt(offset int, message string) error {
	if f.guess != "" {
		message += " (" + guessed(f.guess) + ")"
	}
	e := &Error{File: f.name, Line: 1, Column: 1, Message: message}
	for _, r := range f.scan.src[:min(offset, len(f.scan.src))] {
		e.Column++
		if r == '\n' {
			e.Line, e.Column = e.Line+1, 1
		}
	}
	return e
}
