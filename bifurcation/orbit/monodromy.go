package orbit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/conserved"
	"taustar/dynamics"
	"taustar/internal/term"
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
	filters                [][]float64 // for each term, a matrix on the grid; nil if it changes nothing
	stencils               []stencil   // for each term
	kept                   int         // steps in a disturbance
	states                 []float64   // by step, from the oldest kept; then by species and place
	scheme                 scheme
	totals                 conserved.Elimination
	// Room for one term, before and after its filter.
	unfiltered, filtered []float64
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
	m.totals = p.totalsOf(system)
	m.scheme = &extrapolating{monodromy: m}
	if m.table.HasDerivatives() {
		m.scheme = &implicit{monodromy: m}
	}
	if err := checkRoom(ctx, m.numbers()+minArnoldi*m.size()); err != nil {
		return nil, err
	}
	m.slopes = p.slopesAlong(ctx, m.table, s, places, steps)
	m.filters = make([][]float64, len(m.table.Terms))
	for k, t := range m.table.Terms {
		if t.Filter != (term.Filter{}) {
			m.filters[k] = onGridByMode(places, func(mode int) complex128 { return m.table.Spatial(k, mode) })
		}
	}
	m.states = make([]float64, (m.kept+steps)*m.width())
	m.unfiltered = make([]float64, places)
	m.filtered = make([]float64, places)
	m.scheme.prepare(ctx, system)
	return m, ctx.Err()
}

// numbers counts those that it holds.
func (m *monodromy) numbers() int {
	perPlace := m.steps*len(m.table.Partials) + m.table.Registers() + len(m.table.Terms)*m.places
	return perPlace*m.places + (m.kept+m.steps)*m.width() + m.scheme.numbers()
}

// stepWork is the work of one step.
func (m *monodromy) stepWork() int {
	vectors := 2 * (len(m.table.Partials) + len(m.table.Terms))
	for k, t := range m.table.Terms {
		if t.Delayed() {
			vectors += order + 1
		}
		if m.filters[k] != nil && t.Filter.Kernel != term.Mean {
			vectors += m.places
		}
	}
	return loops(vectors, m.places) + loops(order, m.width()) + m.scheme.stepWork()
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
	right := make([]float64, m.width())
	for n := range m.steps {
		if n%stepsPerCheck == 0 {
			spend(ctx, stepsPerCheck*m.stepWork())
			if ctx.Err() != nil {
				return
			}
		}
		clear(right)
		for i := range order {
			floats.AddScaled(right, bdfValues[i], m.state(n-i))
		}
		m.scheme.solve(n, right)
	}
	copy(dst, m.states[m.steps*m.width():])
	m.removeTotals(dst)
}

// slopesAt returns a partial's values at step n.
func (m *monodromy) slopesAt(n, partial int) []float64 {
	return m.slopes[((n+m.steps)%m.steps*len(m.table.Partials)+partial)*m.places:][:m.places]
}

// react writes the linearised reaction at step n, or only its delayed terms.
func (m *monodromy) react(dst []float64, n int, onlyDelayed bool) {
	clear(dst)
	var values []float64
	inHand := -1 // partials come by term
	for k, p := range m.table.Partials {
		if onlyDelayed && !m.table.Terms[p.Term].Delayed() {
			continue
		}
		if p.Term != inHand {
			inHand, values = p.Term, m.termAt(p.Term, n)
		}
		addProduct(m.ofSpecies(dst, p.Row), m.slopesAt(n, k), values)
	}
}

// termAt returns a term's values at step n, which last until the next call.
func (m *monodromy) termAt(k, n int) []float64 {
	t, st := &m.table.Terms[k], &m.stencils[k]
	values := m.ofSpecies(m.state(n), t.Species)
	if t.Delayed() {
		values = m.unfiltered
		clear(values)
		for i, weight := range st.weights {
			floats.AddScaled(values, weight, m.ofSpecies(m.state(n-st.newest-i), t.Species))
		}
	}
	switch {
	case m.filters[k] == nil:
		return values
	case t.Filter.Kernel == term.Mean: // all its rows are the same
		mean := floats.Dot(m.filters[k][:m.places], values)
		for place := range m.filtered {
			m.filtered[place] = mean
		}
	default:
		multiplyVector(m.filtered, m.filters[k], values)
	}
	return m.filtered
}
