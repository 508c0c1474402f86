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
)

// trust returns how much of the extrapolation to apply, given the relative gap
// between the coarsest and the finest result. Where that is wide, as far out on a
// steep tail, they share no series. The finest is then kept, since it at least is
// positive. Trust fades smoothly: a jump from cell to cell would look like a new colony.
func trust(gap float64) float64 {
	const narrow, wild = 0.3, 1
	return fade(gap, narrow, wild)
}

// fade falls smoothly from 1 at low to 0 at high.
func fade(x, low, high float64) float64 {
	switch {
	case x <= low:
		return 1
	case !(x < high):
		return 0
	}
	x = (high - x) / (high - low)
	return x * x * (3 - 2*x)
}

func (m *Method) extrapolateLogs(species int) {
	// overrun is a gap, in logarithms, that only a tail from far away can make.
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
		if math.IsNaN(err) || math.IsInf(err, 0) { // a zero or an overflow is among them
			m.next[k] = finest
			m.err[k] = wide.Max(finest.Sub(m.partial[0][k]).Abs(), m.surprise[k].Abs().Mul(finest))
			continue
		}
		if gaps[0] > overrun*leap {
			m.followed[k] = false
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
	if m.Density[species] && m.keepsMass(species) {
		mean := wide.Mean(finest).Add(wide.Mean(change)) // now, since next overwrites change
		defer restoreMean(next, mean)
	}
	dust := wide.New(dustShare * m.Peak[species])
	for j := range next {
		value := finest[j].Add(change[j])
		err[j] = wide.Max(err[j].Abs(), surprise[j].Abs())
		if m.Density[species] {
			gap := max(math.Abs(coarsest[j].Over(finest[j])-1), math.Abs(change[j].Over(finest[j])))
			share := trust(gap)
			if share < 1 {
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
