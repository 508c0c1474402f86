package dynamics

import (
	"math"
	"sort"
)

// Pattern is the kind of behaviour that a run shows, or is heading for.
type Pattern string

// The patterns. A run too young to show any other is Irregular and not settled.
const (
	Equilibrium Pattern = "equilibrium"
	Periodic    Pattern = "periodic"
	Stationary  Pattern = "stationary"
	Extinct     Pattern = "extinct"
	Irregular   Pattern = "irregular"
)

// Outcome is what a run shows, measured from the solution alone.
type Outcome struct {
	Pattern Pattern
	// Mode is the cosine coefficient of the first species that moves most or, in
	// a stationary pattern, lies furthest from the equilibrium. It is -1 at an
	// equilibrium and after extinction.
	Mode int
	// Amplitude is half that coefficient's range, over the last cycle if there is one.
	Amplitude float64
	// Period is 0 unless the pattern is Periodic.
	Period float64
	// Settled says that the pattern has stopped changing, to about 1%.
	Settled bool
	// Growing says that the motion is still increasing.
	Growing bool
	// Cycles counts the oscillations that the measurement rests on, over a time Span.
	Cycles int
	Span   float64
	// Species and Since say who died out, and when it fell to a millionth of its peak.
	Species int
	Since   float64
}

// Outcome measures the later half of the run since its last change, or the last
// few dozen cycles if those are fewer. equilibrium, which may be nil, serves
// only to name the mode of a stationary pattern.
func (s *Solver) Outcome(equilibrium []float64) Outcome {
	if o, ok := s.extinction(); ok {
		return o
	}
	r := &s.record
	if r.count < 4 {
		return Outcome{Pattern: Irregular}
	}
	// The window is cut in thirds, to see which way the motion is heading.
	last := r.count - 1
	start, end := max(r.at(0).t, (r.since+r.last().t)/2), r.last().t
	var cuts [4]int
	for i := range cuts {
		t := start + (end-start)*float64(i)/3
		cuts[i] = min(sort.Search(r.count, func(j int) bool { return r.at(j).t >= t }), last)
	}
	if cuts[3] = last; cuts[0] == cuts[1] || cuts[1] == cuts[2] || cuts[2] == last {
		cuts = [4]int{last - 3, last - 2, last - 1, last}
	}
	o := Outcome{Pattern: Irregular}
	var motion [3]float64
	scale, someModeGrows := s.size[0], false
	for mode := range s.points {
		var own [3]float64
		for i := range own {
			own[i] = r.amplitude(mode, cuts[i], cuts[i+1])
			motion[i] = max(motion[i], own[i])
		}
		if own[2] > o.Amplitude {
			o.Mode, o.Amplitude = mode, own[2]
		}
		someModeGrows = someModeGrows || (own[2] > 1e-9*scale && own[2] > 1.1*own[1] && own[1] > 1.1*own[0])
	}
	o.Growing = motion[2] > 1.01*motion[1] && motion[1] > 1.01*motion[0]
	if motion[2] < 1e-10*scale || (motion[2] < motion[1]/3 && motion[1] < motion[0]/3) {
		return s.comingToRest(o, motion[2], equilibrium)
	}
	low, high := r.span(o.Mode, cuts[2], last)
	passages := r.passages(o.Mode, cuts[0], (low+high)/2)
	o.Cycles, o.Span = max(len(passages)-1, 0), end-start
	if o.Cycles < 3 {
		if remaining, ok := r.creep(cuts, motion); ok {
			return s.comingToRest(o, remaining, equilibrium)
		}
		return o
	}
	o, fading := s.oscillation(o, passages)
	if fading {
		return s.comingToRest(o, o.Amplitude, equilibrium)
	}
	o.Settled = o.Settled && !someModeGrows
	return o
}

// creep reports whether a motion that does not oscillate slows at one steady
// rate, as it does near rest but not near a turning point, and how far it has to go.
func (r *record) creep(cuts [4]int, motion [3]float64) (remaining float64, ok bool) {
	var speed, middle [3]float64
	for i := range speed {
		from, to := r.at(cuts[i]).t, r.at(cuts[i+1]).t
		speed[i], middle[i] = 2*motion[i]/(to-from), (from+to)/2
	}
	early := math.Log(speed[0]/speed[1]) / (middle[1] - middle[0])
	late := math.Log(speed[1]/speed[2]) / (middle[2] - middle[1])
	return speed[2] / late * math.Exp(-late*(r.last().t-middle[2])), speed[2] < 0.8*speed[0] && late < 1.2*early && late > early/2
}

func (s *Solver) extinction() (Outcome, bool) {
	r := &s.record
	o := Outcome{Pattern: Extinct, Mode: -1, Species: -1}
	for i, species := range s.system.model.Species {
		// In a deep trough a species is absent too, but it is on its way back, or
		// has come back from as long an absence before.
		absence := s.t - r.lastAlive[i]
		recovering := s.of(i, s.u)[0] > 1e-12*s.peak[i] && s.of(i, s.slope)[0] > 0
		if species.Positive() && absence > max(s.tau, 2*r.longest[i]) && !recovering && (o.Species < 0 || r.lastAlive[i] < o.Since) {
			o.Species, o.Since, o.Settled = i, r.lastAlive[i], absence > max(2*s.tau, s.t/10)
		}
	}
	return o, o.Species >= 0
}

// comingToRest tells an equilibrium from a stationary pattern, given how much
// further the solution is expected to move.
func (s *Solver) comingToRest(o Outcome, remaining float64, equilibrium []float64) Outcome {
	u, scale := s.of(0, s.u), s.size[0]
	rest := Outcome{Pattern: Equilibrium, Mode: -1, Amplitude: o.Amplitude, Cycles: o.Cycles, Span: o.Span, Settled: remaining < 1e-4*scale}
	if unevenness := largest(u[1:]); unevenness > 1e-6*scale && unevenness > 3*remaining {
		rest.Pattern, rest.Settled = Stationary, remaining < 0.01*unevenness
		furthest := 0.0
		if equilibrium != nil {
			rest.Mode, furthest = 0, math.Abs(u[0]-equilibrium[0])
		}
		for mode := 1; mode < len(u); mode++ {
			if math.Abs(u[mode]) > furthest {
				rest.Mode, furthest = mode, math.Abs(u[mode])
			}
		}
	}
	return rest
}

// oscillation looks for a period among the passages, and for the amplitude that
// the cycles are heading for. fading says that this is zero.
func (s *Solver) oscillation(o Outcome, passages []passage) (_ Outcome, fading bool) {
	r, last := &s.record, len(passages)-1
	per, repeats, single := 1, false, s.mismatch(o, passages, 1)
	for p := 1; p <= 8 && 3*p <= last && !repeats; p++ {
		if m := s.mismatch(o, passages, p); m < 0.01 && (p == 1 || m < single/10) {
			per, repeats = p, true
		}
	}
	cycles := last / per
	amplitudes := make([]float64, cycles)
	for i := range amplitudes {
		end := last - (cycles-1-i)*per
		amplitudes[i] = r.amplitude(o.Mode, passages[end-per].sample, passages[end].sample+1)
	}
	rising := sort.Float64sAreSorted(amplitudes)
	falling := sort.IsSorted(sort.Reverse(sort.Float64Slice(amplitudes)))
	// A few large cycles may shrink by chance, in motion that is irregular.
	steady := (rising || falling) && single < 0.25 && (cycles >= 6 || o.Amplitude < 0.2*s.size[0] || single < 0.05)
	if !repeats && !steady {
		o.Growing = false
		return o, false
	}
	gap := (cycles - 1) / 2
	a1, a2, a3 := amplitudes[cycles-1-2*gap], amplitudes[cycles-1-gap], amplitudes[cycles-1]
	counted := min(cycles, 3)
	o.Pattern, o.Amplitude = Periodic, a3
	o.Period = (passages[last].t - passages[last-counted*per].t) / float64(counted)
	if math.Abs(a3-a1) < 5e-4*a3 {
		o.Settled, o.Growing = repeats, false
		return o, false
	}
	// Near a Hopf point 1/a² moves exponentially, so three values give its limit.
	y1, y2, y3 := 1/(a1*a1), 1/(a2*a2), 1/(a3*a3)
	q := (y3 - y2) / (y2 - y1)
	o.Settled = repeats && q < 1 && math.Abs((y3-y2)*q/(1-q)) < 0.02*y3
	o.Growing = a3 > a1 && !o.Settled
	return o, a3 < a1 && q >= 1
}

// mismatch returns how far the last few passages are from repeating after p of
// them: in the state, relative to the amplitude, or in their spacing.
func (s *Solver) mismatch(o Outcome, passages []passage, p int) float64 {
	worst, last := 0.0, len(passages)-1
	for i := max(p+1, last-2*p-1); i <= last; i++ {
		a, b := passages[i-p], passages[i]
		worst = max(worst, math.Abs((b.t-passages[i-1].t)-(a.t-passages[i-p-1].t))/(b.t-a.t))
		for mode := range s.points {
			worst = max(worst, math.Abs(s.record.between(a.sample, mode, a.θ)-s.record.between(b.sample, mode, b.θ))/o.Amplitude)
		}
	}
	return worst
}
