package terminal

import (
	"slices"
	"strconv"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// The cells that each label of an axis should have to itself.
const rowsPerTick, columnsPerTick = 3, 8

// With fewRows, a label between the ends would be far from its true height, so
// the ends themselves are labelled, if they are round enough.
const fewRows = 8

// rowsForZero is the least height that has room to label zero between the ends.
const rowsForZero = 5

func numbered(values []float64, width int) (ticks []chart.Tick) {
	for _, v := range values {
		room := width
		if slices.Contains(values, -v) && v > 0 {
			room-- // as for its sign, so that both are written alike
		}
		ticks = append(ticks, chart.Tick{At: v, Label: words.Fit(v, room)})
	}
	return ticks
}

func verticalTicks(a chart.Axis, rows int) []chart.Tick {
	if a.Landmarks != nil {
		return a.Landmarks
	}
	values := a.RoundValues(rows/rowsPerTick + 1)
	if rows < fewRows && fitsALabel(a.Low) && fitsALabel(a.High) {
		values = []float64{a.Low, a.High}
		if a.Low < 0 && a.High > 0 && rows >= rowsForZero {
			values = []float64{0, a.Low, a.High}
		}
	}
	return numbered(values, labelWidth)
}

func fitsALabel(v float64) bool {
	written, err := strconv.ParseFloat(words.Fit(v, labelWidth), 64)
	return err == nil && written == v
}

// tickSpacing returns the columns to leave between ticks: more for long numbers,
// and fewer for small whole ones.
func tickSpacing(a chart.Axis) int {
	const aroundNumber = 4
	digits := len(words.Number(max(-a.Low, a.High), 1))
	if a.Whole {
		return digits + 1
	}
	return max(columnsPerTick, digits+aroundNumber)
}
