package dynamics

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
	// Mode is the cosine coefficient of Species that moves most or, in
	// a stationary pattern, lies furthest from the equilibrium. It is -1 at an
	// equilibrium and after extinction.
	Mode int
	// Amplitude is half that coefficient's range, over the last cycle if there is one.
	Amplitude float64
	// Height is that coefficient, less the equilibrium in mode 0. It is 0 unless the pattern is Stationary.
	Height float64
	// Period is 0 unless the pattern is Periodic.
	Period float64
	// Settled says that the pattern has stopped changing, to about 1%.
	Settled bool
	// Growing says that the motion is still increasing.
	Growing bool
	// Cycles counts the oscillations that the measurement rests on, over a time Span.
	Cycles int
	Span   float64
	// Species is the first that takes part in the pattern, or the one that died
	// out. Since is when that one fell to a millionth of its peak.
	Species int
	Since   float64
	// Trough says that Species has been that low Since then, but is on its way
	// back, or may be. The pattern is then Irregular.
	Trough bool
}

// outcome judges the run from every species. centre may be nil.
func (o *observer) outcome(centre []float64) Outcome {
	extinct, trough := o.absences()
	if extinct.Species >= 0 {
		return extinct
	}
	result := Outcome{Pattern: Irregular}
	if w, ok := o.window(); ok {
		result = w.judge(centre)
	}
	if trough.Species >= 0 && result.Pattern != Periodic && (result.Pattern != Irregular || result.Cycles < leastCycles) {
		return trough
	}
	return result
}

// window is the part of the record that is judged. It is cut in thirds, to see
// which way the motion is heading.
type window struct {
	*observer
	cuts    [4]int
	span    float64
	motions []motion // by species
}

func (o *observer) window() (w window, ok bool) {
	r := &o.record
	last := len(r.samples) - 1
	if last < 3 {
		return w, false
	}
	end := r.last().t
	start := max(r.samples[0].t, (o.since+end)/2)
	w = window{observer: o, span: end - start, cuts: [4]int{3: last}}
	for i := range 3 {
		w.cuts[i] = r.firstAfter(start + w.span*float64(i)/3)
	}
	if w.cuts[0] == w.cuts[1] || w.cuts[1] == w.cuts[2] || w.cuts[2] == last {
		w.cuts = [4]int{last - 3, last - 2, last - 1, last}
	}
	for i := range o.species {
		w.motions = append(w.motions, w.motionOf(i))
	}
	return w, true
}

// judge gives the outcome of the first species that keeps moving. If none does,
// it is that of the first that stays uneven, or else an equilibrium.
func (w *window) judge(centre []float64) Outcome {
	var rest Outcome
	settled := true
	for i := range w.species {
		own := w.judgeSpecies(i, centre)
		if own.Pattern == Periodic || own.Pattern == Irregular {
			return own
		}
		if i == 0 || (own.Pattern == Stationary && rest.Pattern == Equilibrium) {
			rest = own
		}
		settled = settled && own.Settled
	}
	rest.Settled = settled
	return rest
}

// leastCycles are needed to speak of an oscillation.
const leastCycles = 3

func (w *window) judgeSpecies(species int, centre []float64) Outcome {
	m := w.motions[species]
	o := Outcome{Pattern: Irregular, Species: species, Mode: m.mode, Amplitude: m.thirds[2]}
	if (m.still() && w.span >= w.problem.Delay) || (m.fadingFast() && w.mayRest(species)) {
		return w.comingToRest(o, m.thirds[2], centre)
	}
	lead := w.record.signal(species, m.mode)
	low, high := lead.span(w.cuts[2], w.cuts[3])
	passages := lead.passages(max(w.cuts[0]-1, 0), (low+high)/2) // the window begins between two samples
	o.Cycles, o.Span = max(len(passages)-1, 0), w.span
	if o.Cycles < leastCycles {
		remaining, ok := w.creep(species, centre)
		if ok && w.mayRest(species) {
			return w.comingToRest(o, remaining, centre)
		}
		o.Growing = w.growsSteadily(species)
		return o
	}
	o, fading := w.oscillation(o, passages)
	if fading && m.growingMode < 0 {
		return w.comingToRest(o, o.Amplitude, centre)
	}
	for _, other := range w.motions {
		o.Settled = o.Settled && other.growingMode < 0
	}
	return o
}
