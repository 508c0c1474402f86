package term

import "taustar/internal/expr"

// Point evaluates F and its exact derivatives at a state that is uniform in
// space and constant in time. It is not safe for concurrent use.
type Point struct {
	table   Table
	machine expr.Point
	// rounding is nil until it is first needed.
	rounding *expr.Rounding
}

// Point returns an evaluator for uniform states.
func (t Table) Point() *Point { return &Point{table: t, machine: t.jacobian.Point(t.values)} }

// At evaluates the rates and partials at a state, without allocating.
func (p *Point) At(state []float64) {
	inputs := p.machine.Inputs[p.table.parameters:]
	for k, t := range p.table.Terms {
		inputs[k] = t.Filter.Uniform() * state[t.Species]
	}
	p.machine.Run()
}

// AtTerms is like At, with a value of its own for each term.
func (p *Point) AtTerms(values []float64) {
	copy(p.machine.Inputs[p.table.parameters:], values)
	p.machine.Run()
}

// Rounding bounds the rounding error of each species' F at the last state.
func (p *Point) Rounding() (bounds [MaxSpecies]float64) {
	if p.rounding == nil {
		p.rounding = new(p.machine.Rounding(p.table.species))
	}
	p.rounding.Run()
	for i := range p.table.species {
		bounds[i] = p.rounding.Output(i) + Underflow
	}
	return bounds
}

// Underflow is the error of a product too small to keep its digits.
const Underflow = 1e-300

// Rate returns a species' F at the last state.
func (p *Point) Rate(species int) float64 { return p.machine.Output(species) }

// Partial returns the k-th of the table's Partials at the last state.
func (p *Point) Partial(k int) float64 { return p.machine.Output(p.table.species + k) }

// Second returns F's second derivative at the last state, applied to two
// directions. A direction has one complex displacement for each term.
func (p *Point) Second(a, b []complex128) [MaxSpecies]complex128 { return p.multilinear(a, b) }

// Third returns F's third derivative at the last state, applied to three directions.
func (p *Point) Third(a, b, c []complex128) [MaxSpecies]complex128 { return p.multilinear(a, b, c) }

// multilinear sums a real form over each choice of real and imaginary parts.
func (p *Point) multilinear(directions ...[]complex128) (sum [MaxSpecies]complex128) {
	machine := p.table.higher()[len(directions)-2].Point(p.machine.Inputs)
	for choice := range 1 << len(directions) {
		weight := complex(1, 0)
		for d, direction := range directions {
			imaginary := choice>>d&1 == 1
			if imaginary {
				weight *= 1i
			}
			for k, z := range direction {
				part := real(z)
				if imaginary {
					part = imag(z)
				}
				machine.Inputs[p.table.directionInput(d, k)] = part
			}
		}
		machine.Run()
		for i := range p.table.species {
			sum[i] += weight * complex(machine.Output(i), 0)
		}
	}
	return sum
}
