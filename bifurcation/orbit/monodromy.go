package orbit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics"
)

// The linearised equation is stepped with the semi-implicit backward formula of
// order five: diffusion is implicit, and the reaction extrapolated.
var (
	bdfLead   = 137.0 / 60
	bdfValues = [...]float64{5, -5, 10.0 / 3, -5.0 / 4, 1.0 / 5}
	bdfRates  = [...]float64{5, -10, 10, -5, 1}
)

const stencil = 6 // points that interpolate the delayed value

// monodromy carries a disturbance once round an orbit. A disturbance is its
// values on a grid over the last delay. The grid covers the whole domain with
// no symmetry, so it holds the modes that the orbit itself lacks.
type monodromy struct {
	partials      []dynamics.Partial
	species       int
	places, steps int
	step          float64
	slopes        []float64   // by step, partial and place
	implicit      [][]float64 // for each species, (bdfLead + step·damping)⁻¹ on the grid
	lag           int         // steps back to the newest point of the stencil
	weights       [stencil]float64
	kept          int // steps in a disturbance
	trail         []float64
}

// sample evaluates the partials along the orbit, by step, partial and place.
func (p *problem) sample(system *dynamics.System, s series, places, steps int) []float64 {
	field, count := system.Field(places), len(system.Partials())
	slopes := make([]float64, 0, steps*count*places)
	toPlaces := make([]float64, s.modes*places)
	for i := range toPlaces {
		toPlaces[i] = math.Cos(float64(i/places*s.stride) * math.Pi * (float64(i%places) + 0.5) / float64(places))
	}
	basis, terms := make([]float64, s.width()), make([]float64, s.modes)
	for n := range steps {
		for past, arguments := range [2][2]dynamics.Argument{{dynamics.Now, dynamics.Mean}, {dynamics.Past, dynamics.PastMean}} {
			fourierBasis(basis, 2*math.Pi*float64(n)/float64(steps)-float64(past)*s.omega()*s.tau())
			for i := range s.species {
				for m := range terms {
					terms[m] = p.scale[i] * floats.Dot(s.row(s.x, i, m), basis)
				}
				multiply(field.Input(arguments[0], i), terms, toPlaces, s.modes)
				for j, mean := 0, field.Input(arguments[1], i); j < places; j++ {
					mean[j] = terms[0]
				}
			}
		}
		field.Run()
		for k := range count {
			slopes = append(slopes, field.Partial(k)...)
		}
	}
	return slopes
}

func (p *problem) monodromy(system *dynamics.System, s series, places, steps int) *monodromy {
	m := &monodromy{
		partials: system.Partials(), species: s.species, places: places, steps: steps,
		step: 2 * math.Pi / s.omega() / float64(steps), slopes: p.sample(system, s, places, steps),
	}
	toValues, toModes := cosineMatrices(places, places)
	for i := range s.species {
		damped, matrix := make([]float64, len(toModes)), make([]float64, len(toModes))
		for k, value := range toModes {
			damped[k] = value / (bdfLead + m.step*system.Damping(i, k/places))
		}
		multiply(matrix, toValues, damped, places)
		m.implicit = append(m.implicit, matrix)
	}
	back := s.tau() / m.step
	m.lag = max(int(back)-stencil/2+1, 0)
	for i := range m.weights {
		m.weights[i] = 1
		for j := range stencil {
			if j != i {
				m.weights[i] *= (back - float64(m.lag+j)) / float64(i-j)
			}
		}
	}
	m.kept = m.lag + stencil + len(bdfRates) - 1
	m.trail = make([]float64, (m.kept+steps)*m.width())
	return m
}

func (m *monodromy) width() int { return m.species * m.places }

func (m *monodromy) size() int { return m.kept * m.width() }

func (m *monodromy) apply(dst, disturbance []float64) {
	const order = len(bdfRates)
	width, places := m.width(), m.places
	state := func(n int) []float64 { return m.trail[(m.kept-1+n)*width:][:width] }
	copy(m.trail, disturbance)
	rates, past, right := make([]float64, order*width), make([]float64, width), make([]float64, width)
	rate := func(n int) []float64 { return rates[(n+order)%order*width:][:width] }
	for n := 1 - order; n < m.steps; n++ {
		clear(past)
		for i, weight := range m.weights {
			floats.AddScaled(past, weight, state(n-m.lag-i))
		}
		m.react(rate(n), state(n), past, (n+m.steps)%m.steps)
		if n < 0 {
			continue
		}
		clear(right)
		for i := range order {
			floats.AddScaled(right, bdfValues[i], state(n-i))
			floats.AddScaled(right, m.step*bdfRates[i], rate(n-i))
		}
		for k := range width {
			state(n + 1)[k] = floats.Dot(m.implicit[k/places][k%places*places:][:places], right[k/places*places:][:places])
		}
	}
	copy(dst, m.trail[m.steps*width:])
}

func (m *monodromy) react(dst, now, past []float64, step int) {
	clear(dst)
	for k, p := range m.partials {
		slopes, sum := m.slopes[(step*len(m.partials)+k)*m.places:][:m.places], dst[p.Row*m.places:][:m.places]
		values := now[p.Column*m.places:][:m.places]
		if p.By.Delayed() {
			values = past[p.Column*m.places:][:m.places]
		}
		if p.By.Averaged() {
			floats.AddScaled(sum, floats.Sum(values)/float64(m.places), slopes)
			continue
		}
		for j, slope := range slopes {
			sum[j] += slope * values[j]
		}
	}
}
