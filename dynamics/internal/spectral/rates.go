package spectral

import (
	"slices"

	"taustar/internal/cosine"
	"taustar/internal/expr"
	"taustar/internal/simd"
	"taustar/internal/term"
)

// reaction takes cosine coefficients to the grid, through F, and back.
type reaction struct {
	field *term.Field
	// delayed does the work that only delayed terms decide, and present the rest.
	delayed, present simd.Circuit
	recalled         []float64 // the stored species, each lag ago
	recalledFor      float64   // the time from which they were last recalled
}

func (m *Method) newReaction(transform *cosine.Transform) reaction {
	table, points := m.Terms, transform.Points()
	if m.Transport != nil {
		table = m.Transport.WithRest
	}
	field := table.RateField(points)
	var delayed, present, results cosine.Batch
	presentStages := []expr.Stage{expr.Present}
	for k, t := range m.Terms.Terms {
		if !table.UsesTerm(k) {
			continue
		}
		batch, row := &present, t.Species
		lag, isPast := slices.BinarySearch(m.Lags, m.Terms.Lag(k))
		if isPast {
			batch, row = &delayed, lag*m.Past.Stored()+m.Past.Row(t.Species)
		} else if t.Delayed() { // by a lag of 0
			presentStages = []expr.Stage{expr.Delayed, expr.Present}
		}
		batch.AddValues(m.Terms.Series(k, transform), field.InputPlace(k), row*points)
	}
	for i := range m.Species {
		results.AddCoefficients(transform, i*points, field.RatePlace(i))
	}
	return reaction{
		field:    field,
		delayed:  field.Circuit(delayed, cosine.Batch{}, expr.Delayed),
		present:  field.Circuit(present, results, presentStages...),
		recalled: make([]float64, len(m.Lags)*m.Past.Stored()*points),
	}
}

// lookBack prepares the delayed terms of the equations at time t.
func (m *Method) lookBack(t float64) {
	if len(m.Lags) > 0 {
		m.recall(t)
		m.delayed.Run(nil, m.recalled)
	}
}

// recall is the first half of that.
func (m *Method) recall(t float64) {
	m.recalledFor = t
	size := m.Past.Stored() * m.points
	for k, lag := range m.Lags {
		m.Past.AllCoefficients(m.recalled[k*size:][:size], m.points, t-lag)
	}
}

// react writes the coefficients of F, given those of the present state. Where F
// is not finite, neither is the step's error.
func (m *Method) react(dst, u []float64) {
	m.present.Run(dst, u)
	if m.Transport != nil {
		m.balance(dst, u)
	}
}

// evaluate gives a point the rate and the slope that belong to its state.
func (m *Method) evaluate(p *point) {
	m.react(p.rate, p.u)
	m.conclude(p)
}

// conclude gives a point its slope, and takes its norms and those of m.err.
func (m *Method) conclude(p *point) { simd.Conclude(m.norms, p.all, m.damping, m.err, m.points) }
