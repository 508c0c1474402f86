package dynamics

import (
	"math"
	"sort"

	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
)

const (
	// recordLength spans a few dozen cycles.
	recordLength = 2048
	// A sample keeps at most mostRecordedModes, and no more than leave room for leastRecordLength of them.
	mostRecordedModes, leastRecordLength = 512, 256
	bytesPerNumber                       = 8
)

// sample is the solution at one time.
type sample struct {
	t              float64
	modes, species int32
	// data has each species' first coefficients, then each one's slopes, and then their levels.
	data []float64
}

// level returns the logarithm of a density's mean, if it was absent.
func (s *sample) level(species int) float64 { return s.data[len(s.data)-1-species] }

func (s *sample) series(species int) []float64 { return s.data[species*int(s.modes):][:s.modes] }

func (s *sample) slopes(species int) []float64 { return s.series(int(s.species) + species) }

// record keeps the latest samples, within a number of bytes.
type record struct {
	samples []sample // a window on all
	all     []sample
	room    int
	bytes   int
	slab    []float64 // not yet given to a sample
	spare   []float64 // of the last that was dropped
}

func (r *record) last() *sample { return &r.samples[len(r.samples)-1] }

func (r *record) clear() { r.samples, r.bytes = r.all[:0], 0 }

func (r *record) add(state *stepping.State, lives []life) {
	species, modes := len(lives), min(state.Points, mostRecordedModes)
	if bytesPerMode := leastRecordLength * 2 * species * bytesPerNumber; modes*bytesPerMode > r.room {
		modes = max(r.room/bytesPerMode, 1)
	}
	size := species * (2*modes + 1)
	r.bytes += size * bytesPerNumber
	for len(r.samples) >= recordLength || (r.bytes > r.room && len(r.samples) > 0) {
		r.dropOldest()
	}
	data := r.allocate(size)
	firstModes(data[:species*modes], state.Values, modes, state.Points)
	firstModes(data[species*modes:][:species*modes], state.Slopes, modes, state.Points)
	for i := range species {
		data[size-1-i] = lives[i].level
	}
	if len(r.samples) == cap(r.samples) {
		r.makeRoom()
	}
	r.samples = append(r.samples, sample{t: state.Time, modes: int32(modes), species: int32(species), data: data})
}

// firstModes copies those of each species from a vector that has so many points for each.
func firstModes(dst, vector []float64, modes, points int) {
	if modes == points {
		copy(dst, vector)
		return
	}
	for i := range len(dst) / modes {
		copy(dst[i*modes:][:modes], vector[i*points:])
	}
}

// forgetBefore drops the oldest sample if a later one also lies before t. It keeps
// enough to judge a run of a few long steps.
func (r *record) forgetBefore(t float64) {
	const leastKept = 8
	if len(r.samples) > leastKept && r.samples[1].t < t {
		r.dropOldest()
	}
}

func (r *record) dropOldest() {
	r.spare = r.samples[0].data
	r.bytes -= len(r.spare) * bytesPerNumber
	r.samples[0].data, r.samples = nil, r.samples[1:]
}

// allocate reuses a buffer, or cuts a small one from a slab, which spares the collector.
func (r *record) allocate(size int) []float64 {
	const slabSize = 2048
	if data := r.spare; len(data) == size {
		r.spare = nil
		return data
	}
	if len(r.slab) < size {
		r.slab = make([]float64, max(size, slabSize))
	}
	data := r.slab[:size:size]
	r.slab = r.slab[size:]
	return data
}

// makeRoom moves the window to the front, with some room behind it.
func (r *record) makeRoom() {
	if need := len(r.samples) + max(len(r.samples)/4, 64); need > len(r.all) {
		r.all = make([]sample, min(2*need, recordLength+recordLength/4))
	}
	n := copy(r.all, r.samples)
	clear(r.all[n:])
	r.samples = r.all[:n]
}

// firstAfter returns the first sample at or after t, or the last.
func (r *record) firstAfter(t float64) int {
	return min(sort.Search(len(r.samples), func(i int) bool { return r.samples[i].t >= t }), len(r.samples)-1)
}

// signal is one cosine coefficient of one species, through the record.
type signal struct {
	samples       []sample
	species, mode int
}

func (r *record) signal(species, mode int) signal { return signal{r.samples, species, mode} }

func (s signal) at(i int) (value, slope float64) {
	own := &s.samples[i]
	if s.mode >= int(own.modes) {
		return 0, 0
	}
	return own.series(s.species)[s.mode], own.slopes(s.species)[s.mode]
}

// between returns the value the fraction θ of the way from sample i to the next.
func (s signal) between(i int, θ float64) float64 {
	u0, f0 := s.at(i)
	u1, f1 := s.at(i + 1)
	w0, s0, w1, s1 := past.Hermite(θ, s.samples[i+1].t-s.samples[i].t)
	return w0*u0 + s0*f0 + w1*u1 + s1*f1
}

// span returns the least and greatest value from one sample to another.
func (s signal) span(from, to int) (low, high float64) {
	low, before := s.at(from)
	high = low
	for i := from; i < to; i++ {
		value, slope := s.at(i + 1)
		low, high = min(low, value), max(high, value)
		if before*slope < 0 {
			value = s.between(i, before/(before-slope))
			low, high = min(low, value), max(high, value)
		}
		before = slope
	}
	return low, high
}

func (s signal) amplitude(from, to int) float64 {
	low, high := s.span(from, to)
	return (high - low) / 2
}

func (s signal) monotonic(from, to int) bool {
	_, first := s.at(from)
	for i := from; i <= to; i++ {
		if _, slope := s.at(i); slope*math.Copysign(1, first) <= 0 {
			return false
		}
	}
	return true
}

// passage is a moment at which a signal rises through a level.
type passage struct {
	sample int
	θ, t   float64
}

func (s signal) passages(from int, level float64) []passage {
	const precision = 1e-9 // of the bisection, as a share of the gap between samples
	var list []passage
	for i := from; i+1 < len(s.samples); i++ {
		a, _ := s.at(i)
		b, _ := s.at(i + 1)
		if a >= level || b < level {
			continue
		}
		θ := 0.5
		for half := 0.25; half > precision; half /= 2 {
			θ -= math.Copysign(half, s.between(i, θ)-level)
		}
		list = append(list, passage{i, θ, s.samples[i].t + θ*(s.samples[i+1].t-s.samples[i].t)})
	}
	return list
}
