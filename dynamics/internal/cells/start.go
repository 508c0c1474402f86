package cells

import (
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/wide"
)

// FromSeries takes over from a cosine series.
func FromSeries(p *stepping.Problem, state *stepping.State) *Method {
	m := newMethod(p, state.Time)
	m.fillResolved(func(cells int) {
		points := max(cells, state.Points)
		transform, series, values := cosine.New(points), make([]float64, points), make([]float64, points)
		for i := range p.Species {
			copy(series, state.Of(i, state.Values))
			transform.Values(values, series)
			m.set(i, func(j int) float64 {
				if points == cells {
					return values[j]
				}
				return cosine.Sum(series, cosine.Point(j, cells))
			})
			if p.Density[i] && m.keepsMass(i) {
				restoreMean(m.of(i, m.u), wide.New(series[0]))
			}
		}
	}, state.Points)
	return m
}

// firstCells see whatever is too wide to be among the Peaks.
const firstCells = 64

// FromProfiles starts at t = 0.
func FromProfiles(p *stepping.Problem, profiles []Profile) *Method {
	m := newMethod(p, 0)
	least := firstCells
	for _, profile := range profiles {
		for _, peak := range slices.Concat(profile.Peaks, []float64{0, 1}) {
			least = max(least, cellsToSee(profile, peak))
		}
	}
	m.fillResolved(func(cells int) {
		for i, profile := range profiles {
			m.set(i, func(j int) float64 { return profile.At((float64(j) + 0.5) / float64(cells)) })
		}
	}, least)
	// What is still too sharp for the grid must at least keep its mass.
	for i, profile := range profiles {
		if m.HasSpace && (least > max(m.cells, firstCells) || m.roughnessOf(i) > reportedRoughness*m.Tolerance) {
			m.set(i, func(j int) float64 {
				return meanOver(profile, float64(j)/float64(m.cells), float64(j+1)/float64(m.cells))
			})
		}
	}
	m.Measure(m.State().Values)
	return m
}

// fillResolved fills finer and finer grids, until one resolves the state.
func (m *Method) fillResolved(fill func(cells int), least int) {
	cells := max(m.allowedCells(least), m.leastCells())
	for {
		m.allocate(cells, make([]wide.Float, m.Species*cells))
		fill(cells)
		finer := m.allowedCells(cells + cells/3)
		roughness, _ := m.roughness()
		if roughness <= 1 || finer <= cells {
			return
		}
		cells = finer
	}
}

func (m *Method) set(species int, value func(cell int) float64) {
	u := m.of(species, m.u)
	for j := range u {
		u[j] = wide.New(value(j))
	}
	if m.Density[species] {
		clampAtZero(u) // a history may miss 0 by its rounding
	}
}
