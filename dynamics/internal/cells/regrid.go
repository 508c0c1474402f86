package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/packed"
	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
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
		form.UnpackEach(u[i*cells:], moved)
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
		m.Past.Push(&node)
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
	if cells <= m.cells && roughness > reportedRoughness && !m.wearsDown(species) {
		m.Report(stepping.GridTooCoarse, species)
	}
	if cells != m.cells {
		m.regrid(cells)
	}
}

// wearsDown reports whether diffusion is still wearing down a corner or a jump
// that the species was given. That is soon over, and leaves no error behind.
func (m *Method) wearsDown(species int) bool {
	// It takes so many hops, which may last this share of the model's time scale.
	const hops, longest = 30, 0.5
	age, hopRate := m.t-m.roughSince, m.hopRate(species)
	for i := 0; i < m.Species && hopRate == 0; i++ {
		hopRate = m.hopRate(i) // it may only have the corner from one that does diffuse
	}
	return age*hopRate < hops && hops*m.Rate < longest*hopRate
}
