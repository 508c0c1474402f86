package timeline

import (
	"math"
	"sort"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// Timeline is a run as far as it has come. It is never changed.
type Timeline struct {
	moments []*moment
	edge    []edgeSample
}

type edgeSample struct {
	time   float64
	values [dynamics.MaxSpecies]float64
}

// Empty reports whether nothing has been recorded. The other methods need something.
func (t Timeline) Empty() bool { return len(t.moments) == 0 }

// Times returns the first and the last.
func (t Timeline) Times() chart.Range { return chart.Range{Low: t.moments[0].from, High: t.last().to} }

// Latest returns a species at the last time.
func (t Timeline) Latest(species int) Profile { return t.last().species[species].mean }

func (t Timeline) last() *moment { return t.moments[len(t.moments)-1] }

// during returns the moments that reach into a span of time, by their indices.
func (t Timeline) during(times chart.Range) (first, end int) {
	first = sort.Search(len(t.moments), func(i int) bool { return t.moments[i].to >= times.Low })
	end = sort.Search(len(t.moments), func(i int) bool { return t.moments[i].from > times.High })
	return first, max(end, first)
}

// around is like during, with one more moment on each side.
func (t Timeline) around(times chart.Range) []*moment {
	first, end := t.during(times)
	return t.moments[max(first-1, 0):min(end+1, len(t.moments))]
}

// ExtentDuring returns the least and the greatest value of a species, anywhere, in a span of time.
func (t Timeline) ExtentDuring(species int, times chart.Range) chart.Range {
	extent := chart.Empty
	for _, m := range t.around(times) {
		extent = extent.With(m.species[species].extent.Low, m.species[species].extent.High)
	}
	return extent
}

// Edge returns a species at x = 0 against time, a little beyond a span of it.
func (t Timeline) Edge(species int, times chart.Range) (points []chart.Point) {
	if len(t.edge) == 0 || t.edge[0].time > max(times.Low, t.Times().Low) {
		moments := t.around(times)
		for i, m := range moments {
			part := stretch{m, moments[max(i-1, 0)], moments[min(i+1, len(moments)-1)]}
			points = append(points, chart.Point{X: m.middle(), Y: part.representative(species, 0, m.species[species].mean.At(0))})
		}
		return points
	}
	first := sort.Search(len(t.edge), func(i int) bool { return t.edge[i].time >= times.Low })
	end := sort.Search(len(t.edge), func(i int) bool { return t.edge[i].time > times.High })
	samples := t.edge[max(first-1, 0):min(end+1, len(t.edge))]
	points = make([]chart.Point, len(samples))
	for i, s := range samples {
		points[i] = chart.Point{X: s.time, Y: s.values[species]}
	}
	return points
}

// LastMoved returns the last time, from some time on, at which any species was
// visibly away from where it has ended. ok is false if none ever was.
func (t Timeline) LastMoved(since float64) (time float64, ok bool) {
	const (
		visible  = 0.02 // of the furthest that the species was
		rounding = 1e-6 // of its size, which is within the solver's error
	)
	first, end := t.during(chart.Range{Low: since, High: math.Inf(1)})
	moments := t.moments[first:end]
	distances := make([]float64, len(moments))
	for i, final := range t.last().species {
		furthest := 0.0
		for k, m := range moments {
			distances[k] = m.species[i].distanceFrom(final.mean)
			furthest = max(furthest, distances[k])
		}
		least := max(visible*furthest, rounding*max(-final.extent.Low, final.extent.High))
		for k, distance := range distances {
			if distance > least {
				time, ok = max(time, moments[k].to), true
			}
		}
	}
	return time, ok
}

func (s *summary) distanceFrom(p Profile) float64 {
	distance := 0.0
	for j, value := range p {
		distance = max(distance, s.high[j]-value, value-s.low[j])
	}
	return distance
}

// Lag returns how long after one species another peaks at x = 0, in the last
// period of a cycle. ok is false if either has no peak there.
func (t Timeline) Lag(leader, follower int, period float64) (lag float64, ok bool) {
	const overlap = 1.2 // so that a peak at the very end is found a period earlier
	times := chart.Range{Low: t.Times().High - overlap*period, High: t.Times().High}
	lag = peak(t.Edge(follower, times)) - peak(t.Edge(leader, times))
	return math.Mod(lag+2*period, period), !math.IsNaN(lag)
}

// peak returns the place of a graph's highest turning point, from the parabola
// through it and its neighbours, or NaN.
func peak(points []chart.Point) float64 {
	place, highest := math.NaN(), math.Inf(-1)
	for i := 1; i+1 < len(points); i++ {
		a, b, c := points[i-1], points[i], points[i+1]
		if b.Y > a.Y && b.Y >= c.Y && b.Y > highest && a.X < b.X && b.X < c.X {
			rise, fall := (b.Y-a.Y)/(b.X-a.X), (c.Y-b.Y)/(c.X-b.X)
			place, highest = (a.X+b.X)/2+(c.X-a.X)/2*rise/(rise-fall), b.Y
		}
	}
	return place
}

// FineSince returns the time from which Edge has every sample.
func (t Timeline) FineSince() float64 {
	if len(t.edge) == 0 {
		return t.Times().Low
	}
	return t.edge[0].time
}
