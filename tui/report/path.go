package report

import (
	"cmp"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/internal/names"
	"taustar/presets"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// Path writes a study's verdict, and what becomes of its equilibrium along a
// parameter. onsets are the path's events.
func (t Terminal) Path(study presets.Study, p *bifurcation.Path, onsets []bifurcation.Onset) string {
	s, symbol := t.sheet(), names.Symbol(p.Parameter)
	s.verdict(study)
	s.gap()
	s.fact("along "+symbol, "from "+words.Number(p.From, 7)+" to "+words.Number(p.To, 7))
	s.fact("stable for", cmp.Or(words.Stretches(p, bifurcation.Stable, 7), "no value of "+symbol))
	for _, verdict := range []bifurcation.Stability{bifurcation.Neutral, bifurcation.Absent, bifurcation.Undetermined} {
		s.fact(words.Stability(verdict)+" for", words.Stretches(p, verdict, 7))
	}
	if len(onsets) == 0 {
		s.fact("events", "none")
	}
	shown := mostTelling(onsets, plot.ValueOf(study.Preset.System, p.Parameter))
	for _, o := range shown {
		s.gap()
		s.onset(symbol, o)
	}
	s.gap()
	s.more(len(shown), len(onsets))
	if p.Truncated {
		s.paragraph("There are too many events or modes to find them all; a narrower range has fewer.", s.Caution)
	}
	s.chart(wholePath(study.Preset, p), plot.CrossingRows+2, terminal.Layout{Left: s.Width(symbol) + 1, AxisRows: 1, LegendRows: 1})
	s.caveat(study.Preset)
	return s.String()
}

func wholePath(preset presets.Preset, p *bifurcation.Path) chart.Chart {
	return plot.Path(p, chart.Range{Low: p.From, High: p.To}, plot.ValueOf(preset.System, p.Parameter))
}

// mostTelling keeps as many as are listed, in order: first those that turn the
// verdict or end the equilibrium, and then the nearest to a value.
func mostTelling(onsets []bifurcation.Onset, value float64) []bifurcation.Onset {
	rank := func(o bifurcation.Onset) int {
		if o.Turns || o.Ends != 0 {
			return 0
		}
		return 1
	}
	kept := slices.SortedStableFunc(slices.Values(onsets), func(a, b bifurcation.Onset) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(math.Abs(a.Value-value), math.Abs(b.Value-value)))
	})
	kept = kept[:min(len(kept), listed)]
	slices.SortStableFunc(kept, func(a, b bifurcation.Onset) int { return cmp.Compare(a.Value, b.Value) })
	return kept
}

func (s *sheet) onset(symbol string, o bifurcation.Onset) {
	text := words.EventName(o.Event) + " at " + words.Equation(symbol, o.Value, 7)
	if o.Omega > 0 {
		text += ", " + words.Equation("ω", o.Omega, 7)
	}
	if o.Hopf != nil {
		text += ", " + words.Tied("c1 = "+words.Complex(o.Hopf.C1, 6, false))
	}
	if o.Turing != nil {
		text += ", " + words.Equation("cubic", o.Turing.Cubic, 6)
	}
	style := s.Plain
	if o.Turns {
		style = s.Strong
	}
	s.paragraph(text, style)
	s.entry("", indent, words.Onset(o), s.Plain)
}

// PathFigure draws the strip of a path.
func PathFigure(preset presets.Preset, p *bifurcation.Path) *Figure {
	return newFigure(preset, []chart.Chart{wholePath(preset, p)}, p.Parameter)
}
