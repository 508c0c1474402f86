package explorer

import (
	"fmt"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const (
	equilibriumName = "E*"
	// factDigits are those of a state, where there is room.
	factDigits = 4
)

// fact is one result of the analysis. It is shown whole or not at all, since
// half a number or half a verdict would mislead.
type fact struct {
	name string
	// wordings are ever shorter.
	wordings []string
}

func newFact(name string, wordings ...string) fact { return fact{name, wordings} }

// longest returns the first wording that fits, if any does.
func (f fact) longest(fits func(wording string) bool) (wording string, ok bool) {
	i := slices.IndexFunc(f.wordings, fits)
	if i < 0 {
		return "", false
	}
	return f.wordings[i], true
}

// factsOf has the most wanted first.
func factsOf(w *workspace.Workspace) []fact {
	a := w.Analysis()
	if a == nil || w.Findings.Stale {
		return nil
	}
	if !w.Model().HasDelay() {
		return slices.Concat(thresholdFact(w), provisoFacts(w), equilibriumFact(w), boundaryFact(w))
	}
	facts := slices.Concat(crossingFacts(a), equilibriumFact(w), thresholdFact(w), stabilityFacts(a), boundaryFact(w))
	return slices.Insert(facts, 1, provisoFacts(w)...)
}

// crossingFacts are τ* and the sets of modes.
func crossingFacts(a *bifurcation.Analysis) []fact {
	set := func(name string, frequencies int) fact {
		return newFact(name, words.Set(a, frequencies), words.SetSize(a, frequencies))
	}
	facts := []fact{
		newFact(words.DelaySymbol(a.System)+"*", words.CriticalDelay(a)),
		set(words.SetName(a.System, 1), 1),
		set(words.SetName(a.System, 2), 2),
	}
	if len(a.Set(3)) > 0 {
		facts = append(facts, set("≥3ω", 3))
	}
	return facts
}

func equilibriumFact(w *workspace.Workspace) []fact {
	const fewestDigits = 2
	found, endings := &w.Findings, []string{""}
	if len(found.Equilibria) > 1 {
		which := words.Tied(fmt.Sprintf("%d of %d", found.Chosen+1, len(found.Equilibria)))
		endings = []string{" " + which, ""}
	}
	f := newFact(equilibriumName)
	for _, ending := range endings {
		for digits := factDigits; digits >= fewestDigits; digits-- {
			f.wordings = append(f.wordings, words.State(w.Analysis().Equilibrium, digits)+ending)
		}
	}
	return []fact{f}
}

// provisoFacts say what the equilibrium depends on, and which others are left out.
func provisoFacts(w *workspace.Workspace) (facts []fact) {
	found := &w.Findings
	if len(found.Totals) > 0 {
		facts = append(facts, newFact("total", words.Totals(found.Totals, factDigits), fmt.Sprint(len(found.Totals), " conserved")))
	}
	if len(found.Outside) > 0 {
		more := fmt.Sprint(len(found.Outside), " ", equilibriumName, " below 0")
		facts = append(facts, newFact("also", more+", outside the range", more))
	}
	return facts
}

// thresholdFact is the nearest value of the chosen parameter at which the verdict
// turns, unless that parameter is τ.
func thresholdFact(w *workspace.Workspace) []fact {
	if !w.FollowsPath() {
		return nil
	}
	name := w.ChosenParameter().Symbol + "*"
	path := w.Outlines.Of(w.Chosen)
	if path == nil {
		return []fact{newFact(name, "…")}
	}
	e, ok := path.Threshold(w.ChosenValue())
	if !ok {
		return []fact{newFact(name, "none on its slider")}
	}
	return []fact{newFact(name, words.Threshold(e))}
}

// stabilityFacts are ω at τ*, H1, the unstable roots and the stable delays.
func stabilityFacts(a *bifurcation.Analysis) (facts []fact) {
	const mostIntervals = 4
	if a.Critical != nil && a.Critical.Omega > 0 {
		facts = append(facts, newFact("ω", words.Number(a.Critical.Omega, 5)+" at "+words.DelaySymbol(a.System)+"*"))
	}
	h1 := "fails"
	if a.StableWithoutDelay {
		h1 = "holds"
	}
	roots := fmt.Sprint(a.UnstableRoots)
	if a.Runaway != bifurcation.NoRunaway {
		roots = "infinitely many"
	}
	stable := newFact("stable")
	for listed := min(max(len(a.StableIntervals), 1), mostIntervals); listed > 0; listed-- {
		stable.wordings = append(stable.wordings, "for "+words.Intervals(a, listed))
	}
	return append(facts, newFact(words.Hypothesis(a.System), h1), newFact("roots", roots+" unstable"), stable)
}

func boundaryFact(w *workspace.Workspace) []fact {
	if len(w.Findings.Boundary) == 0 || w.Findings.Stale {
		return nil
	}
	return []fact{newFact("boundary", words.Boundaries(w.Findings.Boundary, factDigits)...)}
}

// drawFactLine has the first few, and any more up to the equilibrium.
func drawFactLine(line canvas.Canvas, facts []fact) {
	const fewest, gap = 4, 3
	throughEquilibrium := 1 + slices.IndexFunc(facts, func(f fact) bool { return f.name == equilibriumName })
	count := min(max(throughEquilibrium, fewest), len(facts))
	x := 0
	for _, f := range facts[:count] {
		text, ok := f.longest(func(text string) bool { return x+line.Width(f.name+" "+text) <= line.W })
		if ok {
			x = line.Text(x, 0, f.name+" ", line.Dim)
			x = line.Text(x, 0, text, line.Plain) + gap
		}
	}
}

// paintFacts gives the first a style of its own, and returns the row after the last.
func paintFacts(c canvas.Canvas, y int, facts []fact, style canvas.Style) int {
	const valueColumn = 7
	for _, f := range facts {
		values := c.Sub(max(c.Width(f.name)+1, valueColumn), 0, c.W, c.H)
		text, ok := f.longest(func(text string) bool { return y+len(c.Wrap(text, values.W)) <= c.H })
		if ok {
			c.Text(0, y, f.name, c.Dim)
			y = values.Paragraph(y, text, style)
		}
		style = c.Plain
	}
	return y
}
