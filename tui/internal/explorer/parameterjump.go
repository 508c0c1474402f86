package explorer

import (
	"cmp"
	"fmt"
	"math"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// jump takes the chosen parameter just past a crossing, so that its effect shows in the verdict.
func (p parameterPanel) jump(direction int) {
	if p.refuseIfEmpty() {
		return
	}
	if p.w.FollowsPath() {
		p.w.Events.Then(func(path *bifurcation.Path) { p.jumpAlong(path, direction) })
	} else {
		p.jumpDelay(direction)
	}
}

const noFurtherCrossing = "There is no further crossing that way."

func pastOrShort(direction int) string {
	if direction < 0 {
		return "short of"
	}
	return "past"
}

func (p parameterPanel) jumpDelay(direction int) {
	const shortest = 1e-9 // stands in for a crossing at τ = 0
	w, a := p.w, p.w.Analysis()
	if a != nil && a.RunsAwayWithDelay {
		w.Refuse("Infinitely many modes are unstable at any delay. Choose another parameter to jump along.")
		return
	}
	if a == nil || len(a.Crossings) == 0 {
		w.Refuse("No root crosses the axis as " + words.DelaySymbol(w.System()) + " changes. Choose another parameter to jump along.")
		return
	}
	find := a.CrossingAfter
	if direction < 0 {
		find = a.CrossingBefore
	}
	c, ok := find(w.System().Tau())
	if !ok {
		w.Refuse(noFurtherCrossing)
		return
	}
	τ := max(justBeyond(c.Tau, cmp.Or(c.Tau, shortest), direction), 0)
	if err := w.Set(workspace.Value{Parameter: w.Delay(), Value: τ}); err != nil {
		w.Report(err)
		return
	}
	way := "out to the right"
	if c.Direction < 0 {
		way = "back to the left"
	}
	w.Say(fmt.Sprintf("Just %s %s = %s, where mode %d crosses %s.", pastOrShort(direction), words.DelaySymbol(a.System), words.Delay(c.Tau), c.Mode, way))
}

func (p parameterPanel) jumpAlong(path *bifurcation.Path, direction int) {
	w := p.w
	e, ok := nextEvent(path, w.ChosenValue(), direction)
	switch {
	case len(path.Events) == 0:
		w.Refuse(fmt.Sprintf("No root crosses the axis along %s's slider.", w.ChosenParameter().Symbol))
		return
	case !ok:
		w.Refuse(noFurtherCrossing)
		return
	}
	// More digits keep it short of another event close by.
	size := cmp.Or(math.Abs(e.Value), w.UsualSize(w.Chosen))
	if next, ok := nextEvent(path, e.Value+float64(direction)*sameValue*size, direction); ok {
		size = min(size, math.Abs(next.Value-e.Value)/(2*jumpShare))
	}
	value := justBeyond(e.Value+float64(direction)*sameValue*math.Abs(e.Value)/2, size, direction)
	if err := w.Set(workspace.Value{Parameter: w.Chosen, Value: value}); err != nil {
		w.Report(err)
		return
	}
	w.Say(fmt.Sprintf("Just %s the %s at %s, where %s.", pastOrShort(direction), words.EventNoun(e), words.Assignment(e.Parameter, e.Value), words.Happening(e)))
}

func nextEvent(path *bifurcation.Path, value float64, direction int) (_ bifurcation.Event, ok bool) {
	return path.Nearest(value, func(e bifurcation.Event) bool { return !e.Aside && float64(direction)*(e.Value-value) > 0 })
}

const (
	// jumpShare of a size is a unit in its fourth digit, at most.
	jumpShare = 1e-3
	// Events within sameValue of each other, relatively, are passed together.
	sameValue = 1e-9
)

// justBeyond returns the next value in a direction that is round in the fourth digit of a size.
func justBeyond(value, size float64, direction int) float64 {
	unit := jumpShare * math.Pow10(int(math.Floor(math.Log10(size))))
	side := float64(direction)
	return chart.Tidy(side * (math.Floor(side*value/unit) + 1) * unit)
}
