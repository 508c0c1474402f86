package dynamics

import (
	"sort"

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
	modes, species uint16
	// routine is the state's, and says that the solution is smooth about this time.
	routine bool
	// data has each species' first coefficients, then each one's slopes, and then their levels.
	data []float64
}

// level returns the logarithm of a density's mean, if it was absent.
func (s *sample) level(species int) float64 { return s.data[len(s.data)-1-species] }

func (s *sample) series(species int) []float64 { return s.data[species*int(s.modes):][:s.modes] }

func (s *sample) slopes(species int) []float64 { return s.series(int(s.species) + species) }

func (s *sample) at(species, mode int) (value, slope float64) {
	k := species*int(s.modes) + mode
	return s.data[k], s.data[k+int(s.species)*int(s.modes)]
}

// record keeps the latest samples, within a number of bytes.
type record struct {
	samples []sample // a window on all
	all     []sample
	room    int
	bytes   int
	slab    []float64
	used    int // of the slab
}

func (r *record) last() *sample { return &r.samples[len(r.samples)-1] }

// lastGap returns the time between the last two samples, or 0.
func (r *record) lastGap() float64 { return r.last().t - r.samples[max(len(r.samples)-2, 0)].t }

func (r *record) clear() { r.samples, r.bytes = r.all[:0], 0 }

// add takes a sample. It drops the oldest if a later one also lies before a time,
// but keeps enough to judge a run of a few long steps.
func (r *record) add(state *stepping.State, lives []life, neededFrom float64) {
	const leastKept = 8
	species, modes := len(lives), min(state.Points, mostRecordedModes)
	bytesPerMode := leastRecordLength * 2 * species * bytesPerNumber
	if modes*bytesPerMode > r.room {
		modes = max(r.room/bytesPerMode, 1)
	}
	size := species * (2*modes + 1)
	r.bytes += size * bytesPerNumber
	var data []float64
	if len(r.samples) > leastKept && r.samples[1].t < neededFrom {
		data = r.dropOldest()
	}
	for len(r.samples) >= recordLength || (r.bytes > r.room && len(r.samples) > 0) {
		data = r.dropOldest()
	}
	if len(data) != size {
		data = r.allocate(size)
	}
	firstModes(data[:species*modes], state.Values, modes, state.Points)
	firstModes(data[species*modes:][:species*modes], state.Slopes, modes, state.Points)
	for i := range species {
		data[size-1-i] = lives[i].level
	}
	if len(r.samples) == cap(r.samples) {
		r.makeRoom()
	}
	r.samples = r.samples[:len(r.samples)+1]
	own := r.last()
	own.t, own.modes, own.species, own.routine, own.data = state.Time, uint16(modes), uint16(species), state.Routine, data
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

// dropOldest returns its data, for reuse.
func (r *record) dropOldest() []float64 {
	data := r.samples[0].data
	r.bytes -= len(data) * bytesPerNumber
	r.samples[0].data, r.samples = nil, r.samples[1:]
	return data
}

// allocate cuts a small buffer from a slab, which spares the collector.
func (r *record) allocate(size int) []float64 {
	const slabSize = 1024
	if r.used+size > len(r.slab) {
		r.slab, r.used = make([]float64, max(size, slabSize)), 0
	}
	r.used += size
	return r.slab[r.used-size : r.used : r.used]
}

// makeRoom moves the window to the front, with some room behind it.
func (r *record) makeRoom() {
	const leastSlots, mostSlots = 320, recordLength * 5 / 4
	if need := len(r.samples) * 5 / 4; need >= len(r.all) && len(r.all) < mostSlots {
		r.all = make([]sample, min(max(2*need, leastSlots), mostSlots))
	}
	n := copy(r.all, r.samples)
	clear(r.all[n:])
	r.samples = r.all[:n]
}

// firstAfter returns the first sample at or after t, or the last.
func (r *record) firstAfter(t float64) int {
	return min(sort.Search(len(r.samples), func(i int) bool { return r.samples[i].t >= t }), len(r.samples)-1)
}
