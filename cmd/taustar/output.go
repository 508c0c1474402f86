package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"taustar/dynamics/input"
	"taustar/tui/report"
)

var (
	jsonOnly   = []string{".json"}
	allFormats = []string{".csv", ".json", ".png", ".svg", ".pdf"}
)

// output holds the flags that say where a result goes.
type output struct {
	app       *app
	formats   []string
	json, csv bool
	path      string
	size      figureSize
	untitled  bool
}

// result has a way to write each format that its command offers.
type result struct {
	text   func() string
	json   func(io.Writer) error
	csv    func(*table) error
	figure func() *report.Figure
}

func (a *app) outputFlags(cmd *cobra.Command, formats []string) *output {
	o := &output{app: a, formats: formats}
	cmd.Flags().BoolVar(&o.json, "json", false, "print JSON")
	if slices.Contains(formats, ".csv") {
		cmd.Flags().BoolVar(&o.csv, "csv", false, "print CSV")
	}
	if !a.remote {
		cmd.Flags().StringVarP(&o.path, "output", "o", "", "also write `FILE`: "+strings.Join(formats, ", "))
	}
	if !a.remote && slices.Contains(formats, ".png") {
		cmd.Flags().Var(&o.size, "size", "the figure's `WIDTHxHEIGHT`, in inches or as in 16x9cm or 1200x800px")
		cmd.Flags().BoolVar(&o.untitled, "no-title", false, "leave the title and the parameters off the figure")
	}
	cmd.PreRunE = func(*cobra.Command, []string) error { return o.check() }
	return o
}

func (o *output) format() string { return strings.ToLower(filepath.Ext(o.path)) }

func (o *output) wantsRows() bool { return o.csv || o.format() == ".csv" }

func (o *output) isFigure() bool {
	return slices.Contains([]string{".png", ".svg", ".pdf"}, o.format())
}

// check refuses before the work is done, not after.
func (o *output) check() error {
	if o.json && o.csv {
		return input.Refuse("--json and --csv both print; give one, and write the other with -o")
	}
	if (o.size != figureSize{} || o.untitled) && !o.isFigure() {
		return input.Refuse("--size and --no-title are for a figure; add -o with a name that ends in .png, .svg or .pdf")
	}
	if o.path == "" {
		return nil
	}
	if !slices.Contains(o.formats, o.format()) {
		return input.Refuse(fmt.Sprintf("-o %s: the name must end in one of %s", o.path, strings.Join(o.formats, ", ")))
	}
	if err := report.Save(o.path, func(io.Writer) error { return errTrial }); !errors.Is(err, errTrial) {
		return err
	}
	return nil
}

var errTrial = errors.New("only a trial")

// stream returns standard output, for printing while the work goes on. If a file
// is wanted too, that work is not to end when a reader such as head has had enough.
func (o *output) stream() io.Writer {
	if o.path == "" {
		return o.app.stdout
	}
	return &untilClosed{o.app.stdout}
}

// untilClosed drops what is written after its pipe has been closed.
type untilClosed struct{ to io.Writer }

func (u *untilClosed) Write(p []byte) (int, error) {
	n, err := u.to.Write(p)
	if errors.Is(err, syscall.EPIPE) {
		u.to = io.Discard
		return len(p), nil
	}
	return n, err
}

// write saves the file, if one was asked for, and then prints.
func (o *output) write(r result) error {
	if o.path != "" {
		if err := o.save(r); err != nil {
			return err
		}
	}
	return o.print(r)
}

func (o *output) save(r result) error {
	return report.Save(o.path, func(w io.Writer) error {
		switch o.format() {
		case ".json":
			return r.json(w)
		case ".csv":
			return writeTable(w, r.csv)
		}
		figure := r.figure()
		figure.Width, figure.Height, figure.Untitled = o.size.width, o.size.height, o.untitled
		o.app.warnOnce(figure.Warning(o.format()))
		return figure.Write(w, o.format())
	})
}

func (o *output) print(r result) error {
	w := bufio.NewWriter(o.app.stdout)
	var err error
	switch {
	case o.json:
		err = r.json(w)
	case o.csv:
		err = writeTable(w, r.csv)
	default:
		_, err = w.WriteString(r.text())
	}
	return cmp.Or(err, w.Flush())
}
