package orbit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/conserved"
	"taustar/dynamics"
	"taustar/internal/cosine"
	"taustar/internal/term"
)

// equations are the Galerkin conditions ω U_θ - D U_xx - F = 0 for one shape.
// F is evaluated on a grid a little finer than the series, against aliasing.
type equations struct {
	*problem
	shape
	places, times      int
	fromPlaces         []float64
	toTimes, fromTimes []float64

	// These belong to the last series whose residual was taken.
	current  *dynamics.System
	table    term.Table
	field    *term.Field
	omega    float64
	totals   conserved.Elimination
	toPlaces [][]float64 // for each term, with its filter
	phases   [][]float64 // for each term, the Fourier basis at ω times its lag

	// Room for one species' modes at each time, its delayed coefficients, one
	// term on the grid, and every species on the grid.
	modesInTime, delayed, values, products []float64
}

func (p *problem) equations(ctx context.Context, s shape) (*equations, error) {
	e := &equations{problem: p, shape: s, table: p.system.Terms(), places: 1, times: 2 * (s.harmonics + s.harmonics/4 + 1)}
	if s.modes > 1 {
		e.places = s.modes + 2 + s.modes%2
	}
	if err := checkRoom(ctx, e.numbers()); err != nil {
		return nil, err
	}
	e.fromPlaces = cosine.Analysis(s.modes, e.places)
	e.toTimes, e.fromTimes = fourierMatrices(s.width(), e.times)
	e.modesInTime = make([]float64, s.modes*e.times)
	e.delayed = make([]float64, s.modes*s.width())
	e.values = make([]float64, e.points())
	e.products = make([]float64, s.species*e.points())
	return e, nil
}

// numbers counts those that one step of Newton's method holds, apart from its Krylov space.
func (e *equations) numbers() int {
	const vectors = 16 // guesses, directions, residuals and the border
	onGrid := (e.table.Registers() + e.species + 2) * e.points()
	transforms := 2*e.width()*e.times + (len(e.table.Terms)+1)*e.modes*e.places
	return onGrid + transforms + vectors*e.size() + e.modes*(e.harmonics+1)*blockNumbers
}

// work is that of one residual, or one product with the Jacobian.
func (e *equations) work() int {
	transform := loops(e.modes*(e.width()+e.places), e.times)
	return (len(e.table.Terms)+e.species)*transform + e.table.Registers()*e.points() + blockWork*e.size()
}

func (e *equations) points() int { return e.places * e.times }

// moveTo takes the parameter and the frequency from a series.
func (e *equations) moveTo(s series) (err error) {
	e.current, err = e.systemAt(s)
	if err != nil {
		return err
	}
	e.table, e.omega = e.current.Terms(), s.omega()
	if e.field == nil || !e.onlyDelays() {
		e.field, e.toPlaces, e.phases = e.table.Field(e.points()), nil, nil
		e.totals = e.totalsOf(e.current)
		for k := range e.table.Terms {
			// The grid spans half a wave of the first mode of the series.
			symbol := func(m int) complex128 { return e.table.Spatial(k, m*e.stride) }
			e.toPlaces = append(e.toPlaces, cosine.FilteredSynthesis(e.modes, 1, e.places, symbol))
			e.phases = append(e.phases, make([]float64, e.width()))
		}
	}
	for k, phases := range e.phases {
		fourierBasis(phases, e.omega*e.table.Lag(k))
	}
	return nil
}

// onGrid writes the values of a term, given the coefficients x.
func (e *equations) onGrid(dst, x []float64, k int) {
	t := e.table.Terms[k]
	block := e.block(x, t.Species)
	if t.Delayed() {
		delay(e.delayed, block, e.phases[k])
		block = e.delayed
	}
	multiply(e.modesInTime, block, e.toTimes, e.width())
	floats.Scale(e.scale[t.Species], e.modesInTime)
	multiply(dst, e.toPlaces[k], e.modesInTime, e.modes)
}

// project writes ω x_θ - D x_xx - f for one species, given f on the grid.
func (e *equations) project(dst, x, f []float64, species int) {
	multiply(e.modesInTime, e.fromPlaces, f, e.places)
	floats.Scale(-1/e.scale[species], e.modesInTime)
	multiply(e.block(dst, species), e.modesInTime, e.fromTimes, e.times)
	for m := range e.modes {
		out, row := e.row(dst, species, m), e.row(x, species, m)
		addRate(out, row, e.omega)
		floats.AddScaled(out, e.current.Damping(species, m*e.stride), row)
	}
}

// residual evaluates the equations, and leaves the Jacobian at s ready for
// apply. It reports whether they are finite.
func (e *equations) residual(dst []float64, s series) bool {
	if e.moveTo(s) != nil {
		return false
	}
	for k := range e.table.Terms {
		e.onGrid(e.field.Input(k), s.x, k)
	}
	e.field.Run()
	for i := range e.species {
		e.project(dst, s.x, e.field.Rate(i), i)
	}
	e.addTotals(dst, s.x, 1)
	e.mask(dst)
	return floats.Norm(dst[:e.size()], 1) < math.Inf(1)
}

// apply multiplies a change in the coefficients by the Jacobian.
func (e *equations) apply(dst, x []float64) {
	product := func(species int) []float64 { return e.products[species*e.points():][:e.points()] }
	clear(e.products)
	onGrid := -1 // the term whose values are in hand; partials come by term
	for k, p := range e.table.Partials {
		if p.Term != onGrid {
			onGrid = p.Term
			e.onGrid(e.values, x, p.Term)
		}
		addProduct(product(p.Row), e.field.Partial(k), e.values)
	}
	for i := range e.species {
		e.project(dst, x, product(i), i)
	}
	e.addTotals(dst, x, 0)
	e.mask(dst)
}

// checkDensities returns errNearZero if one is not positive on the orbit.
func (p *problem) checkDensities(ctx context.Context, s series) error {
	e, err := p.equations(ctx, s.shape)
	if err != nil {
		return err
	}
	if e.moveTo(s) != nil {
		return errDiverged // it has left the parameter's values
	}
	for i, species := range p.system.Model().Species {
		e.onGrid(e.values, s.x, i) // the first terms are the species themselves
		if species.Positive() && floats.Min(e.values) <= 0 {
			return errNearZero
		}
	}
	return nil
}
