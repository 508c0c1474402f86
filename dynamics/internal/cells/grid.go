package cells

import (
	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// grid is all that depends on the number of cells. Its vectors hold one species
// after another.
type grid struct {
	cells     int
	transform *cosine.Transform
	averages  []average // for each term
	start     *rates    // F and its partials at the start of the step
	field     *rates    // F within it
	continues bool      // field still holds the terms at the end of the last step
	linear    linearSystem
	coupled   *coupledSystem // takes the place of linear and the diffusers, if there is transport
	diffusers [term.MaxSpecies]diffuser

	u, next   []wide.Float
	partial   [order][]wide.Float // the results in 1, 2, 3 and 4 parts
	increment []wide.Float
	drift     []wide.Float
	surprise  []wide.Float
	err       []wide.Float
	bends     []float64 // d·u_xx/u at the start of the step
	followed  []bool    // cells that count however small they are

	measured             bool // series and seriesSlopes belong to u
	series, seriesSlopes []float64
	scratch, doubts      []float64 // one species long
}

// BytesPerCell returns the working memory that a problem takes.
func BytesPerCell(p *stepping.Problem) int {
	const (
		wideBytes = 16
		// A species has about so many vectors, counted in wide numbers, and a row in each of a linearSystem's matrices.
		vectors, matrixCount = 19, 4
		// Bytes for what the species share, for a kernel's average, and for a species' differences.
		shared, bytesPerKernel, stencilBytes = 400, 320, 450
	)
	bytes := wideBytes*(p.Terms.Registers()+p.Species*(vectors+matrixCount*p.Species)) + shared
	for _, t := range p.Terms.Terms {
		if t.Filter.Kernel.HasWidth() && t.Filter.Order == 0 {
			bytes += bytesPerKernel
		}
	}
	if p.Transport != nil {
		_, averages := placeTerms(p.Terms, p.Species)
		unknowns := p.Species + len(averages)
		band := 2*bandReach(unknowns) + 1 // the Jacobian and its factors take a wide number between them
		bytes += wideBytes*(p.Transport.Flux.Registers()+unknowns*(band+1+p.Species)) + p.Species*stencilBytes
	}
	return bytes
}

func (g *grid) of(species int, vector []wide.Float) []wide.Float {
	return vector[species*g.cells:][:g.cells]
}

// allocate makes a grid for the present problem, with the state u.
func (m *Method) allocate(cells int, u []wide.Float) {
	size := m.Species * cells
	g := grid{
		cells: cells, u: u,
		transform: cosine.New(cells),
		averages:  newAverages(m.Terms, cells),
		linear:    newLinearSystem(m.Species, cells),
		bends:     make([]float64, size), followed: make([]bool, size),
		series: make([]float64, size), seriesSlopes: make([]float64, size),
		scratch: make([]float64, cells), doubts: make([]float64, cells),
	}
	var t *transport
	if m.Transport != nil {
		t = newTransport(m.Problem, cells)
		g.coupled = newCoupledSystem(t)
	}
	g.start = m.newRates(t, cells, term.Table.WideField)
	g.field = m.newRates(t, cells, term.Table.WideRateField)
	for _, v := range []*[]wide.Float{&g.next, &g.increment, &g.drift, &g.surprise, &g.err} {
		*v = make([]wide.Float, size)
	}
	for i := range m.Species {
		g.diffusers[i] = newDiffuser(cells)
	}
	for k := range g.partial {
		g.partial[k] = make([]wide.Float, size)
	}
	m.grid, m.prepared, m.quietSteps = g, false, 0
}
