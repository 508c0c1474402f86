package cells

import (
	"math"

	"taustar/internal/term"
	"taustar/internal/wide"
)

// differences are one species' stencils for a step. Face f lies between the
// cells f and f+1. They are of order four, but fade to order two where a density
// is so steep that they could make it negative.
type differences struct {
	cells int
	Δx    float64
	// smoothness is the share of order four at each face.
	smoothness []float64
	// By the order of the derivative. No flux has a second one.
	atFaces [term.MaxOrder]stencil
	atCells [term.MaxOrder + 1]stencil
	// sharpen turns a flux at the faces into one whose plain differences are of order four.
	sharpen stencil
	// upwind is the flux that is added where drift outruns diffusion within a cell.
	upwind  stencil
	upwinds bool
}

// stencilReach is how many cells either way a rate depends on.
const stencilReach = 3

func newDifferences(cells int, Δx float64) differences {
	faces := cells - 1
	return differences{
		cells: cells, Δx: Δx, smoothness: make([]float64, faces),
		atFaces: [...]stencil{newStencil(faces, 4), newStencil(faces, 4)},
		atCells: [...]stencil{newStencil(cells, 1), newStencil(cells, 5), newStencil(cells, 5)},
		sharpen: newStencil(faces, 3), upwind: newStencil(faces, 6),
	}
}

// measure sets the smoothness from a density's steepest ratio near each face. spare is as long as u.
func (d *differences) measure(u []wide.Float, spare []float64) {
	const gentle, steep = 3, 10
	for f := range d.smoothness {
		ratio := u[f].Over(u[f+1])
		spare[f] = 0
		if ratio > 0 {
			spare[f] = fade(max(ratio, 1/ratio), gentle, steep)
		}
	}
	for f := range d.smoothness {
		d.smoothness[f] = 1
		for _, share := range spare[max(f-2, 0):min(f+3, len(d.smoothness))] {
			d.smoothness[f] = min(d.smoothness[f], share)
		}
	}
}

func (d *differences) shapeFaces() {
	last := len(d.smoothness) - 1
	for f, φ := range d.smoothness {
		outer := -φ / 16
		d.atFaces[0][f].set(f-1, d.cells, outer, 0.5-outer, 0.5-outer, outer)
		outer, inner := φ/24/d.Δx, (1+φ/8)/d.Δx
		d.atFaces[1][f].set(f-1, d.cells, outer, -inner, inner, -outer)
		// At the ends there is no face, and no flux.
		before, after := -φ/24*float64(min(f, 1)), -φ/24*float64(min(last-f, 1))
		d.sharpen[f].set(f-1, last+1, before, 1+φ/12, after)
	}
}

func (d *differences) shapeCells() {
	for j := range d.cells {
		φ := 1.0
		for _, share := range d.smoothness[max(j-1, 0):min(j+1, len(d.smoothness))] {
			φ = min(φ, share)
		}
		d.atCells[0][j].set(j, d.cells, 1)
		outer, inner := φ/12/d.Δx, (0.5+φ/6)/d.Δx
		d.atCells[1][j].set(j-2, d.cells, outer, -inner, 0, inner, -outer)
		outer, inner = -φ/12/(d.Δx*d.Δx), (1+φ/3)/(d.Δx*d.Δx)
		d.atCells[2][j].set(j-2, d.cells, outer, inner, -2*(outer+inner), inner, outer)
	}
}

// shapeUpwind takes the species' speed and diffusion at each face. The flux is
// of order five where it is smooth, and elsewhere just enough to keep it positive.
func (d *differences) shapeUpwind(speeds, diffusions []float64) {
	d.upwinds = false
	for f, φ := range d.smoothness {
		speed, before, after := math.Abs(speeds[f]), speeds[max(f-1, 0)], speeds[min(f+1, len(d.smoothness)-1)]
		if before*after < 0 {
			speed = max(speed, math.Abs(before), math.Abs(after)) // a standing shock has none at its middle
		}
		excess := max(speed/2-max(diffusions[f], 0)/d.Δx, 0)
		high := excess * φ / 30
		inner := 10*high + excess*(1-φ)
		d.upwind[f].set(f-2, d.cells, -high, 5*high, -inner, inner, -5*high, high)
		d.upwinds = d.upwinds || excess > 0
	}
}
