package cells

import (
	"math"

	"taustar/internal/wide"
)

// order is that of the method, and the number of results that it combines.
const order = 4

// The results in n = 1, 2, 3 and 4 parts are values of a series in h/n. The cubic
// through all four gives its value at 0, and the parabola through the last three
// gives the error. These weights are on the first three results, less the fourth.
var (
	valueWeights = [order - 1]float64{-1.0 / 6, 4, -13.5}
	errorWeights = [order - 1]float64{-1.0 / 6, 4 - 2, -13.5 + 9}
	// Extrapolation is blind to a sudden change at either end of a step. So the
	// finest run also looks at the end, and half the highest difference of its
	// increments is an error too. A stiff run's first increment always stands
	// apart, since it alone starts on the slow curve, and is left out.
	explicitSurprise = [order + 1]float64{0.5, -2, 3, -2, 0.5}
	implicitSurprise = [order + 1]float64{0, -0.5, 1.5, -1.5, 0.5}
)

// attempt takes a step of length h from u. It leaves the result in next, and its error in err.
func (m *Method) attempt(h float64) {
	m.implicit = m.fastestRate*h > 1
	if m.implicit {
		m.implicit = m.linear.factor(h)
	}
	if m.implicit && m.Delay > 0 {
		m.measureDrift(h)
	}
	for i := range m.Species {
		if m.hopRate(i) > 0 {
			m.planDiffusion(i, h)
		}
	}
	for parts := 1; parts <= order; parts++ {
		m.euler(m.partial[parts-1], h, parts)
	}
	for i := range m.Species {
		if m.inLogs[i] {
			m.extrapolateLogs(i)
		} else {
			m.extrapolateValues(i)
		}
	}
}

// euler writes the result of a step of length h, taken in so many parts.
func (m *Method) euler(u []wide.Float, h float64, parts int) {
	part := h / float64(parts)
	if m.implicit && parts > 1 {
		m.linear.factor(part)
	}
	for i := range m.Species {
		if m.hopRate(i) > 0 {
			m.diffusers[i].factor(part, m.hopRate(i))
		}
	}
	copy(u, m.u)
	m.findIncrement(m.start, u, part)
	weights := &explicitSurprise
	if m.implicit {
		weights = &implicitSurprise
	}
	wide.ScaleTo(m.surprise, weights[0], m.increment)
	for done := 1; done <= parts; done++ {
		for i := range m.Species {
			m.react(i, m.of(i, u), part)
			if m.hopRate(i) > 0 {
				m.diffusers[i].apply(m.of(i, u), m.of(i, m.next))
			}
		}
		if done == parts && parts < order {
			return
		}
		m.load(m.field, u, m.t+float64(done)*part-m.Rounding(m.t+h), nil)
		m.field.Run()
		m.findIncrement(m.field, u, part)
		if parts == order {
			wide.AddScaledTo(m.surprise, m.surprise, weights[done], m.increment)
		}
	}
}

// trust returns how much of the extrapolation to apply, given the relative gap
// between the coarsest and the finest result. Where that is wide, as far out on a
// steep tail, they share no series. The finest is then kept, since it at least is
// positive. Trust fades smoothly: a jump from cell to cell would look like a new colony.
func trust(gap float64) float64 {
	const narrow, wild = 0.3, 1
	switch {
	case gap <= narrow:
		return 1
	case !(gap < wild):
		return 0
	}
	x := (wild - gap) / (wild - narrow)
	return x * x * (3 - 2*x)
}

func (m *Method) extrapolateLogs(species int) {
	const overrun = 3
	// A leap of many decades has gaps in proportion.
	leap := math.Abs(wide.Largest(m.of(species, m.u)).Div(wide.Largest(m.of(species, m.partial[order-1]))).Log())
	if !(leap > 1 && leap < math.Inf(1)) {
		leap = 1
	}
	for k := species * m.cells; k < (species+1)*m.cells; k++ {
		finest := m.partial[order-1][k]
		var change, err float64
		var gaps [order - 1]float64
		for n, weight := range valueWeights {
			gaps[n] = m.partial[n][k].Div(finest).Log()
			change += weight * gaps[n]
			err += errorWeights[n] * gaps[n]
		}
		if err-err != 0 { // a zero or an overflow is among them
			m.next[k] = finest
			m.err[k] = wide.Max(finest.Sub(m.partial[0][k]).Abs(), m.surprise[k].Abs().Mul(finest))
			continue
		}
		if gaps[0] > overrun*leap {
			m.followed[k] = false // a tail from far away has reached it
		}
		share := trust(max(math.Abs(gaps[0]), math.Abs(change)) / leap)
		m.next[k] = wide.Max(finest.Mul(wide.Exp(share*change)), deepest)
		err = max(math.Abs(err), (1-share)*math.Abs(change))
		m.err[k] = wide.Max(wide.New(err), m.surprise[k].Abs()).Mul(m.next[k])
	}
}

// dustShare of its peak is so little that not even its square root matters.
const dustShare = 1e-16

func (m *Method) extrapolateValues(species int) {
	change, err, finest := m.of(species, m.next), m.of(species, m.err), m.of(species, m.partial[order-1])
	clear(change)
	clear(err)
	for n, weight := range valueWeights {
		difference := m.linear.spare
		wide.AddScaledTo(difference, m.of(species, m.partial[n]), -1, finest)
		wide.AddScaledTo(change, change, weight, difference)
		wide.AddScaledTo(err, err, errorWeights[n], difference)
	}
	u, next, surprise := m.of(species, m.u), m.of(species, m.next), m.of(species, m.surprise)
	coarsest, lastIncrement := m.of(species, m.partial[0]), m.of(species, m.increment)
	dust := wide.New(dustShare * m.Peak[species])
	for j := range next {
		value := finest[j].Add(change[j])
		err[j] = wide.Max(err[j].Abs(), surprise[j].Abs())
		if m.Density[species] {
			gap := max(math.Abs(coarsest[j].Over(finest[j])-1), math.Abs(change[j].Over(finest[j])))
			if share := trust(gap); share < 1 {
				value = finest[j].Add(change[j].Scale(share))
				err[j] = wide.Max(err[j], change[j].Abs().Scale(1-share))
			}
		}
		if m.kinds[species] == emptying && value.Less(dust) && finest[j].Add(lastIncrement[j]).Negative() {
			value = wide.Float{} // diffusion has only just left it there
		}
		if m.kinds[species] == sourced && value.IsZero() {
			err[j] = wide.Max(err[j], u[j]) // it cannot truly reach 0
		}
		next[j] = value
	}
}
