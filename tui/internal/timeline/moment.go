// Package timeline keeps a whole run for plotting, in bounded memory: its latest
// instants as they are, and the earlier ones summed up in ever longer stretches.
package timeline

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/tui/internal/chart"
)

// moment is one instant of a run, or several in a row. It is never changed.
type moment struct {
	from, to float64
	instants int
	species  []summary
}

// summary is one species during a moment. In an instant its three profiles are
// one, unless a peak has just passed.
type summary struct {
	mean, low, high Profile
	extent          chart.Range // over all places
	// turns counts the peaks and troughs at each end.
	turns [2]int
	// sharp says that it may have a patch narrower than a pixel.
	sharp bool
}

func (m *moment) middle() float64 { return (m.from + m.to) / 2 }

// includePeaks widens an instant's extremes by any peak or trough at the one
// before, b, from the parabola through a, b and itself. Samples alone fall short
// of a peak by an amount that varies with their phase, like a slow cycle.
func (s *summary) includePeaks(a, b Profile) {
	// A peak needs two more profiles. One that adds less than this share of the
	// largest move, and so under 1% of a cycle's amplitude, is not worth them.
	const negligible = 0.015
	least, shared := negligible*floats.Distance(a, s.mean, math.Inf(1))/2, true
	for j, c := range s.mean {
		rise, fall := b[j]-a[j], b[j]-c
		if rise == 0 || fall == 0 || (rise > 0) != (fall > 0) {
			continue
		}
		vertex := b[j] + (rise-fall)/(rise+fall)*(rise-fall)/8
		if math.Abs(vertex-b[j]) < least {
			continue
		}
		if b[j] >= 0 && vertex < 0 {
			continue // no parabola fits a density's deep trough
		}
		if shared {
			s.low, s.high, shared = slices.Clone(s.mean), slices.Clone(s.mean), false
		}
		s.low[j], s.high[j] = min(c, vertex), max(c, vertex)
	}
}

// stretch is a moment, with those on either side of it.
type stretch struct{ own, previous, next *moment }

// representative returns a peak or a trough that lies within the stretch, or else its usual value.
func (s stretch) representative(species int, fraction, usual float64) float64 {
	if s.own == nil || s.own.instants == 1 {
		return usual
	}
	own := &s.own.species[species]
	extremes := chart.Range{Low: own.low.At(fraction), High: own.high.At(fraction)}
	return chart.Representative(usual, extremes, s.previous.species[species].mean.At(fraction), s.next.species[species].mean.At(fraction))
}

// merged sums up moments that follow one another.
func merged(moments []*moment) *moment {
	first := moments[0]
	if len(moments) == 1 {
		return first
	}
	all := &moment{from: first.from, to: moments[len(moments)-1].to}
	for _, m := range moments {
		all.instants += m.instants
	}
	for i, start := range first.species {
		sum := summary{mean: make(Profile, len(start.mean)), low: slices.Clone(start.low), high: slices.Clone(start.high), extent: chart.Empty}
		for _, m := range moments {
			sum.add(&m.species[i], float64(m.instants)/float64(all.instants))
		}
		all.species = append(all.species, sum)
	}
	return all
}

func (s *summary) add(part *summary, weight float64) {
	for j := range s.mean {
		s.mean[j] += weight * part.mean[j]
		if part.low[j] < s.low[j] {
			s.low[j] = part.low[j]
		}
		if part.high[j] > s.high[j] {
			s.high[j] = part.high[j]
		}
	}
	s.extent = s.extent.With(part.extent.Low, part.extent.High)
	s.sharp = s.sharp || part.sharp
	s.turns = [2]int{s.turns[0] + part.turns[0], s.turns[1] + part.turns[1]}
}
