package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/packed"
	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// gridSizes have small factors, for the FFT that gives the observer its modes.
var gridSizes = []int{8, 12, 16, 24, 32, 48, 64, 96, 128, 160, 192, 256, 320, 384, 512, 640, 768, 1024, 1280, 1536, 2048, 2560, 3072, MaxCells}

const (
	// MaxCells is the finest grid.
	MaxCells = 4096
	// cellsPerMode is how many cells do the work of one mode of a series.
	cellsPerMode = 2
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
	const wideBytes, vectors, shared = 16, 19, 400
	const bytesPerKernel, stencilBytes = 320, 450
	bytes := wideBytes*(p.Terms.Registers()+p.Species*(vectors+4*p.Species)) + shared
	for _, t := range p.Terms.Terms {
		if t.Filter.Kernel.HasWidth() && t.Filter.Order == 0 {
			bytes += bytesPerKernel
		}
	}
	if p.Transport != nil {
		_, averages := placeTerms(p.Terms, p.Species)
		unknowns := p.Species + len(averages)
		bytes += wideBytes*(p.Transport.Flux.Registers()+unknowns*(2*bandReach(unknowns)+2+p.Species)) + p.Species*stencilBytes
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
		cells: cells, transform: cosine.New(cells),
		u: u, bends: make([]float64, size), followed: make([]bool, size), series: make([]float64, size), seriesSlopes: make([]float64, size),
		linear: newLinearSystem(m.Species, cells), scratch: make([]float64, cells), doubts: make([]float64, cells),
	}
	var t *transport
	if m.Transport != nil {
		t = newTransport(m.Problem, cells)
		g.coupled = newCoupledSystem(t)
	}
	g.start, g.field = m.newRates(t, cells, term.Table.WideField), m.newRates(t, cells, term.Table.WideRateField)
	g.averages = newAverages(m.Terms, cells)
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

// hopRate returns d/Δx², the rate at which a species moves to each next cell.
// With transport, d is the least over the habitat.
func (m *Method) hopRate(species int) float64 {
	if !m.HasSpace {
		return 0
	}
	damping := m.Damping(species, 1)
	if m.Transport != nil {
		const vanishing = 0.01 // of its greatest, as u·u_x does at an edge
		r := m.Transport.Smoothing[species]
		if r.Least < 0 || r.Least > vanishing*r.Most {
			damping = max(damping+r.Least, 0)
		}
	}
	return m.perCell(damping)
}

// perCell turns a rate of diffusion in mode 1 into a rate of hops.
func (m *Method) perCell(damping float64) float64 {
	perRadian := float64(m.cells) / math.Pi
	return damping * perRadian * perRadian
}

// splits reports whether a species' diffusion is a part of the step of its own.
func (m *Method) splits(species int) bool { return m.Transport == nil && m.hopRate(species) > 0 }

// allowedCells returns the first grid of at least that many cells, or the finest allowed.
func (m *Method) allowedCells(cells int) int {
	switch {
	case !m.HasSpace:
		return 1
	case m.FixedPoints > 0:
		return m.FixedPoints
	}
	at, _ := slices.BinarySearch(gridSizes, min(cells, MaxCells))
	for at > 0 && gridSizes[at] > m.MostPoints {
		at--
	}
	return gridSizes[at]
}

// regrid moves the state, and the curve that leads to it, to another grid.
func (m *Method) regrid(cells int) {
	resampler := packed.Resampler{Smooth: m.Transport != nil}
	u, moved := make([]wide.Float, m.Species*cells), make([]float64, cells)
	for i := range m.Species {
		values, form := m.packedAt(i, m.t)
		m.resample(&resampler, i, form, moved, values)
		for j, x := range moved {
			u[i*cells+j] = form.Unpack(x)
		}
	}
	m.allocate(cells, u)
	if m.stale {
		return
	}
	for k, old := range m.recent.nodes {
		node := past.Node{From: m.t, Time: old.Time, Joined: k, Points: cells, OnCells: true, Forms: old.Forms, Data: make([]float64, len(u))}
		for i := range m.Species {
			m.resample(&resampler, i, old.Forms[i], node.Row(i), old.Row(i))
		}
		m.recent.nodes[k] = node
		m.Past.Push(node, nil)
	}
}

// leastCells holds the modes that could grow, and keeps the delayed terms from
// falling between cells.
func (m *Method) leastCells() int {
	const readingLoss = 4 // a feature is resolved by a dozen cells, and seen by three
	least := m.LeastModes
	if m.moves {
		// Fluxes and kernels err more in a mode's rate than diffusion does, and near a threshold that decides the pattern.
		const cellsPerGrowingMode, mostGenerous = 8, 128
		least = max(least, min(cellsPerGrowingMode*least, mostGenerous))
	}
	for _, lag := range m.Lags {
		least = max(least, m.Past.PointsAt(m.t-lag)/readingLoss)
	}
	return m.allowedCells(least)
}

const (
	// spatialOrder is the power of Δx with which the roughness falls.
	spatialOrder = 6
	// A coarser grid must be this far under the tolerance, for this many steps.
	coarseningMargin, coarseningPatience = 3, 12
	// reportedRoughness allows for the roughness being a cautious estimate.
	reportedRoughness = 10
	// longestJump bounds a change of grid that rests on a wild estimate.
	longestJump = 2
)

// fitGrid refines or coarsens the grid after a step.
func (m *Method) fitGrid() {
	if !m.HasSpace || m.FixedPoints > 0 {
		return
	}
	roughness, species := m.roughness()
	cells := m.cells
	enough := func(margin float64) int {
		factor := math.Pow(margin*roughness, 1.0/spatialOrder)
		return 1 + int(float64(m.cells)*min(max(factor, 1.0/longestJump), longestJump))
	}
	switch {
	case roughness > 1:
		cells, m.quietSteps = enough(1), 0
	case m.allowedCells(enough(coarseningMargin)) >= m.cells:
		m.quietSteps = 0
	case m.quietSteps >= coarseningPatience:
		cells = enough(coarseningMargin)
	default:
		m.quietSteps++
	}
	cells = max(m.allowedCells(cells), m.leastCells())
	if cells <= m.cells && roughness > reportedRoughness && !m.smoothing(species) {
		m.Report(stepping.GridTooCoarse, species)
	}
	if cells != m.cells {
		m.regrid(cells)
	}
}

// smoothing reports whether diffusion is still wearing down a corner or a jump
// that the species was given. That is soon over, and leaves no error behind.
func (m *Method) smoothing(species int) bool {
	const hops, longest = 30, 0.5
	age, hopRate := m.t-m.roughSince, m.hopRate(species)
	for i := 0; i < m.Species && hopRate == 0; i++ {
		hopRate = m.hopRate(i) // it may only have the corner from one that does diffuse
	}
	return age*hopRate < hops && hops*m.Rate < longest*hopRate
}
