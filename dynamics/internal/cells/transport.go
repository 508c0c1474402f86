package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/wide"
)

// transport gives the whole rate of change, diffusion included, where F has
// derivatives in x. Fluxes are taken at the faces between cells, so what one cell
// loses the next gains.
type transport struct {
	*stepping.Problem
	cells       int
	Δx          float64
	differences []differences
	// plain has, for each term, the number of the one that it is a derivative of.
	plain []int

	flux, spare        []wide.Float // at the faces
	speeds, diffusions []float64
}

func newTransport(p *stepping.Problem, cells int) *transport {
	t := &transport{
		Problem: p, cells: cells, Δx: math.Pi * p.Terms.Length() / float64(cells),
		flux: make([]wide.Float, cells-1), spare: make([]wide.Float, cells-1),
		speeds: make([]float64, cells), diffusions: make([]float64, cells),
	}
	for range p.Species {
		t.differences = append(t.differences, newDifferences(cells, t.Δx))
	}
	for _, own := range p.Terms.Terms {
		own.Filter.Order = 0
		t.plain = append(t.plain, slices.Index(p.Terms.Terms, own))
	}
	return t
}

func (t *transport) diffusion(species int) float64 {
	return t.Damping(species, 1) * t.Terms.Length() * t.Terms.Length()
}

// shape fits the stencils to the start of a step, and evaluates it.
func (t *transport) shape(start *rates) {
	for i := range t.differences {
		d := &t.differences[i]
		for f := range d.smoothness {
			d.smoothness[f] = 1
		}
		if t.Density[i] {
			d.measure(start.Input(i), t.speeds)
		}
		d.shapeFaces()
		d.shapeCells()
	}
	t.runFields(start)
	for i := range t.differences {
		t.ownSlopes(t.speeds, start, i, 0, 0)
		t.ownSlopes(t.diffusions, start, i, 1, t.diffusion(i))
		t.differences[i].shapeUpwind(t.speeds, t.diffusions)
	}
	t.addUp(start)
}

// ownSlopes writes base plus the derivative of a species' flux by itself, or by its own gradient.
func (t *transport) ownSlopes(dst []float64, start *rates, species, order int, base float64) {
	for f := range dst {
		dst[f] = base
	}
	for k, p := range t.Transport.Flux.Partials {
		if p.Row == species && t.Terms.Terms[p.Term].Filter.Order == order && isOwn(t.Terms, t.plain[p.Term], species) {
			for f, slope := range start.faces.Partial(k) {
				dst[f] += coefficient(slope)
			}
		}
	}
}

// coefficient narrows a partial, and leaves out one that is singular.
func coefficient(slope wide.Float) float64 {
	x := flushed(slope)
	if !math.IsInf(x, 0) {
		return x
	}
	return 0
}

// runFields evaluates R and G, from the terms that are no derivatives.
func (t *transport) runFields(r *rates) {
	for k, own := range t.Terms.Terms {
		d, order, values := &t.differences[own.Species], own.Filter.Order, r.Input(t.plain[k])
		if order > 0 && t.Transport.Rest.UsesTerm(k) {
			d.atCells[order].apply(r.Input(k), values)
		}
		if !t.Transport.Flux.UsesTerm(k) {
			continue
		}
		d.atFaces[order].apply(r.faces.Input(k), values)
		if order == 0 && t.Density[own.Species] {
			clampAtZero(r.faces.Input(k)) // its past may be steep where it now is not
		}
	}
	r.WideField.Run()
	r.faces.Run()
}

// addUp sets the totals, from the fields.
func (t *transport) addUp(r *rates) {
	for i := range t.differences {
		d, u := &t.differences[i], r.Input(i)
		d.atFaces[1].apply(t.spare, u)
		wide.AddScaledTo(t.spare, r.faces.Rate(i), t.diffusion(i), t.spare)
		d.sharpen.apply(t.flux, t.spare)
		if d.upwinds {
			d.upwind.apply(t.spare, u)
			wide.AddScaledTo(t.flux, t.flux, 1, t.spare)
		}
		total := r.Rate(i)
		copy(total, t.flux)
		total[len(t.flux)] = wide.Float{}
		wide.AddScaledTo(total[1:], total[1:], -1, t.flux)
		wide.AddScaledTo(total, r.reaction(i), 1/t.Δx, total)
	}
}
