package orbit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics"
	"taustar/internal/cosine"
	"taustar/internal/term"
)

// The linearised equation is stepped with the semi-implicit backward formula of
// order five: diffusion is implicit, and the reaction extrapolated (Ascher,
// Ruuth and Wetton, SIAM J. Numer. Anal. 32, 1995).
const order = 5

var (
	bdfLead   = 137.0 / 60
	bdfValues = [order]float64{5, -5, 10.0 / 3, -5.0 / 4, 1.0 / 5}
	bdfRates  = [order]float64{5, -10, 10, -5, 1}
)

// stepsPerCheck keeps the look at the context cheap beside a step on a small grid.
const stepsPerCheck = 64

// stencil interpolates a delayed value from the steps around it, by Lagrange's formula.
type stencil struct {
	newest  int // how many steps back it begins
	weights [order + 1]float64
}

func newStencil(stepsBack float64) (s stencil) {
	s.newest = max(int(stepsBack)-len(s.weights)/2+1, 0)
	for i := range s.weights {
		s.weights[i] = 1
		for j := range s.weights {
			if j != i {
				s.weights[i] *= (stepsBack - float64(s.newest+j)) / float64(i-j)
			}
		}
	}
	return s
}

// monodromy carries a disturbance once round an orbit. A disturbance is its
// values on a grid over the longest delay. The grid covers the whole domain with
// no symmetry, so it holds the modes that the orbit itself lacks.
type monodromy struct {
	table                  term.Table
	species, places, steps int
	step                   float64
	slopes                 []float64   // by step, partial and place
	implicit               [][]float64 // for each species, (bdfLead + step·damping)⁻¹ on the grid
	stencils               []stencil   // for each term
	kept                   int         // steps in a disturbance
	states                 []float64   // by step, from the oldest kept; then by species and place
}

// slopesAlong evaluates the partials along the orbit, by step, partial and
// place, for species that are measured in their scales. They are incomplete
// if ctx ends.
func (p *problem) slopesAlong(ctx context.Context, table term.Table, s series, places, steps int) []float64 {
	spend(ctx, steps*(len(table.Terms)*(loops(s.modes+basisCost, s.width())+loops(places, s.modes))+2*loops(table.Registers(), places)))
	field := table.Field(places)
	toPlaces := make([][]float64, len(table.Terms))
	for k := range toPlaces {
		toPlaces[k] = table.Synthesis(k, s.modes, s.stride, places)
	}
	slopes := make([]float64, steps*len(table.Partials)*places)
	basis, modes := make([]float64, s.width()), make([]float64, s.modes)
	for n := 0; n < steps && ctx.Err() == nil; n++ {
		for k, t := range table.Terms {
			fourierBasis(basis, 2*math.Pi*float64(n)/float64(steps)-s.omega()*table.Lag(k))
			multiplyVector(modes, s.block(s.x, t.Species), basis)
			floats.Scale(p.scale[t.Species], modes)
			multiplyVector(field.Input(k), toPlaces[k], modes)
		}
		field.Run()
		for k, partial := range table.Partials {
			floats.ScaleTo(slopes[(n*len(table.Partials)+k)*places:][:places], p.inScales(table, partial), field.Partial(k))
		}
	}
	return slopes
}

func (p *problem) monodromy(ctx context.Context, system *dynamics.System, s series, places, steps int) (*monodromy, error) {
	m := &monodromy{table: system.Terms(), species: s.species, places: places, steps: steps, step: s.period() / float64(steps)}
	for k := range m.table.Terms {
		st := newStencil(m.table.Lag(k) / m.step)
		m.stencils = append(m.stencils, st)
		m.kept = max(m.kept, st.newest+len(st.weights)+order-1)
	}
	if err := checkRoom(ctx, m.numbers()+minArnoldi*m.size()); err != nil {
		return nil, err
	}
	m.slopes = p.slopesAlong(ctx, m.table, s, places, steps)
	toValues, toModes := cosine.Synthesis(places, 1, places), cosine.Analysis(places, places)
	for i := range s.species {
		damped, matrix := make([]float64, len(toModes)), make([]float64, len(toModes))
		for k, value := range toModes {
			damped[k] = value / (bdfLead + m.step*system.Damping(i, k/places))
		}
		multiply(matrix, toValues, damped, places)
		m.implicit = append(m.implicit, matrix)
	}
	m.states = make([]float64, (m.kept+steps)*m.width())
	return m, ctx.Err()
}

// numbers counts those that it holds.
func (m *monodromy) numbers() int {
	slopes := (m.steps*len(m.table.Partials) + m.table.Registers()) * m.places
	return slopes + (m.kept+m.steps+m.places)*m.width()
}

// stepWork is the work of one step.
func (m *monodromy) stepWork() int {
	vectors := m.width() + 2*len(m.table.Partials)
	for _, t := range m.table.Terms {
		vectors += 2
		if t.Delayed() {
			vectors += order + 1
		}
	}
	return loops(vectors, m.places) + loops(2*order, m.width())
}

func (m *monodromy) width() int { return m.species * m.places }

func (m *monodromy) size() int { return m.kept * m.width() }

// state returns the values at step n. The given disturbance ends at step 0.
func (m *monodromy) state(n int) []float64 { return m.states[(m.kept-1+n)*m.width():][:m.width()] }

func (m *monodromy) ofSpecies(values []float64, i int) []float64 {
	return values[i*m.places:][:m.places]
}

// apply writes the disturbance a period later, unless ctx ends.
func (m *monodromy) apply(ctx context.Context, dst, disturbance []float64) {
	copy(m.states, disturbance)
	rates, right, scratch := make([]float64, order*m.width()), make([]float64, m.width()), make([]float64, m.places)
	rate := func(n int) []float64 { return rates[(n+order)%order*m.width():][:m.width()] }
	for n := 1 - order; n < 0; n++ {
		m.react(rate(n), scratch, n)
	}
	for n := range m.steps {
		if n%stepsPerCheck == 0 {
			spend(ctx, stepsPerCheck*m.stepWork())
			if ctx.Err() != nil {
				return
			}
		}
		m.react(rate(n), scratch, n)
		clear(right)
		for i := range order {
			floats.AddScaled(right, bdfValues[i], m.state(n-i))
			floats.AddScaled(right, m.step*bdfRates[i], rate(n-i))
		}
		for i, implicit := range m.implicit {
			multiplyVector(m.ofSpecies(m.state(n+1), i), implicit, m.ofSpecies(right, i))
		}
	}
	copy(dst, m.states[m.steps*m.width():])
}

// react writes the linearised reaction at step n.
func (m *monodromy) react(dst, values []float64, n int) {
	clear(dst)
	slopes := m.slopes[(n+m.steps)%m.steps*len(m.table.Partials)*m.places:]
	inHand := -1 // partials come by term
	for k, p := range m.table.Partials {
		if p.Term != inHand {
			inHand = p.Term
			m.termAt(values, p.Term, n)
		}
		addProduct(m.ofSpecies(dst, p.Row), slopes[k*m.places:], values)
	}
}

func (m *monodromy) termAt(dst []float64, k, n int) {
	t, st := &m.table.Terms[k], &m.stencils[k]
	if !t.Delayed() {
		t.Filter.Apply(dst, m.ofSpecies(m.state(n), t.Species))
		return
	}
	clear(dst)
	for i, weight := range st.weights {
		floats.AddScaled(dst, weight, m.ofSpecies(m.state(n-st.newest-i), t.Species))
	}
	t.Filter.Apply(dst, dst)
}
