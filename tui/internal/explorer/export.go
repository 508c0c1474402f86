package explorer

import (
	"errors"
	"io"
	"strings"

	tea "charm.land/bubbletea/v2"

	"taustar/presets"
	"taustar/tui/report"
)

func (m *Model) chooseExport() {
	m.overlay = newPicker("Export this view", []choice{
		{"SVG", "for the web, or to edit", func() { m.export(".svg") }},
		{"PDF", "for LaTeX", func() { m.export(".pdf") }},
		{"PNG", "for slides", func() { m.export(".png") }},
	}, 0)
}

// titled returns the present preset, without words that are of other values.
func (m *Model) titled() presets.Preset {
	p := m.present()
	if m.scene.Changed() {
		p.Title, p.Source, p.Note, p.Caveat = "", "", "", ""
	}
	return p
}

func (m *Model) export(extension string) {
	suffix := "-" + m.view()
	if m.view() == paperView && m.printed.fresh {
		terminal, p := report.Terminal{Width: 100}, m.scene.Preset
		text := terminal.Models([]presets.Model{p.Model}) + "\n" + p.Model.Citation + "\n\n" + terminal.Comparisons(m.printed.rows)
		m.save(suffix, ".txt", writing([]byte(text)))
		return
	}
	figure, err := m.figure()
	if err != nil {
		m.refuse(sentence(err))
		return
	}
	m.save(suffix, extension, func(w io.Writer) error { return figure().Write(w, extension) })
}

// figure returns a way to make the present view's figure in the background.
func (m *Model) figure() (func() *report.Figure, error) {
	p, study := m.titled(), m.findings.Study
	study.Preset = p
	ready := func(j *job) bool { return j.fresh && !j.busy && j.err == nil }
	switch tab := m.kind().tab; {
	case m.findings.stale:
	case tab == "Live":
		films, species := m.films(p), m.scene.Species
		if len(films) > 1 {
			return func() *report.Figure { return report.ComparisonFigure(films, species) }, nil
		}
		return func() *report.Figure { return films[0].Figure(true, true) }, nil
	case tab == "Map" && m.view() == mapView && m.model().HasDelay():
		if d := m.diagram.Diagram; ready(&m.diagram.job) && len(m.axes()) > 0 {
			top := m.delayTop()
			return func() *report.Figure { return report.DiagramFigure(p, d, top) }, nil
		}
	case tab == "Map":
		if plane := m.plane.Plane; ready(&m.plane.job) && len(m.axes()) > 1 {
			return func() *report.Figure { return report.PlaneFigure(p, plane) }, nil
		}
	case tab == "Orbit":
		if branches := m.branches(); len(branches) > 0 {
			return func() *report.Figure { return report.OrbitFigure(p, branches) }, nil
		}
	case tab != "Paper" && m.roots.of == m.analysis() && m.analysis() != nil:
		roots := m.roots.list
		return func() *report.Figure { return report.RootsFigure(study, roots) }, nil
	}
	return nil, errors.New("there is nothing to export until this view has been drawn")
}

// films returns what the maps show, in the order of time.
func (m *Model) films(p presets.Preset) (films []*report.Film) {
	for side, system := range m.systems() {
		p.System = system
		film := &report.Film{Preset: p, Centre: m.sim.centre}
		for age := max(m.mapColumns(), 60); age >= 0; age-- {
			if column := m.sim.tape.Back(age); column != nil && column.Sides[side] != nil {
				film.Add(column.Time, func(species int, fraction float64) float64 { return column.Sides[side][species].At(fraction) })
			}
		}
		films = append(films, film)
	}
	return films
}

func writing(text []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	}
}

func (m *Model) savePreset() { m.save("-saved", ".toml", writing(m.titled().File("."))) }

// save writes a new file in the working folder, and says how that went.
func (m *Model) save(suffix, extension string, write func(io.Writer) error) {
	stem := strings.TrimSuffix(m.scene.Origin.Name, suffix) + suffix
	m.say("Writing…")
	var path string
	var err error
	done := make(chan struct{})
	m.saving.Go(func() {
		defer close(done)
		path, err = report.SaveNew(stem, extension, write)
	})
	m.do(func() tea.Msg {
		<-done
		return result(func() {
			switch {
			case err != nil:
				m.refuse(sentence(err))
			case extension == ".toml":
				m.say("Saved " + path + ". It reopens with: taustar " + quoted(path))
			default:
				m.say("Saved " + path + ".")
			}
		})
	})
}

// AwaitFiles returns once every file that was asked for has been written, so
// that quitting at once loses none.
func (m *Model) AwaitFiles() { m.saving.Wait() }
