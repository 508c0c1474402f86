package timeline

import (
	"cmp"
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// Recorder builds a timeline. It is not safe for concurrent use, but its snapshots are.
type Recorder struct {
	// Instants is how many of the latest are kept as they are, and Stretches how
	// many moments may sum up all before them.
	Instants, Stretches int

	timeline Timeline
	older    int     // how many moments are stretches
	longest  float64 // that a stretch may be
	// headings says whether each end of each species was last rising or falling.
	headings [dynamics.MaxSpecies][2]int
}

// batch is how many instants are summed up at a time, so that it is seldom done.
const batch = 64

// Snapshot returns the timeline so far, which later additions leave as it is.
func (r *Recorder) Snapshot() Timeline { return r.timeline }

// Add records each species at a time, no earlier than the last. It keeps the profiles.
func (r *Recorder) Add(time float64, profiles []Profile) {
	now := &moment{from: time, to: time, instants: 1, species: make([]summary, len(profiles))}
	for i, p := range profiles {
		extent := chart.Empty.With(slices.Min(p), slices.Max(p))
		now.species[i] = summary{mean: p, low: p, high: p, extent: extent, turns: r.turns(i, p), sharp: p.sharp(extent)}
		if a, b, ok := r.lastTwo(time); ok {
			now.species[i].includePeaks(a.species[i].mean, b.species[i].mean)
		}
	}
	r.timeline.moments = append(r.timeline.moments, now)
	if len(r.timeline.moments)-r.older >= r.Instants+batch {
		r.sumUp()
	}
}

// lastTwo returns the last two instants, if they are evenly spaced with a time.
func (r *Recorder) lastTwo(time float64) (a, b *moment, ok bool) {
	const even = 1e-6
	instants := r.timeline.moments[r.older:]
	if len(instants) < 2 {
		return nil, nil, false
	}
	a, b = instants[len(instants)-2], instants[len(instants)-1]
	return a, b, math.Abs((time-b.to)/(b.to-a.to)-1) < even
}

func (r *Recorder) turns(species int, now Profile) (turns [2]int) {
	if r.timeline.Empty() {
		return turns
	}
	before := r.timeline.Latest(species).ends()
	for end, value := range now.ends() {
		heading, was := cmp.Compare(value, before[end]), &r.headings[species][end]
		if heading*(*was) < 0 {
			turns[end] = 1
		}
		*was = cmp.Or(heading, *was)
	}
	return turns
}

// sumUp merges the oldest instants into stretches, and lengthens those until they are few enough.
func (r *Recorder) sumUp() {
	older, recent := r.timeline.moments[:r.older+batch], r.timeline.moments[r.older+batch:]
	older = grouped(older, r.longest)
	for len(older) > r.Stretches {
		span := older[len(older)-1].to - older[0].from
		r.longest = max(2*r.longest, span/float64(r.Stretches))
		older = grouped(older, r.longest)
	}
	r.older = len(older)
	r.timeline.moments = slices.Concat(older, recent)
}

// grouped returns a new list, with neighbours merged as far as that makes none too long.
func grouped(moments []*moment, longest float64) (groups []*moment) {
	for len(moments) > 0 {
		count := 1
		for count < len(moments) && moments[count].to-moments[0].from <= longest {
			count++
		}
		groups = append(groups, merged(moments[:count]))
		moments = moments[count:]
	}
	return groups
}

// AddEdge records each species at x = 0. Done more often than Add, it makes for
// smoother curves. Only the latest are kept.
func (r *Recorder) AddEdge(time float64, values [dynamics.MaxSpecies]float64) {
	const perInstant = 4
	t, kept := &r.timeline, perInstant*r.Instants
	if len(t.edge) >= kept+perInstant*batch {
		t.edge = slices.Clone(t.edge[len(t.edge)-kept:])
	}
	t.edge = append(t.edge, edgeSample{time, values})
}
