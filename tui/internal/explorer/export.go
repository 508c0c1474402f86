package explorer

import (
	"cmp"
	"io"
	"strings"
	"sync"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/background"
	"taustar/tui/internal/view"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
	"taustar/tui/report"
)

// exporter writes new files in the working folder, in the background.
type exporter struct {
	w       *workspace.Workspace
	tabs    *view.Tabs
	writing sync.WaitGroup
}

func (e *exporter) chooseFormat() {
	format := func(name, use string) widget.Choice {
		return widget.Choice{Name: name, About: use, Take: func() { e.export("." + strings.ToLower(name)) }}
	}
	choices := []widget.Choice{format("SVG", "for the web, or to edit"), format("PDF", "for LaTeX"), format("PNG", "for slides")}
	e.w.Dialog = widget.NewPicker("Export this view", choices, 0)
}

func (e *exporter) export(extension string) {
	if e.w.Findings.Stale {
		e.w.Refuse("There is nothing to export until these values have been analysed.")
		return
	}
	file, err := e.tabs.Shown().Export()
	if err != nil {
		e.w.Report(err)
		return
	}
	extension = cmp.Or(file.Extension, extension)
	write := func(w io.Writer) error { return file.Write(w, extension) }
	e.save("-"+cmp.Or(file.Name, e.w.Scene.Preset.View), extension, write, func(path string) string {
		if file.Warning != nil {
			if warning := file.Warning(extension); warning != "" {
				return "Saved " + path + ", but " + warning + "."
			}
		}
		return "Saved " + path + "."
	})
}

func (e *exporter) savePreset(sh shell) {
	text := e.w.Present().File(".")
	write := func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	}
	e.save("-saved", ".toml", write, func(path string) string { return "Saved " + path + ". It reopens with: taustar " + sh.quote(path) })
}

// save writes a file named after the preset, and says how that went.
func (e *exporter) save(suffix, extension string, write func(io.Writer) error, saved func(path string) string) {
	stem := strings.TrimSuffix(e.w.Scene.Origin.Name, suffix) + suffix
	e.w.Say("Writing…")
	// The writing starts now, since a command may never be run if the user quits.
	finished := make(chan background.Result, 1)
	e.writing.Go(func() {
		path, err := report.SaveNew(stem, extension, write)
		finished <- func() {
			e.w.Say(saved(path))
			e.w.Report(err)
		}
	})
	e.w.Queue.Do(func() tea.Msg { return <-finished })
}
