package plot

import (
	"slices"
	"strconv"
	"strings"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/tui/internal/canvas"
)

// Height returns an orbit's period, or its amplitude.
func Height(o *orbit.Orbit, period bool) float64 {
	if period {
		return o.Period
	}
	return o.Amplitude
}

// BranchWindow returns ranges that hold the branches up to a delay.
func BranchWindow(branches []orbit.Branch, τ, limit float64, periods bool) (across, up Range) {
	across, up = Empty.With(limit), Empty
	for _, b := range branches {
		for i, o := range b.Orbits {
			if across = across.With(min(0.9*o.Tau, limit)); i == 0 || b.Orbits[i-1].Tau <= limit {
				up = up.With(Height(o, periods))
			}
		}
	}
	for across.Low = min(across.Low, 0.9*limit); τ < across.Low && across.Low > 1e-3*limit; {
		across.Low /= 2
	}
	if across = across.With(τ).Rounded(); !periods {
		up = up.With(0)
	}
	return Range{across.Low, limit}, up.Rounded()
}

// NormalFormCurve calls visit along the normal form's prediction for a branch,
// for as long as that is worth comparing.
func NormalFormCurve(b orbit.Branch, periods bool, visit func(τ, height float64)) {
	f := b.Hopf
	if b.Side || f.Undecided != "" {
		return
	}
	reach := 0.5 * f.Crossing.Tau
	if f.Mu2 < 0 {
		reach = -reach
	}
	for share := 0.0; share <= 1; share += 1.0 / 64 {
		τ := f.Crossing.Tau + reach*share*share
		if amplitude, period, _ := f.Orbit(τ); periods {
			visit(τ, period)
		} else {
			visit(τ, amplitude)
		}
	}
}

// Initial is the letter that marks a change of stability.
func Initial(k orbit.Kind) string { return strings.ToUpper(string(k[:1])) }

// Branches draws amplitude or period against τ, with its legend. seen, if not
// nil, is the simulation's own point.
func Branches(c canvas.Canvas, analysis *bifurcation.Analysis, branches []orbit.Branch, limit float64, periods bool, seen *[2]float64) Area {
	τ := analysis.System.Tau()
	across, up := BranchWindow(branches, τ, limit, periods)
	if seen != nil {
		up = up.With(seen[1])
	}
	chart, legend := c.Top(c.H - 1 - min(c.H/20, 1))
	a := Axes(chart, across, up, "τ")
	if x, _, ok := a.Cell(τ, up.Low); ok {
		a.Sub(x, 0, 1, a.H).Fill('┊', c.Frame)
	}
	faint := map[bool]rune{true: '.', false: '·'}[c.ASCII]
	for _, b := range branches {
		NormalFormCurve(b, periods, func(τ, height float64) { a.Put(τ, height, faint, c.Dim) })
	}
	keys := []Key{{solidSample(c), c.Plain, "stable"}, {dottedSample(c), c.Plain, "unstable"}, {string([]rune{faint, faint}), c.Dim, "normal form"}}
	if seen != nil {
		keys = append(keys, Key{"◉", c.Accent, "seen"})
	}
	named := map[orbit.Kind]bool{}
	for _, b := range slices.Backward(branches) {
		for i := 1; i < len(b.Orbits); i++ {
			from, to := b.Orbits[i-1], b.Orbits[i]
			if b.StableBefore(i) {
				a.Thick(from.Tau, Height(from, periods), to.Tau, Height(to, periods), branchStyle(c, b))
			} else {
				a.Line(from.Tau, Height(from, periods), to.Tau, Height(to, periods), 2, branchStyle(c, b))
			}
		}
	}
	var kinds []Key
	for _, b := range slices.Backward(branches) {
		for _, change := range slices.Backward(b.Changes) {
			a.Put(change.Orbit.Tau, Height(change.Orbit, periods), rune(Initial(change.Kind)[0]), c.Strong)
			if !named[change.Kind] {
				named[change.Kind], kinds = true, append(kinds, Key{Initial(change.Kind), c.Strong, string(change.Kind)})
			}
		}
	}
	if seen != nil {
		a.Put(seen[0], seen[1], '◉', c.Accent.Strengthened())
	}
	for _, b := range branches {
		name := "n=" + strconv.Itoa(b.Mode)
		if b.Side {
			name += " lopsided"
		}
		for i := len(b.Orbits) - 1; i > 0 && analysis.System.Model().HasSpace(); i-- {
			if a.Label(b.Orbits[i].Tau, Height(b.Orbits[i], periods), name, branchStyle(c, b).Strengthened()) {
				break
			}
		}
	}
	if legend.H > 1 {
		Legend(legend.Sub(0, 1, c.W, 1), kinds...)
	} else if len(kinds) > 0 {
		keys = slices.Concat(keys[:2], kinds, keys[2:])
	}
	Legend(legend, keys...)
	return a
}

// BranchHue gives a side branch another hue than its parent's.
func BranchHue(mode int, side bool) int {
	if side {
		return mode + 2
	}
	return mode
}

func branchStyle(c canvas.Canvas, b orbit.Branch) canvas.Style {
	return c.Hue(BranchHue(b.Mode, b.Side))
}

func solidSample(c canvas.Canvas) string {
	return map[bool]string{true: "##", false: "⠶⠶"}[c.ASCII]
}

func dottedSample(c canvas.Canvas) string {
	return map[bool]string{true: "* *", false: "⠂⠂⠂"}[c.ASCII]
}
