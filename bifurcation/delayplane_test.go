package bifurcation_test

import (
	"math/cmplx"
	"slices"
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
)

func planeOf(t *testing.T, s *dynamics.System, x, y bifurcation.Axis) *bifurcation.Plane {
	t.Helper()
	plane, err := bifurcation.SweepPlane(t.Context(), s, analyze(t, s).Equilibrium, x, y, bifurcation.PlaneOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return plane
}

// rootsAt returns those at a point of a plane.
func rootsAt(t *testing.T, p *bifurcation.Plane, x, y float64) []bifurcation.Root {
	t.Helper()
	roots, err := analyze(t, with(t, p.System, values{p.X.Parameter: x, p.Y.Parameter: y})).Roots(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return roots
}

func TestThePlaneOfTwoDelaysAgreesWithTheRoots(t *testing.T) {
	first, second := axis("tau1", 0, 8, 6), axis("tau2", 0, 2, 6)
	for _, axes := range [][2]bifurcation.Axis{{first, second}, {second, first}} {
		plane, stable := planeOf(t, system(t, "two-delays", nil), axes[0], axes[1]), 0
		for j, row := range plane.Cells {
			for i, cell := range row {
				x, y := plane.X.Value(i), plane.Y.Value(j)
				if rightmost := rootsAt(t, plane, x, y)[0]; cell.Stable != (real(rightmost.Lambda) < 0) {
					t.Errorf("at (%g, %g) the cell is %+v, and the rightmost root %v", x, y, cell, rightmost)
				}
				if cell.Stable {
					stable++
				}
			}
		}
		if stable == 0 || len(plane.DoubleHopf) == 0 {
			t.Fatalf("%d cells are stable, and the corners are %v", stable, plane.DoubleHopf)
		}
		for _, point := range plane.DoubleHopf {
			roots := rootsAt(t, plane, point.Values[0], point.Values[1])
			for k, ω := range point.Omegas {
				onAxis := func(r bifurcation.Root) bool {
					return r.Mode == point.Modes[k] && cmplx.Abs(r.Lambda-complex(0, ω)) < 1e-7
				}
				if !slices.ContainsFunc(roots[:4], onAxis) {
					t.Errorf("at %+v the roots are %v", point, roots[:4])
				}
			}
		}
	}
}

func TestAHopfEdgeHoldsTheOtherDelay(t *testing.T) {
	s := system(t, "two-delays", values{"tau1": 0})
	d := sweep(t, s, analyze(t, s).Equilibrium, axis("tau2", 0.5, 2, 4))
	i := slices.IndexFunc(d.Edges, func(e bifurcation.Edge) bool { return e.Kind == bifurcation.HopfEdge })
	if i < 0 {
		t.Fatalf("the edges are %+v", d.Edges)
	}
	e := d.Edges[i]
	roots, err := analyze(t, with(t, s, values{"tau2": e.Value})).Roots(t.Context())
	if err != nil || roots[0].Mode != e.Mode || cmplx.Abs(roots[0].Lambda-complex(0, e.Omega)) > 1e-7 {
		t.Errorf("at %+v the roots are %v, %v", e, roots, err)
	}
}
