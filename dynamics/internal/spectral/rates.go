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
	field   *term.Field
	present simd.Circuit
	// delayed has a circuit for each lag. The last does the work that only delayed terms decide.
	delayed     []simd.Circuit
	recalled    []float64 // the stored species, some lag ago
	recalledFor float64   // the time of the last look back
}

func (m *Method) newReaction(transform *cosine.Transform) reaction {
	table, points := m.Terms, transform.Points()
	if m.Transport != nil {
		table = m.Transport.WithRest
	}
	field := table.RateField(points)
	var present, results cosine.Batch
	delayed, presentStages := make([]cosine.Batch, len(m.Lags)), []expr.Stage{expr.Present}
	for k, t := range m.Terms.Terms {
		if !table.UsesTerm(k) {
			continue
		}
		batch, row := &present, t.Species
		lag, isPast := slices.BinarySearch(m.Lags, m.Terms.Lag(k))
		if isPast {
			batch, row = &delayed[lag], m.Past.Row(t.Species)
		} else if t.Delayed() { // by a lag of 0
			presentStages = []expr.Stage{expr.Delayed, expr.Present}
		}
		batch.AddValues(m.Terms.Series(k, transform), field.InputPlace(k), row*points)
	}
	for i := range m.Species {
		results.AddCoefficients(transform, i*points, field.RatePlace(i))
	}
	r := reaction{field: field, present: field.Circuit(present, results, presentStages...), recalled: make([]float64, m.Past.Stored()*points)}
	for lag, batch := range delayed {
		var stages []expr.Stage
		if lag == len(delayed)-1 {
			stages = []expr.Stage{expr.Delayed}
		}
		r.delayed = append(r.delayed, field.Circuit(batch, cosine.Batch{}, stages...))
	}
	return r
}

// lookBack prepares the delayed terms of the equations at time t.
func (m *Method) lookBack(t float64) {
	m.recalledFor = t
	for k, lag := range m.Lags {
		m.Past.AllCoefficients(m.recalled, m.points, t-lag)
		m.delayed[k].Run(nil, m.recalled)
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
