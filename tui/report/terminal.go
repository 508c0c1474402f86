package report

import (
	"cmp"
	"strings"

	"github.com/charmbracelet/colorprofile"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// Terminal says how text will be shown. The zero value is plain text, 80 columns wide.
type Terminal struct {
	Width   int
	ASCII   bool
	Profile colorprofile.Profile
	// NoBraille is for a font that has none, and Light for a light background.
	NoBraille, Light bool
}

// Line returns a message as the terminal can show it.
func (t Terminal) Line(text string) string { return t.sheet().Shown(words.Untied(text)) }

// sheet is a page of text being written.
type sheet struct {
	*canvas.Theme
	width int
	text  strings.Builder
}

func (t Terminal) sheet() *sheet {
	const narrowest, usual, widest = 50, 80, 120
	theme := canvas.NewTheme(canvas.Terminal{Profile: t.Profile, ASCII: t.ASCII, NoBraille: t.NoBraille, Light: t.Light})
	return &sheet{Theme: theme, width: min(max(cmp.Or(t.Width, usual), narrowest), widest)}
}

func (s *sheet) String() string { return s.text.String() }

func (s *sheet) gap() { s.text.WriteByte('\n') }

// chart writes one under its title.
func (s *sheet) chart(c chart.Chart, rows int, layout terminal.Layout) {
	s.paragraph(c.Title, s.Strong)
	s.draw(rows, func(area canvas.Canvas) { terminal.Draw(area, c, layout) })
}

// withLegend is the layout of a chart that has one.
var withLegend = terminal.Layout{AxisRows: 2, LegendRows: 2}

func (s *sheet) draw(height int, draw func(canvas.Canvas)) {
	c := canvas.New(s.width, height, s.Theme)
	draw(c)
	s.block(c)
}

func (s *sheet) paragraph(text string, style canvas.Style) { s.entry("", 0, text, style) }

// entry writes a name, and beside it from a column on, wrapped text.
func (s *sheet) entry(name string, column int, text string, style canvas.Style) {
	lines := len(s.Wrap(text, s.width-column))
	if lines > 0 {
		s.draw(lines, func(c canvas.Canvas) {
			c.Text(0, 0, name, c.Dim)
			c.Sub(column, 0, c.W, c.H).Paragraph(0, text, style)
		})
	}
}

// The rows of each kind of chart, with its axis and any legend.
const seriesRows, rootRows, branchRows, planeRows, diagramRows, phaseRows = 11, 13, 19, 20, 23, 25

// Text begins at factColumn beside a name, and at indent under its heading.
const factColumn, indent = 14, 2

func (s *sheet) fact(name, text string) { s.entry(name, factColumn, text, s.Plain) }

func (s *sheet) heading(p presets.Preset, varied ...string) {
	s.paragraph(plot.Title(p), s.Strong)
	s.paragraph(words.Parameters(p.System, varied...), s.Dim)
	s.gap()
}

func (s *sheet) block(c canvas.Canvas) {
	s.text.WriteString(c.String())
	s.gap()
}

// table writes rows under a header. No cell is cut, so a row may be wider than the page.
func (s *sheet) table(rows [][]string) {
	const gap = 2
	columns := make([]canvas.Column, len(rows[0]))
	for i := range columns[1:] {
		columns[i+1].Gap = gap
	}
	entries, style := make([][]canvas.Entry, len(rows)), s.Dim
	for y, row := range rows {
		for _, text := range row {
			entries[y] = append(entries[y], canvas.Entry{Text: words.Untied(text), Style: style})
		}
		style = s.Plain
	}
	s.block(s.Table(columns, entries...))
}
