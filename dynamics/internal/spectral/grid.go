package spectral

import (
	"slices"

	"taustar/internal/cosine"
	"taustar/internal/term"
)

// grid is all that depends on the number of points. Its vectors hold cosine
// coefficients, one species after another.
type grid struct {
	points    int
	sizeIndex int // in gridSizes
	transform *cosine.Transform
	reaction
	uniform *term.Point
	damping []float64
	shifts  [term.MaxSpecies]float64 // what damping has in mode 1 beyond diffusion

	krogstad, adams ladder
	mayCruise       bool

	*point // the end of the last step

	stage, err []float64
	// Krogstad's steps share their scratch space with the changes of a cruise's step.
	spare               []float64
	rateA, rateB, rateC []float64
	jerk, nextJerk      []float64 // third derivatives of the last and the new cubic
	values              []float64 // one species long
}

func (g *grid) of(species int, vector []float64) []float64 {
	return vector[species*g.points : (species+1)*g.points]
}

// regrid moves the state u at time t to a grid of that many points, for the present problem.
func (m *Method) regrid(t float64, u []float64, points int) {
	size := m.Species * points
	g := grid{
		points: points, transform: m.transform, uniform: m.Terms.Point(),
		krogstad: newLadder(krogstad), adams: newLadder(adams), mayCruise: mayCruise(m.Problem), point: newTrail(m.Species, points),
		damping: make([]float64, size), stage: make([]float64, size), err: make([]float64, size), spare: make([]float64, (adamsOrder-1)*size),
		values: make([]float64, points),
	}
	if points != m.points {
		g.transform = cosine.New(points)
	}
	for k, v := range []*[]float64{&g.rateA, &g.rateB, &g.rateC, &g.jerk, &g.nextJerk} {
		*v = g.spare[k*size:][:size]
	}
	g.sizeIndex, _ = slices.BinarySearch(gridSizes, points)
	g.t = t
	had := len(u) / m.Species
	for i := range m.Species {
		copy(g.of(i, g.u), u[i*had:][:had])
		for k := range points {
			g.damping[i*points+k] = m.Damping(i, k)
		}
	}
	g.reaction = m.newReaction(g.transform)
	m.grid, m.stale, m.quietSteps = g, true, 0
}
