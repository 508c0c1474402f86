package bifurcation_test

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// turingThreshold returns the least b at which a mode of the Brusselator has a
// root at 0, with d1 = 1 and l = 5, and that mode.
func turingThreshold(a, d2 float64) (b float64, mode int) {
	b = math.Inf(1)
	for n := 1; n < 100; n++ {
		k2 := float64(n*n) / 25
		if here := 1 + k2 + a*a*(1+k2)/(d2*k2); here < b {
			b, mode = here, n
		}
	}
	return b, mode
}

func brusselatorPlane(t rapid.TB, a float64, b, d2 bifurcation.Axis) *bifurcation.Plane {
	s := system(t, "brusselator", values{"a": a})
	plane, err := bifurcation.SweepPlane(context.Background(), s, equilibria(t, s)[0], b, d2, bifurcation.PlaneOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return plane
}

func TestAPlanesBordersLieFarCloserThanItsCells(t *testing.T) {
	const count, samples = 15, 120
	b, d2 := axis("b", 1, 7.9, count), axis("d2", 2, 12, count)
	plane := brusselatorPlane(t, 2, b, d2)
	located, nearest := 0, 0
	for k := range samples * samples {
		x, y := axis("b", b.From, b.To, samples).Value(k%samples), axis("d2", d2.From, d2.To, samples).Value(k/samples)
		var want bifurcation.Instability
		if threshold, _ := turingThreshold(2, y); x > threshold {
			want |= bifurcation.TuringInstability
		}
		if x > 5 {
			want |= bifurcation.HopfInstability
		}
		if i, j := plane.Locate(x, y); plane.Cells[j][i].Instability != want {
			located++
		}
		if plane.Cells[d2.Nearest(y)][b.Nearest(x)].Instability != want {
			nearest++
		}
	}
	if nearest == 0 || located > nearest/8 {
		t.Errorf("%d points are in the wrong region, against %d by the nearest cell", located, nearest)
	}
}

func TestTheTuringHopfPointIsFoundOnAnyGrid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := uniform(t, "a", 1.5, 2.5)
		b, d2 := axis("b", 1, 9, rapid.IntRange(5, 20).Draw(t, "columns")), axis("d2", 1.2, 10, rapid.IntRange(5, 20).Draw(t, "rows"))
		if rapid.Bool().Draw(t, "reversed") {
			b.From, b.To = b.To, b.From
		}
		points := brusselatorPlane(t, a, b, d2).TuringHopf
		if len(points) != 1 {
			t.Fatalf("the points are %+v", points)
		}
		p := points[0]
		threshold, mode := turingThreshold(a, p.Values[1])
		near(t, "b at the Hopf border", p.Values[0], 1+a*a, 1e-8)
		near(t, "b at the Turing border", p.Values[0], threshold, 1e-8)
		near(t, "ω", p.Omega, a, 1e-8)
		if p.TuringMode != mode || p.HopfMode != 0 || p.Tau != 0 {
			t.Errorf("got %+v, want mode %d", p, mode)
		}
	})
}

func TestWithADelayTheTuringHopfPointIsWhereTauStarMeetsTheTuringEdge(t *testing.T) {
	s := system(t, "fear", values{"d1": 0.02, "d2": 1, "l": 2})
	a, d2 := analyze(t, s), axis("d2", 0.6, 3, 7)
	d := sweep(t, s, a.Equilibrium, d2)
	plane, err := bifurcation.SweepPlane(t.Context(), s, a.Equilibrium, d2, axis("d1", 0.02, 0.021, 2), bifurcation.PlaneOptions{})
	if err != nil || len(d.TuringHopf) != 1 || len(plane.TuringHopf) != 2 {
		t.Fatalf("got %+v and %+v, %v", d.TuringHopf, plane, err)
	}
	p := d.TuringHopf[0]
	near(t, "d2 on the plane", plane.TuringHopf[0].Values[0], p.Values[0], 1e-9)
	roots, err := analyze(t, with(t, s, values{"d2": p.Values[0] - 1e-9, "tau": p.Tau - 1e-9})).Roots(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []bifurcation.Root{{Mode: p.TuringMode}, {Mode: p.HopfMode, Lambda: complex(0, p.Omega)}} {
		same := func(r bifurcation.Root) bool { return r.Mode == want.Mode && cmplx.Abs(r.Lambda-want.Lambda) < 1e-7 }
		if !slices.ContainsFunc(roots[:3], same) {
			t.Errorf("at %+v, the rightmost roots are %v", p, roots[:3])
		}
	}
}

func TestEachEdgeIsNamedByItsKind(t *testing.T) {
	turing, turingMode := turingThreshold(2, 8)
	own := func(species string) *dynamics.System {
		m, err := dynamics.ParseModel("own", []byte("[parameters]\nk = 0.5\ntau = 1\nl = 1\n[species.u]\n"+species))
		if err != nil {
			t.Fatal(err)
		}
		return m.System()
	}
	for _, c := range []struct {
		system *dynamics.System
		axis   bifurcation.Axis
		kind   bifurcation.EdgeKind
		value  float64
		mode   int
	}{
		{system(t, "brusselator", nil), axis("b", 1, 8, 9), bifurcation.TuringEdge, turing, turingMode},
		{system(t, "brusselator", values{"d2": 1}), axis("b", 8, 1, 9), bifurcation.HopfEdge, 5, 0},
		{system(t, "herd", nil), axis("beta", 0.3, 0.8, 9), bifurcation.HopfEdge, 1 / math.Sqrt(3), 0},
		{system(t, "herd", nil), axis("beta", 0.98, 1.2, 9), bifurcation.ExchangeEdge, 1, -1},
		{system(t, "fear", values{"p": 2, "q": 0.5}), axis("b", 2.05, 3, 9), bifurcation.FoldEdge, 2.0625, -1},
		{system(t, "blowflies", nil), axis("p", 1, 5, 9), bifurcation.ExchangeEdge, math.Exp(0.3), -1},
		{own("reaction = 'k - u'\nrange = [0, 2]"), axis("k", 1, 2.9, 9), bifurcation.RangeEdge, 2, -1},
		{own("reaction = '1 - k*u'"), axis("k", 0, 2, 9), bifurcation.RangeEdge, 0, -1},
		// Short waves obey u' = -n²(u + k u(t-τ)), which any delay upsets once k > 1.
		{own("diffusion = 1\nreaction = 'u*(1 - u) + k*dxx(u(t-tau))'"), axis("k", 0.2, 1.9, 4), bifurcation.RunawayEdge, 1, -1},
		// The delayed slope, 1 - n + n/β, outweighs the decay from β = 2 on.
		{system(t, "mackey-glass", values{"n": 4}), axis("beta", 1.5, 2.9, 9), bifurcation.CrossingEdge, 2, 0},
	} {
		d := sweep(t, c.system, equilibria(t, c.system)[0], c.axis)
		if len(d.Edges) != 1 || d.Edges[0].Kind != c.kind || d.Edges[0].Mode != c.mode {
			t.Errorf("along %v the edges are %+v; want %s in mode %d", c.axis, d.Edges, c.kind, c.mode)
			continue
		}
		near(t, string(c.kind), d.Edges[0].Value, c.value, 1e-6)
	}
}

// As c falls to 0 so does a density, and rounding decides the status beside that.
func TestNoiseBesideAnEndIsOneEdge(t *testing.T) {
	s := system(t, "memory", nil)
	edges := sweep(t, s, usualEquilibrium(t, s), axis("c", 0, 0.5, 21)).Edges
	if len(edges) < 2 || edges[1].Value < 0.01 || edges[0].Kind != bifurcation.ExchangeEdge || edges[0].Below != bifurcation.NoEquilibrium || edges[0].Above != bifurcation.AlwaysStable {
		t.Errorf("the edges are %+v", edges)
	}
}
