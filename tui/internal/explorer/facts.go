package explorer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// factDigits are those of a state, where there is room.
const factDigits = 4

// fact is one result of the analysis. It is shown whole or not at all, since
// half a number or half a verdict would mislead.
type fact struct {
	// meaning leads up to the name, where there is room: "swings start at" τ*.
	meaning, name string
	// wordings are ever shorter.
	wordings []string
	// shapes are the modes that are sketched after it.
	shapes []int
	// second is for those that go in the second of two rows.
	second bool
}

func newFact(name string, wordings ...string) fact { return fact{name: name, wordings: wordings} }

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
		return slices.Concat(thresholdFact(w), provisoFacts(w), equilibriumFact(w), othersFact(w), boundaryFact(w))
	}
	return slices.Concat(onsetFact(a), provisoFacts(w), setFacts(a), equilibriumFact(w), thresholdFact(w), stableDelaysFact(w), othersFact(w), boundaryFact(w))
}

// onsetFact is τ*.
func onsetFact(a *bifurcation.Analysis) []fact {
	text := words.CriticalDelay(a)
	brief, _, _ := strings.Cut(text, " (")
	f := fact{meaning: "critical delay", name: words.DelaySymbol(a.System) + "*", wordings: []string{text, brief}}
	if a.Critical != nil && a.Critical.Omega > 0 {
		f.meaning = "swings start at"
	}
	return []fact{f}
}

// setFacts are W1 and W2.
func setFacts(a *bifurcation.Analysis) []fact {
	const mostShapes = 3
	set := func(meaning, name string, frequencies int) fact {
		f := fact{meaning: meaning, name: name, wordings: []string{words.Set(a, frequencies), words.SetSize(a, frequencies)}, second: true}
		modes := a.Set(frequencies)
		switch {
		case len(modes) == 0:
			f.wordings = []string{f.wordings[0] + " (none)", f.wordings[0]}
		case len(modes) <= mostShapes && a.System.Model().HasSpace():
			f.shapes = modes
		}
		return f
	}
	upsets := "long delays upset modes"
	if !math.IsInf(a.KnownTo, 1) {
		upsets = "a delay can upset modes"
	}
	facts := []fact{set(upsets, words.SetName(a.System, 1), 1), set("only some delays upset", words.SetName(a.System, 2), 2)}
	if len(a.Set(3)) > 0 {
		facts = append(facts, set("", "others", 3))
	}
	return facts
}

const equilibriumName = "equilibrium"

// equilibriumFact says which of several it is, once that is not the default.
func equilibriumFact(w *workspace.Workspace) []fact {
	const fewestDigits = 2
	found, state, which := &w.Findings, w.Analysis().Equilibrium, ""
	if len(found.Equilibria) > 1 && found.Preset.Equilibrium != 0 {
		which = words.Tied(fmt.Sprintf("%d of %d:", found.Chosen+1, len(found.Equilibria))) + " "
	}
	return []fact{newFact(equilibriumName,
		which+words.NamedState(w.Model(), state, factDigits),
		which+words.NamedState(w.Model(), state, factDigits-1),
		which+words.State(state, factDigits-1),
		which+words.State(state, fewestDigits))}
}

// othersFact counts the equilibria that a key leads to.
func othersFact(w *workspace.Workspace) []fact {
	if len(w.Findings.Equilibria) < 2 {
		return nil
	}
	return []fact{newFact("e shows", fmt.Sprintf("the next of %d equilibria", len(w.Findings.Equilibria)))}
}

// provisoFacts say what the equilibrium depends on, and which others are left out.
func provisoFacts(w *workspace.Workspace) (facts []fact) {
	found := &w.Findings
	if len(found.Totals) > 0 {
		facts = append(facts, newFact("total", words.Totals(found.Totals, factDigits), fmt.Sprint(len(found.Totals), " conserved")))
	}
	if len(found.Outside) > 0 {
		more := fmt.Sprint(len(found.Outside), " below 0")
		facts = append(facts, newFact("other equilibria:", more+", outside the range", more))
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
	return []fact{{meaning: "the verdict turns at", name: name, wordings: []string{words.Threshold(e)}}}
}

// stableDelaysFact is left to τ's slider while that is chosen, unless there may be too many to fit under it.
func stableDelaysFact(w *workspace.Workspace) []fact {
	const mostIntervals = 4
	a := w.Analysis()
	if !w.FollowsPath() && math.IsInf(a.KnownTo, 1) && len(a.StableIntervals) < 2 {
		return nil
	}
	stable := newFact("stable for " + words.DelaySymbol(a.System))
	for listed := min(max(len(a.StableIntervals), 1), mostIntervals); listed > 0; listed-- {
		stable.wordings = append(stable.wordings, "in "+words.Intervals(a, listed))
	}
	if len(a.StableIntervals) == 0 {
		stable = newFact("stable for", words.Intervals(a, 1))
	}
	return []fact{stable}
}

func boundaryFact(w *workspace.Workspace) []fact {
	if len(w.Findings.Boundary) == 0 || w.Findings.Stale {
		return nil
	}
	return []fact{{meaning: "equilibria that lack a species:", name: "boundary", wordings: words.Boundaries(w.Findings.Boundary, factDigits), second: true}}
}

// drawFactLines has the facts up to the equilibrium. Given two rows, the sets of modes or the boundary get the second.
func drawFactLines(c canvas.Canvas, facts []fact) {
	const fewest = 4
	throughEquilibrium := 1 + slices.IndexFunc(facts, func(f fact) bool { return f.name == equilibriumName })
	facts = facts[:min(max(throughEquilibrium, fewest), len(facts))]
	if c.H < 2 {
		drawFactLine(c, facts)
		return
	}
	var rows [2][]fact
	for _, f := range facts {
		if f.second {
			rows[1] = append(rows[1], f)
		} else {
			rows[0] = append(rows[0], f)
		}
	}
	if last := len(rows[0]) - 1; rows[1] == nil && last > 0 {
		rows[0], rows[1] = rows[0][:last], rows[0][last:]
	}
	for y, row := range rows {
		drawFactLine(c.Sub(0, y, c.W, 1), row)
	}
}

// drawFactLine makes sure of every fact's shortest wording, as far as they fit. The
// room that is left goes to longer ones, then to the meanings, and last to the shapes.
func drawFactLine(line canvas.Canvas, facts []fact) {
	const gap = 3
	spare := line.W + gap
	var shown []fact
	var texts []string
	for _, f := range facts {
		text := slices.MinFunc(f.wordings, func(a, b string) int { return line.Width(a) - line.Width(b) })
		if width := line.Width(f.name) + 1 + line.Width(text) + gap; width <= spare {
			shown, texts, spare = append(shown, f), append(texts, text), spare-width
		}
	}
	lengthen := func(i int) {
		spare += line.Width(texts[i])
		texts[i], _ = shown[i].longest(func(text string) bool { return line.Width(text) <= spare })
		spare -= line.Width(texts[i])
	}
	for i, f := range shown {
		if f.meaning != "" && !f.second {
			lengthen(i)
		}
	}
	explained := true // one meaning leads on from another
	for i, f := range shown {
		if f.meaning == "" {
			continue
		}
		explained = explained && line.Width(f.meaning) < spare
		if explained {
			spare -= line.Width(f.meaning) + 1
			shown[i].name = f.meaning + " " + f.name
		}
	}
	for i := range slices.Backward(shown) {
		lengthen(i)
	}
	x := 0
	for i, f := range shown {
		x = line.Text(line.Text(x, 0, f.name, line.Dim)+1, 0, texts[i], line.Plain)
		end := drawShapes(line.Sub(0, 0, x+spare, 1), x, 0, f.shapes...)
		spare, x = spare-(end-x), end+gap
	}
}

// paintFacts lists them, with their meanings if all up to the equilibrium then
// fit, and returns the row after the last.
func paintFacts(c canvas.Canvas, facts []fact) (y int) {
	const hanging, rowsEach = 2, 2
	throughEquilibrium := 1 + slices.IndexFunc(facts, func(f fact) bool { return f.name == equilibriumName })
	explained := c.H >= rowsEach*throughEquilibrium
	for _, f := range facts {
		label, top := f.name, y
		if explained && f.meaning != "" && c.Width(f.meaning) <= c.W {
			label = f.meaning + " " + f.name
		}
		x := c.Width(label) + 1
		if x+c.Width(f.wordings[0]) > c.W && (explained || f.meaning == "") && y+1 < c.H {
			x, top = hanging, y+1
			if label != f.name { // the name stays beside its value
				x, label = hanging+c.Width(f.name)+1, f.meaning
			}
		}
		values := c.Sub(x, 0, c.W, c.H)
		var lines []string
		text, ok := f.longest(func(text string) bool {
			lines = c.Wrap(text, values.W)
			return top+len(lines) <= c.H && (len(lines) == 1 || top > y)
		})
		if !ok {
			continue
		}
		c.Text(0, y, label, c.Dim)
		if label == f.meaning {
			c.Text(hanging, top, f.name, c.Dim)
		}
		y = values.Paragraph(top, text, c.Plain)
		drawShapes(values, c.Width(lines[len(lines)-1]), y-1, f.shapes...)
	}
	return y
}
