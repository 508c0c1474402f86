package orbit

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"taustar/dynamics"
)

// problem is what all orbits of one equilibrium share.
type problem struct {
	system *dynamics.System
	scale  []float64 // of each species
	// linearModes is how many modes the linear theory says can matter.
	linearModes int
}

func (p *problem) at(τ float64) (*dynamics.System, error) { return p.system.With(dynamics.Delay, τ) }

// equations are the Galerkin conditions ω U_θ - D U_xx - F = 0 for one shape.
// F is evaluated on a grid a little finer than the series.
type equations struct {
	*problem
	shape
	places, times         int
	toPlaces, fromPlaces  []float64
	toTimes, fromTimes    []float64
	half, shifted, phases []float64

	current *dynamics.System // the one that field is made for
	field   *dynamics.Field
	omega   float64
	probe   [4][]float64 // a direction's values, by argument, for one species
	product []float64    // the Jacobian times it, by species
}

func (p *problem) equations(s shape) *equations {
	e := &equations{problem: p, shape: s, places: 1, times: 2 * (s.harmonics + s.harmonics/4 + 1)}
	if s.modes > 1 {
		e.places = s.modes + 2 + s.modes%2
	}
	e.toPlaces, e.fromPlaces = cosineMatrices(s.modes, e.places)
	e.toTimes, e.fromTimes = make([]float64, s.width()*e.times), make([]float64, e.times*s.width())
	for i := range e.times {
		basis := e.fromTimes[i*s.width():][:s.width()]
		fourierBasis(basis, 2*math.Pi*float64(i)/float64(e.times))
		for k, value := range basis {
			e.toTimes[k*e.times+i], basis[k] = value, value*float64(min(k+1, 2))/float64(e.times)
		}
	}
	e.half, e.shifted, e.phases = make([]float64, s.modes*e.times), make([]float64, s.modes*s.width()), make([]float64, s.width())
	for a := range e.probe {
		e.probe[a] = make([]float64, e.places*e.times)
	}
	e.product = make([]float64, s.species*e.places*e.times)
	return e
}

// spread writes one species' value and mean on the grid, now or a delay ago.
func (e *equations) spread(value, mean, x []float64, species int, delayed bool) {
	block := e.block(x, species)
	if delayed {
		delay(e.shifted, block, e.phases)
		block = e.shifted
	}
	multiply(e.half, block, e.toTimes, e.width())
	floats.Scale(e.scale[species], e.half)
	multiply(value, e.toPlaces, e.half, e.modes)
	for j := range e.places {
		copy(mean[j*e.times:], e.half[:e.times])
	}
}

// gather writes ω x_θ - D x_xx - f for one species, given f on the grid.
func (e *equations) gather(dst, x, f []float64, species int) {
	multiply(e.half, e.fromPlaces, f, e.places)
	floats.Scale(-1/e.scale[species], e.half)
	multiply(e.block(dst, species), e.half, e.fromTimes, e.times)
	for m := range e.modes {
		out, row := e.row(dst, species, m), e.row(x, species, m)
		addRate(out, row, e.omega)
		floats.AddScaled(out, e.current.Damping(species, m*e.stride), row)
	}
}

// residual evaluates the equations, and leaves the Jacobian at s ready for apply.
func (e *equations) residual(dst []float64, s series) bool {
	if e.current == nil || e.system.Model().DelayIsCoefficient() {
		var err error
		if e.current, err = e.at(s.tau()); err != nil {
			return false
		}
		e.field = e.current.Field(e.places * e.times)
	}
	e.omega = s.omega()
	fourierBasis(e.phases, e.omega*s.tau())
	for i := range e.species {
		e.spread(e.field.Input(dynamics.Now, i), e.field.Input(dynamics.Mean, i), s.x, i, false)
		e.spread(e.field.Input(dynamics.Past, i), e.field.Input(dynamics.PastMean, i), s.x, i, true)
	}
	e.field.Run()
	for i := range e.species {
		e.gather(dst, s.x, e.field.Rate(i), i)
	}
	e.mask(dst)
	return floats.Norm(dst[:e.size()], 1) < math.Inf(1)
}

// apply multiplies a change in the coefficients by the Jacobian.
func (e *equations) apply(dst, x []float64) {
	points := e.places * e.times
	clear(e.product)
	for i := range e.species {
		e.spread(e.probe[dynamics.Now], e.probe[dynamics.Mean], x, i, false)
		looked := false
		for k, p := range e.system.Partials() {
			if p.Column != i {
				continue
			}
			if p.By.Delayed() && !looked {
				e.spread(e.probe[dynamics.Past], e.probe[dynamics.PastMean], x, i, true)
				looked = true
			}
			sum, direction := e.product[p.Row*points:][:points], e.probe[p.By][:points]
			for j, slope := range e.field.Partial(k)[:points] {
				sum[j] += slope * direction[j]
			}
		}
	}
	for i := range e.species {
		e.gather(dst, x, e.product[i*points:][:points], i)
	}
	e.mask(dst)
}

// preconditioner inverts the Jacobian with its coefficients averaged over the
// orbit, which has a small block for each mode and harmonic. A little damping
// keeps the block of the Hopf pair from being singular.
func (e *equations) preconditioner() func(dst, x []float64) {
	n := 2 * e.species
	means := make([]float64, len(e.system.Partials()))
	for k, p := range e.system.Partials() {
		means[k] = floats.Sum(e.field.Partial(k)) / float64(e.places*e.times) * e.scale[p.Column] / e.scale[p.Row]
	}
	inverses := make([]float64, e.modes*(e.harmonics+1)*n*n)
	block := mat.NewDense(n, n, nil)
	add := func(row, column int, re, im float64) {
		for _, entry := range [4]struct {
			i, j  int
			value float64
		}{{0, 0, re}, {1, 1, re}, {0, 1, im}, {1, 0, -im}} {
			block.Set(2*row+entry.i, 2*column+entry.j, block.At(2*row+entry.i, 2*column+entry.j)+entry.value)
		}
	}
	each := func(visit func(m, j int, inverse []float64)) {
		for b := range e.modes * (e.harmonics + 1) {
			if m, j := b/(e.harmonics+1), b%(e.harmonics+1); !e.mirrored || (m+j)%2 == 0 {
				visit(m, j, inverses[b*n*n:][:n*n])
			}
		}
	}
	each(func(m, j int, inverse []float64) {
		block.Zero()
		for i := range e.species {
			add(i, i, e.current.Damping(i, m*e.stride)+0.05*e.omega, float64(j)*e.omega)
		}
		for k, p := range e.system.Partials() {
			switch {
			case p.By.Averaged() && m > 0:
			case p.By.Delayed() && j > 0:
				add(p.Row, p.Column, -means[k]*e.phases[2*j-1], means[k]*e.phases[2*j])
			default:
				add(p.Row, p.Column, -means[k], 0)
			}
		}
		_ = mat.NewDense(n, n, inverse).Inverse(block) // a poor inverse only slows GMRES
	})
	return func(dst, x []float64) {
		clear(dst)
		each(func(m, j int, inverse []float64) {
			var in [2 * dynamics.MaxSpecies]float64
			at, parts := max(2*j-1, 0), min(j+1, 2)
			for i := range e.species {
				copy(in[2*i:], e.row(x, i, m)[at:at+parts])
			}
			for i := range e.species {
				for part := range parts {
					e.row(dst, i, m)[at+part] = floats.Dot(inverse[(2*i+part)*n:][:n], in[:n])
				}
			}
		})
		copy(dst[e.size():], x[e.size():])
	}
}
