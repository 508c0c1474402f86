package explorer

import (
	"context"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

type printedResult struct {
	job
	rows []presets.Comparison
}

func (m *Model) printedRows() []presets.Printed {
	if o := m.scene.Origin; o.Path != "" || o.Model.Path != "" {
		return nil
	}
	return presets.PrintedFor(m.scene.Origin.Name)
}

func (m *Model) syncPrinted() {
	if m.view() != paperView {
		m.want(&m.printed.job, "", nil)
		return
	}
	rows := m.printedRows()
	m.want(&m.printed.job, words.Heading(m.scene.Origin.Name, m.scene.Origin.Path), func(ctx context.Context) (func(), stage) {
		done, err := presets.CompareAll(ctx, rows)
		return func() { m.printed.rows, m.printed.err = done, err }, nil
	})
}

func (m *Model) drawPaper(box canvas.Canvas) {
	scrolled(box, box.Box(m.model().Title, m.printed.status("")).Inset(), &m.scroll, func(c canvas.Canvas) (y int) {
		gap := box.H / 24
		for _, equation := range m.model().Equations(m.system().Local()) {
			for i, line := range c.Wrap(equation, c.W-3) {
				c.Text(min(i, 1)*3, y+gap, line, c.Strong)
				y++
			}
		}
		domain := ""
		if m.model().HasSpace() {
			domain = "0 < x < lπ, no-flux ends"
		}
		y = c.Paragraph(y+2*gap, words.Heading(words.Tied(domain), words.Tied(m.meanNote())), c.Dim)
		y = c.Paragraph(y+gap, m.model().Citation, c.Plain) + 1
		switch {
		case m.printed.err != nil:
			return c.Paragraph(y, sentence(m.printed.err), c.Caution)
		case !m.printed.fresh:
			return y
		case len(m.printed.rows) == 0:
			return c.Paragraph(y, "No paper prints values for this setting.", c.Dim)
		}
		return plot.Comparisons(c, y, "in the paper", m.printed.rows)
	})
}
