package spectral

import (
	"slices"

	"taustar/internal/cosine"
	"taustar/internal/simd"
	"taustar/internal/term"
)

// reaction takes cosine coefficients to the grid, through F, and back.
type reaction struct {
	field     *term.Field
	memory    []float64 // the field's
	present   cosine.Batch
	delayed   []cosine.Batch // for each lag
	results   cosine.Batch
	undelayed bool      // some delayed term has a lag of 0
	recalled  []float64 // the stored species, some lag ago
}

func (m *Method) newReaction(transform *cosine.Transform) reaction {
	table, points := m.Terms, transform.Points()
	if m.Transport != nil {
		table = m.Transport.WithRest
	}
	field := table.RateField(points)
	r := reaction{field: field, memory: field.Memory(), delayed: make([]cosine.Batch, len(m.Lags)), recalled: make([]float64, m.Past.Stored()*points)}
	for k, t := range m.Terms.Terms {
		if !table.UsesTerm(k) {
			continue
		}
		batch, row := &r.present, t.Species
		lag, isPast := slices.BinarySearch(m.Lags, m.Terms.Lag(k))
		if isPast {
			batch, row = &r.delayed[lag], m.Past.Row(t.Species)
		}
		batch.AddValues(m.Terms.Series(k, transform), field.InputPlace(k), row*points)
		r.undelayed = r.undelayed || (t.Delayed() && !isPast)
	}
	for i := range m.Species {
		r.results.AddCoefficients(transform, i*points, field.RatePlace(i))
	}
	return r
}

// lookBack prepares the delayed terms of the equations at time t.
func (m *Method) lookBack(t float64) {
	if m.Delay == 0 {
		return
	}
	for k, lag := range m.Lags {
		m.Past.AllCoefficients(m.recalled, m.points, t-lag)
		m.delayed[k].Run(m.memory, m.recalled)
	}
	m.field.RunDelayed()
}

// react writes the coefficients of F, given those of the present state. Where F
// is not finite, neither is the step's error.
func (m *Method) react(dst, u []float64) {
	m.present.Run(m.memory, u)
	if m.undelayed {
		m.field.RunDelayed()
	}
	m.field.RunPresent()
	m.results.Run(dst, m.memory)
	if m.Transport != nil {
		m.balance(dst, u)
	}
}

// evaluate gives a point the rate and the slope that belong to its state.
func (m *Method) evaluate(p *point) {
	m.react(p.rate, p.u)
	simd.Weigh(p.slope, m.slopeWeights, p.u, p.rate)
}

// setDamping gives a coefficient its rate of decay.
func (g *grid) setDamping(k int, κ float64) {
	g.damping[k], g.slopeWeights[k], g.slopeWeights[len(g.damping)+k] = κ, -κ, 1
}
