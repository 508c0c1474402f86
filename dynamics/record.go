package dynamics

import "math"

const (
	recordLength = 2048
	// extinctShare of its own peak is where a density counts as gone.
	extinctShare = 1e-6
)

// sample is the first species' coefficients, and their slopes, at one time.
type sample struct {
	t    float64
	data []float64
}

func (s *sample) mode(k int) (value, slope float64) {
	n := len(s.data) / 2
	if k >= n {
		return 0, 0
	}
	return s.data[k], s.data[n+k]
}

// record keeps enough of the recent solution to say what it is doing. It takes
// a sample when the motion has changed course, so that it spans a few dozen
// cycles whether they last 1 or 10,000.
type record struct {
	ring[sample]
	since     float64 // when the run began, or was last changed
	course    []float64
	stride    float64 // the longest recent move between two samples
	skipped   int
	lastAlive [MaxSpecies]float64
	longest   [MaxSpecies]float64 // the longest absence that a species came back from
}

func (r *record) begin(t float64) { r.since, r.count, r.stride = t, 0, 0 }

func (s *Solver) observe() {
	r := &s.record
	for i := range s.species {
		if s.size[i] > extinctShare*s.peak[i] && s.peak[i] > 0 {
			r.longest[i] = max(r.longest[i], s.t-s.lastStep-r.lastAlive[i])
			r.lastAlive[i] = s.t
		}
	}
	if r.skipped++; r.count > 0 && r.skipped < 256 && len(r.course) == len(s.slope) && s.t-r.last().t < (s.t-r.since)/64 {
		var turn, speed float64
		for i := range s.species {
			old, change := s.of(i, r.course), s.of(i, s.err)
			for k, slope := range s.of(i, s.slope) {
				change[k] = slope - old[k]
			}
			scale := s.size[i]
			if !s.system.model.Species[i].Positive() {
				scale = max(scale, s.peak[i])
			}
			turn, speed = max(turn, largest(change)/scale), max(speed, largest(old)/scale)
		}
		// The second test passes over ripples on the plateau of a square wave.
		gap := s.t - r.last().t
		if turn < 0.15*speed || turn*gap < 0.02*r.stride {
			return
		}
		r.stride = max(0.98*r.stride, speed*gap)
	}
	if r.count == recordLength {
		r.dropFirst()
	}
	next := r.push()
	next.t, next.data = s.t, append(append(next.data[:0], s.of(0, s.u)...), s.of(0, s.slope)...)
	r.course, r.skipped = append(r.course[:0], s.slope...), 0
}

// between returns a mode's value the fraction θ of the way from sample i to the next.
func (r *record) between(i, mode int, θ float64) float64 {
	a, b := r.at(i), r.at(i+1)
	u0, f0 := a.mode(mode)
	u1, f1 := b.mode(mode)
	w0, s0, w1, s1 := hermite(θ, b.t-a.t)
	return w0*u0 + s0*f0 + w1*u1 + s1*f1
}

// span returns the least and greatest value of a mode from one sample to another.
func (r *record) span(mode, from, to int) (low, high float64) {
	low, before := r.at(from).mode(mode)
	high = low
	for i := from; i < to; i++ {
		value, slope := r.at(i + 1).mode(mode)
		low, high = min(low, value), max(high, value)
		if before*slope < 0 {
			value = r.between(i, mode, before/(before-slope))
			low, high = min(low, value), max(high, value)
		}
		before = slope
	}
	return low, high
}

func (r *record) amplitude(mode, from, to int) float64 {
	low, high := r.span(mode, from, to)
	return (high - low) / 2
}

// passage is a moment at which a mode rises through a level.
type passage struct {
	sample int
	θ, t   float64
}

func (r *record) passages(mode, from int, level float64) []passage {
	var list []passage
	for i := from; i+1 < r.count; i++ {
		a, _ := r.at(i).mode(mode)
		b, _ := r.at(i + 1).mode(mode)
		if a >= level || b < level {
			continue
		}
		θ := 0.5
		for half := 0.25; half > 1e-9; half /= 2 {
			θ -= math.Copysign(half, r.between(i, mode, θ)-level)
		}
		list = append(list, passage{i, θ, r.at(i).t + θ*(r.at(i+1).t-r.at(i).t)})
	}
	return list
}
