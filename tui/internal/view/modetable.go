package view

import (
	"slices"
	"strconv"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// modeTable has a row for each crossing of each mode, or one for a mode with none.
type modeTable struct {
	analysis *bifurcation.Analysis
	// rates has each mode's growth rate, and is nil until the roots are known.
	rates []float64
}

// modeRow is a mode, and which of its crossings a row is for.
type modeRow struct{ mode, crossing int }

// modeColumn is one column of the table.
type modeColumn struct {
	title string
	width int
	// everyRow is for a column that belongs to a crossing. The others belong to
	// the mode, and fill only its first row.
	everyRow bool
	entry    func(modeRow) canvas.Entry
}

func (t modeTable) mode(n int) bifurcation.Mode {
	if n < len(t.analysis.Modes) {
		return t.analysis.Modes[n]
	}
	return bifurcation.Mode{}
}

// rows goes on past the modes that matter, as far as a page of known rates.
func (t modeTable) rows(page int) (rows []modeRow) {
	examined := len(t.analysis.Modes)
	for n := range max(examined, min(len(t.rates), examined+page), 1) {
		for i := range max(len(t.mode(n).Crossings), 1) {
			rows = append(rows, modeRow{n, i})
		}
	}
	return rows
}

func (t modeTable) columns(c canvas.Canvas, gap int) []modeColumn {
	const (
		widestShape = 24
		// So many columns of numbers share what the rest leave, each with its sign and a gap.
		numberColumns, widthOfRest, aroundDigits = 6, 19, 2
		fewestDigits, mostDigits                 = 5, 7
	)
	digits := min(max((c.W-widthOfRest)/numberColumns-aroundDigits, fewestDigits), mostDigits)
	growthWidth := digits + aroundDigits
	columns := []modeColumn{
		{title: "n", width: len(strconv.Itoa(len(t.analysis.Modes))), entry: func(r modeRow) canvas.Entry {
			return canvas.Entry{Text: strconv.Itoa(r.mode), Style: c.Hue(r.mode).Strengthened()}
		}},
	}
	if t.analysis.System.Model().HasDelay() {
		columns = append(columns, t.delayColumns(c, digits)...)
	}
	columns = append(columns, modeColumn{title: "growth", width: growthWidth, entry: func(r modeRow) canvas.Entry { return t.growth(c.Theme, r.mode, growthWidth) }})
	spare := c.W
	for _, column := range columns {
		spare -= column.width + gap
	}
	shapeWidth := min(spare, widestShape)
	if shapeWidth >= len("shape") {
		columns = slices.Insert(columns, 1, modeColumn{title: "shape", width: shapeWidth, entry: func(r modeRow) canvas.Entry { return shape(c.Theme, r.mode, shapeWidth) }})
	}
	return columns
}

// delayColumns say how each mode crosses as τ grows.
func (t modeTable) delayColumns(c canvas.Canvas, digits int) []modeColumn {
	const roomForCoefficients = 52
	columns := []modeColumn{{title: "set", width: 3, entry: func(r modeRow) canvas.Entry { return canvas.Entry{Text: t.setName(r.mode)} }}}
	_, paperForm := t.analysis.Coefficients(0)
	if paperForm && c.W >= roomForCoefficients {
		for i, title := range []string{"P", "Q", "R"} {
			columns = append(columns, modeColumn{title: title, width: digits, entry: func(r modeRow) canvas.Entry {
				k, _ := t.analysis.Coefficients(r.mode)
				return canvas.Entry{Text: words.Fit([]float64{k.P, k.Q, k.R}[i], digits), Style: c.Dim}
			}})
		}
	}
	return append(columns,
		t.crossingColumn("ω", digits, func(x bifurcation.Crossing) string { return words.Fit(x.Omega, digits) }),
		t.crossingColumn(words.Tied(words.DelaySymbol(t.analysis.System)+"  "), digits+3, func(x bifurcation.Crossing) string { return delayAndDirection(x, digits+1) }))
}

func (t modeTable) crossingColumn(title string, width int, text func(bifurcation.Crossing) string) modeColumn {
	return modeColumn{title, width, true, func(r modeRow) (e canvas.Entry) {
		crossings := t.mode(r.mode).Crossings
		if len(crossings) > 0 {
			e.Text = text(crossings[r.crossing])
		}
		return e
	}}
}

// delayAndDirection gives the delay fewer digits where five would not fit a width.
func delayAndDirection(x bifurcation.Crossing, width int) string {
	delay := words.Longest(width, words.Delay(x.Tau), words.Fit(x.Tau, width))
	if x.Direction < 0 {
		return delay + " −"
	}
	return delay + " +"
}

func (t modeTable) growth(theme *canvas.Theme, mode, width int) canvas.Entry {
	if mode >= len(t.rates) {
		return canvas.Entry{}
	}
	style := theme.Stable
	if t.rates[mode] > 0 {
		style = theme.Unstable.Strengthened()
	}
	return canvas.Entry{Text: words.Fit(t.rates[mode], width), Style: style}
}

func (t modeTable) setName(mode int) string {
	frequencies := t.mode(mode).Frequencies
	switch frequencies {
	case 0:
		return words.SetName(t.analysis.System, 3)
	case 1, 2:
		return words.SetName(t.analysis.System, frequencies)
	default:
		return strconv.Itoa(frequencies) + "ω" // the papers have no name for these
	}
}

// shape sketches cos(nx/l), or counts its nodes where they are too many to sketch.
func shape(t *canvas.Theme, mode, width int) canvas.Entry {
	if mode >= width {
		return canvas.Entry{Text: words.Longest(width, words.Count(mode, "node"), ""), Style: t.Dim}
	}
	return canvas.Entry{Text: words.Shape(mode, width, t.ASCII), Style: t.Hue(mode)}
}
