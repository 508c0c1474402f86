package bifurcation_test

import (
	"math"
	"testing"

	"taustar/bifurcation"
)

func TestEdgesOfOneSpeciesAndOfBranchesThatJump(t *testing.T) {
	const (
		harvest = "[parameters]\np = 0.1\n[species.u]\nreaction = 'u*(1 - u) - p'"
		// Its folds are at p = ±2/√27.
		cubic  = "[parameters]\np = 0\n[species.u]\nreaction = 'p + u - u^3'\nrange = [-3, 3]"
		lorenz = "[parameters]\np = 20\n[species.x]\nreaction = '10*(y - x)'\nrange = [-30, 30]\n[species.y]\nreaction = 'p*x - y - x*z'\nrange = [-30, 30]\n" +
			"[species.z]\nreaction = 'x*y - 8/3*z'\nrange = [-10, 60]"
	)
	fold := 2 / math.Sqrt(27)
	for _, c := range []struct {
		model    string
		start    []float64
		from, to float64
		edges    map[bifurcation.EdgeKind]float64
	}{
		{harvest, []float64{0.5 + math.Sqrt(0.15)}, 0, 0.5, map[bifurcation.EdgeKind]float64{bifurcation.FoldEdge: 0.25}},
		{cubic, []float64{-1}, -1, 1, map[bifurcation.EdgeKind]float64{bifurcation.FoldEdge: fold}},
		{cubic, []float64{1}, -1, 1, map[bifurcation.EdgeKind]float64{bifurcation.FoldEdge: -fold}},
		{lorenz, []float64{math.Sqrt(152.0 / 3), math.Sqrt(152.0 / 3), 19}, 0, 40, map[bifurcation.EdgeKind]float64{bifurcation.ExchangeEdge: 1, bifurcation.HopfEdge: 470.0 / 19}},
	} {
		d, err := bifurcation.Sweep(t.Context(), system(t, c.model, nil), c.start, bifurcation.Axis{Parameter: "p", From: c.from, To: c.to, Count: 21}, nil)
		if err != nil || len(d.Edges) != len(c.edges) {
			t.Fatalf("from %v the edges are %+v (%v)", c.start, d.Edges, err)
		}
		for _, e := range d.Edges {
			if want, ok := c.edges[e.Kind]; !ok || math.Abs(e.Value-want) > 1e-6 {
				t.Errorf("from %v there is the edge %+v, want one of %v", c.start, e, c.edges)
			}
		}
	}
}

// At p = 1.5 a root is 0, and iω + 1 + z/2 = 3z²/2 has ω = √11/2 where |z| = 1.
func TestCrossingsOfTwoLagsBesideARootAtZero(t *testing.T) {
	const model = "[parameters]\np = 1.4999999\ntau = 1\n[species.u]\nreaction = '-u - u^3 - u(t-tau)/2 + p*u(t-2*tau)'\nrange = [-1e-5, 1e-5]"
	crossings, ω := analyze(t, system(t, model, nil)).Crossings, math.Sqrt(11)/2
	if len(crossings) < 10 {
		t.Fatalf("the crossings are %v", crossings)
	}
	for j, c := range crossings {
		near(t, "ω", c.Omega, ω, 1e-5)
		near(t, "τ", c.Tau, crossings[0].Tau+2*math.Pi*float64(j)/ω, 1e-4)
	}
}

func BenchmarkAnalysisOfATwoFoldLag(b *testing.B) {
	s := system(b, "[parameters]\ntau = 1\n[species.u]\nreaction = '-u - u(t-tau)/2 + 1.2*u(t-2*tau)'\nrange = [-1, 1]", nil)
	for b.Loop() {
		if _, err := bifurcation.Analyze(s, []float64{0}); err != nil {
			b.Fatal(err)
		}
	}
}
