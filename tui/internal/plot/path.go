package plot

import (
	"math"
	"slices"
	"strconv"

	"taustar/bifurcation"
	"taustar/internal/names"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// Path is the strip of [Crossings] along any parameter, over a range of its
// values. Each event is named above it.
func Path(p *bifurcation.Path, shown chart.Range, present float64) chart.Chart {
	c := strip(names.Symbol(p.Parameter), shown, present, p.At)
	// Those that turn the verdict come first, and the rest only where they crowd out none.
	const labelShare = 0.1
	var marked []float64
	for _, turns := range []bool{true, false} {
		for _, e := range p.Events {
			crowds := func(value float64) bool { return math.Abs(value-e.Value) < labelShare*shown.Span() }
			if e.Turns == turns && !e.Aside && shown.Holds(e.Value) && (turns || !slices.ContainsFunc(marked, crowds)) {
				marked = append(marked, e.Value)
				c.Add(stripNote(e.Value, eventLabel(e), e.Mode))
			}
		}
	}
	return c
}

func eventLabel(e bifurcation.Event) string {
	if words.HasMode(e) {
		return words.EventKind(e) + " " + strconv.Itoa(e.Mode)
	}
	return words.EventKind(e)
}

// PathRange returns the part of a span that is worth showing: from its lower
// end to a little past the present value, and the first few turns of the verdict.
func PathRange(p *bifurcation.Path, present float64) chart.Range {
	const turnsShown, margin, almostZero = 4, 1.5, 0.0125
	turns := slices.DeleteFunc(slices.Clone(p.Events), func(e bifurcation.Event) bool { return !e.Turns })
	if len(turns) == 0 || p.From < 0 {
		return chart.Empty.With(p.From, p.To, present)
	}
	end := chart.Ceiling(p.From+margin*(turns[min(len(turns), turnsShown)-1].Value-p.From), chart.Fine)
	if !(end > p.From) {
		end = p.To
	}
	shown := chart.Empty.With(p.From, min(chart.DoubledToHold(end, present), p.To), present)
	if shown.Low > 0 && shown.Low < almostZero*shown.High {
		shown.Low = 0 // for its tick
	}
	return shown
}
