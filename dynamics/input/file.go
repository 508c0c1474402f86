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
	f, err := os.Open(path)
	if err == nil {
		var data []byte
		data, err = io.ReadAll(io.LimitReader(f, maxFileSize+1))
		err = errors.Join(err, f.Close())
		if err == nil {
			return data, nil
		}
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return nil, &Error{File: path, Message: "cannot be read: " + err.Error() + "; check the path"}
}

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
		offset, message := 0, err.Error()
		fault, ok := errors.AsType[toml.ParseError](err)
		if ok && len(f.scan.origin) > 0 {
			offset, message = int(f.scan.origin[min(max(fault.Position.Start, 0), len(f.scan.origin)-1)]), fault.Message
		}
		remedy := `each line should be a [section], or name = value with text in "quotes"`
		if strings.Contains(message, "escape") || strings.Contains(message, `\`) {
			remedy = backslashAdvice
		}
		return Table{}, f.errorAt(offset, message+"; "+remedy)
	}
	format := root.Number("format")
	if root.Has("format") && format != 1 {
		root.Fail("format", fmt.Sprintf("this taustar reads format 1, not %g; install a later release", format))
	}
	return root, f.err
}

const backslashAdvice = `in "double quotes" a backslash starts an escape, so write a path with /, or put the text in 'single quotes'`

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
