package path

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/dynamics"
)

// Detail says which events a scan looks for.
type Detail bool

// VerdictOnly passes over what happens while some mode stays unstable.
const (
	AllEvents   Detail = false
	VerdictOnly Detail = true
)

// Findings are the events of a path, and its verdict between them.
type Findings struct {
	// Events are by rising value, and Stretches are in order.
	Events    []Event
	Stretches []Stretch
	// Truncated says that there are too many events or modes to list every event.
	Truncated bool
}

const (
	// maxEvents is how many a scan lists before it keeps to those that turn the verdict.
	maxEvents = 1000
	// NarrowestSpan is relative. Below it, steps would be lost in rounding.
	NarrowestSpan = 1e-9
)

// Scan covers the whole span, outward from the start. rootsOf is [State.Roots],
// unless the verdict is on something else, such as the state without its delay.
func (p *Path) Scan(ctx context.Context, detail Detail, rootsOf func(State) Roots) (Findings, error) {
	s := scan{Span: p.Span, rootsOf: rootsOf, detail: detail, Findings: Findings{Events: p.Ends(), Stretches: slices.Clone(p.gaps)}}
	if detail == AllEvents {
		s.Events = append(p.withOtherEnds(ctx, s.Events), p.Touches(ctx)...)
	}
	cells := p.cells()
	first, _ := slices.BinarySearchFunc(cells, p.Along.In(p.System), func(c cell, value float64) int { return cmp.Compare(c.from, value) })
	slices.Reverse(cells[:first])
	for i := 0; i < len(cells) && ctx.Err() == nil; i++ {
		if len(s.Events) >= maxEvents {
			s.detail, s.Truncated = VerdictOnly, true
		}
		s.cell(ctx, cells[i])
	}
	return s.finish(), ctx.Err()
}

// ScanUpward finds all the events on the branches by rising value. After each point it
// asks whether to go on. It also stops short of a step in which it could not find them all.
func (p *Path) ScanUpward(ctx context.Context, goOn func(reached State, found []Event) bool) (Findings, error) {
	s := scan{Span: p.Span, rootsOf: State.Roots}
	for _, c := range p.cells() {
		before := s.Findings
		s.cell(ctx, c)
		if s.splitsLeft < 0 {
			s.Findings = before
			break
		}
		if ctx.Err() != nil || !goOn(c.high, s.Events) {
			break
		}
	}
	return s.finish(), ctx.Err()
}

// cell lies between two neighbouring points of a branch. The outermost ones reach on to its tips.
type cell struct {
	low, high State
	from, to  float64
}

func (p *Path) cells() (cells []cell) {
	for _, b := range p.Branches {
		first := len(cells)
		for i := range max(len(b.Points)-1, 1) {
			low, high := b.Points[i], b.Points[min(i+1, len(b.Points)-1)]
			cells = append(cells, cell{low, high, p.value(low), p.value(high)})
		}
		cells[first].from, cells[len(cells)-1].to = b.Low.Value, b.High.Value
	}
	return cells
}

// finish puts in order what was found outward from the start.
func (s *scan) finish() Findings {
	f, found := s.Findings, s.Stretches
	slices.SortFunc(found, func(a, b Stretch) int { return cmp.Compare(a.From, b.From) })
	f.Stretches = nil
	for _, next := range found {
		// A sliver beside an event has the event's own root on the axis.
		isNarrow := next.To-next.From < NarrowestSpan*max(math.Abs(next.From), math.Abs(next.To))
		isSliver := isNarrow && (next.Stability == Neutral || next.Stability == Undetermined)
		n := len(f.Stretches)
		switch {
		case next.From >= next.To:
		case n > 0 && (isSliver || f.Stretches[n-1].Stability == next.Stability):
			f.Stretches[n-1].To = next.To
		default:
			f.Stretches = append(f.Stretches, next)
		}
	}
	slices.SortStableFunc(f.Events, func(a, b Event) int { return cmp.Compare(a.Value, b.Value) })
	for i := range f.Events {
		e := &f.Events[i]
		atLimit := e.Mode >= dynamics.MaxModes // higher modes, which are not examined, have turned it already
		f.Truncated = f.Truncated || atLimit
		e.Turns = !e.Aside && !atLimit && slices.ContainsFunc(f.Stretches, func(s Stretch) bool {
			return s.Stability == Stable && (s.From == e.Value || s.To == e.Value)
		})
	}
	return f
}
