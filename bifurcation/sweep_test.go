package bifurcation_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/memory"
)

func axis(name string, from, to float64, count int) bifurcation.Axis {
	return bifurcation.Axis{Parameter: name, From: from, To: to, Count: count}
}

func sweep(t *testing.T, s *dynamics.System, equilibrium []float64, x bifurcation.Axis) *bifurcation.Diagram {
	t.Helper()
	d, err := bifurcation.Sweep(t.Context(), s, equilibrium, x, nil)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestDoubleHopfPointsDoNotDependOnTheGrid(t *testing.T) {
	s := system(t, "schooling", nil)
	for _, x := range []bifurcation.Axis{axis("beta", 0.01, 1, 7), axis("β", 1, 0.01, 300)} {
		found := sweep(t, s, equilibria(t, s)[0], x).DoubleHopf
		if len(found) != 2 || found[0].Modes != [2]int{0, 1} || found[1].Modes != [2]int{0, 1} {
			t.Fatalf("%v: found %v", x, found)
		}
		near(t, "β", found[0].Values[0], 0.0255955, 1e-7)
		near(t, "τ", found[0].Tau, 709.580, 1e-3)
		near(t, "β", found[1].Values[0], 0.945881, 1e-6)
		near(t, "τ", found[1].Tau, 2.31807, 1e-5)
	}
}

func TestSweepFollowsEitherEquilibriumToTheFold(t *testing.T) {
	s := system(t, "schooling", nil)
	for k, start := range equilibria(t, s) {
		d := sweep(t, s, start, axis("alpha", 0.3, 2.5, 23))
		for _, p := range d.Points {
			all := equilibria(t, with(t, s, values{"alpha": p.Value}))
			if (len(all) == 0) != (p.Status == bifurcation.NoEquilibrium) {
				t.Fatalf("α = %g: status %d, with equilibria %v", p.Value, p.Status, all)
			}
			if len(all) > 0 {
				near(t, "u*", p.Equilibrium[0], all[k][0], 1e-10)
			}
		}
		fold := d.Edges[len(d.Edges)-1]
		near(t, "fold", fold.Value, 16.0/9, 1e-6)
		if !fold.Fold || fold.Above != bifurcation.NoEquilibrium {
			t.Errorf("edges %+v", d.Edges)
		}
	}
}

func TestSweepMarksAJumpBetweenBranches(t *testing.T) {
	s := system(t, "[parameters]\nc = -1\n[species.y]\nreaction = 'c + 3*y - y^3'\nrange = [-4, 4]", nil)
	d := sweep(t, s, equilibria(t, s)[0], axis("c", -3, 3, 20))
	if len(d.Edges) != 1 || !d.Edges[0].Fold {
		t.Fatalf("edges %+v", d.Edges)
	}
	near(t, "fold", d.Edges[0].Value, 2, 1e-6)
}

// Herd's mode 1 has the trace (1-β²)/2 - (d1+d2)/l² at τ = 0.
func TestSweepFindsWhereH1Fails(t *testing.T) {
	s := system(t, "herd", values{"d2": 0.1})
	d := sweep(t, s, equilibria(t, s)[0], axis("d1", 0.2, 2, 10))
	if len(d.Edges) != 1 || d.Edges[0].Below != bifurcation.UnstableWithoutDelay || d.Edges[0].Fold {
		t.Fatalf("edges %+v", d.Edges)
	}
	near(t, "d1", d.Edges[0].Value, 0.18*2.25-0.1, 1e-9)
}

func TestCurvesRepeatAfterAPeriod(t *testing.T) {
	s := system(t, "schooling", nil)
	curves := sweep(t, s, equilibria(t, s)[0], axis("beta", 0.3, 0.5, 3)).Curves(60, 5)
	got := map[[2]int]float64{}
	for _, c := range curves {
		got[[2]int{c.Mode, c.Lap}] = c.Tau[2]
	}
	if len(curves) != 3 {
		t.Fatalf("curves %v", curves)
	}
	near(t, "τ_0^0", got[[2]int{0, 0}], 19.7545272, 1e-6)
	near(t, "τ_1^1", got[[2]int{1, 1}], 6.09726813+2*3.14159265359/0.163515318, 1e-6)
}

func herdPlane(t testing.TB, count int) *bifurcation.Plane {
	s := system(t, "herd", nil)
	plane, err := bifurcation.SweepPlane(t.Context(), s, equilibria(t, s)[0], axis("d2", 0, 2, count), axis("d1", 0.5, 2.5, count), bifurcation.PlaneOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return plane
}

func TestHerdRegions(t *testing.T) {
	plane := herdPlane(t, 41)
	for _, c := range []struct {
		d1, d2 float64
		region string
	}{{1, 0.4, "R10"}, {1, 0.45, "R01"}, {1.4, 0, "R10"}, {1.5, 0, "R01"}, {2.5, 2, "R00"}} {
		if got := plane.Cells[plane.Y.Nearest(c.d1)][plane.X.Nearest(c.d2)].Region(); got != c.region {
			t.Errorf("d1 = %g, d2 = %g is in %s, want %s", c.d1, c.d2, got, c.region)
		}
	}
	// Mode 1 has a crossing while B < C, where B = d2·k·(d1·k - (1-β²)/2) and C = rβ(1-β²)/2.
	for j, row := range plane.Cells {
		for i, cell := range row {
			const k = 1 / 2.25
			if b := plane.X.Value(i) * k * (plane.Y.Value(j)*k - 0.18); (b > 0.432) != (cell.Region() == "R00") {
				t.Errorf("d1 = %g, d2 = %g is in %s", plane.Y.Value(j), plane.X.Value(i), cell.Region())
			}
		}
	}
	i := slices.IndexFunc(plane.DoubleHopf, func(p bifurcation.DoubleHopf) bool { return p.Values[1] == 1 })
	if i < 0 {
		t.Fatalf("no double Hopf point at d1 = 1 in %v", plane.DoubleHopf)
	}
	near(t, "d2*", plane.DoubleHopf[i].Values[0], 0.430623, 1e-6)
}

func TestMapAgreesWithSingleAnalyses(t *testing.T) {
	s := system(t, "schooling", values{"alpha": 2.5}) // no equilibrium to start from
	plane, err := bifurcation.SweepPlane(t.Context(), s, nil, axis("alpha", 0.5, 3, 40), axis("gamma", 0.15, 0.35, 9), bifurcation.PlaneOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for j, row := range plane.Cells {
		for i, cell := range row {
			there, want := with(t, s, values{"alpha": plane.X.Value(i), "gamma": plane.Y.Value(j)}), bifurcation.NoEquilibrium
			if len(equilibria(t, there)) > 0 {
				a := analyze(t, there)
				want = a.Status()
				if a.Critical != nil {
					near(t, "τ*", cell.Tau, a.Critical.Tau, 1e-8)
				}
			}
			if cell.Status != want {
				t.Errorf("α = %g, γ = %g: status %d, want %d", plane.X.Value(i), plane.Y.Value(j), cell.Status, want)
			}
		}
	}
}

func TestMapStopsAndRefuses(t *testing.T) {
	s := system(t, "herd", nil)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := bifurcation.SweepPlane(ctx, s, nil, axis("d1", 1, 2, 2000), axis("d2", 1, 2, 2000), bifurcation.PlaneOptions{Progress: func(float64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	for want, y := range map[string]bifurcation.Axis{
		"4 million": axis("d2", 1, 2, 2001), "twice": axis("d1", 0, 1, 5), "negative": axis("d2", -1, 1, 5),
		`"beta"`: axis("bta", 0, 1, 5), "at least 2": axis("d2", 0, 1, 1),
	} {
		_, err := bifurcation.SweepPlane(t.Context(), s, nil, axis("d1", 1, 2, 2000), y, bifurcation.PlaneOptions{})
		if !errors.As(err, new(*input.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", y, err, want)
		}
	}
}

// The second map has ten times the points of the first.
func BenchmarkMap(b *testing.B) {
	for _, side := range []int{200, 632} {
		b.Run(fmt.Sprintf("%dx%[1]d", side), func(b *testing.B) {
			for b.Loop() {
				herdPlane(b, side)
			}
		})
	}
}

// BenchmarkPapersSweeps has each paper's model along each of its parameters, and over
// each two that follow one another, at the explorer's usual sizes.
func BenchmarkPapersSweeps(b *testing.B) {
	for _, model := range []string{"schooling", "cooperation", "herd", "fear"} {
		s := system(b, model, nil)
		u := usualEquilibrium(b, s)
		around := func(i, count int) bifurcation.Axis {
			return axis(s.Model().Parameters[i].Name, s.Value(i)/4, 2*s.Value(i), count)
		}
		others := len(s.Model().Parameters) - 1 // τ is the last
		b.Run("diagrams/"+model, func(b *testing.B) {
			for b.Loop() {
				for i := range others {
					if _, err := bifurcation.Sweep(b.Context(), s, u, around(i, 200), nil); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
		b.Run("planes/"+model, func(b *testing.B) {
			for b.Loop() {
				for i := 1; i < others; i++ {
					if _, err := bifurcation.SweepPlane(b.Context(), s, u, around(i-1, 100), around(i, 100), bifurcation.PlaneOptions{Workers: 1}); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

func TestASweepOverManyOrdersOfMagnitudeHasNoFalseEdge(t *testing.T) {
	s := system(t, "[parameters]\nK = 1\ntau = 2\n"+reactions(`N = "N*(1 - N(t-tau)/K)"`), nil)
	d := sweep(t, s, []float64{1}, axis("K", 1e-12, 1e12, 3))
	for _, p := range d.Points {
		near(t, "N*", p.Equilibrium[0], p.Value, 1e-12*p.Value)
	}
	if len(d.Edges) > 0 {
		t.Errorf("edges %+v", d.Edges)
	}
}

// Here mode 1's stable interval ends where a real root passes through zero.
func TestARealRootMakesNoDoubleHopfPoint(t *testing.T) {
	s := system(t, strings.NewReplacer("1.2*", "2.4*", "0.2*v", "0.05*v", "= 0.1", "= 'd1'", "l = 1", "l = 1.7\nd1 = 0.06").Replace(maturing), values{"m": 0.2})
	d := sweep(t, s, analyze(t, s).Equilibrium, axis("d1", 0.06, 0.075, 2))
	realRoot := func(c bifurcation.Crossing) bool { return c.Omega == 0 }
	if !slices.ContainsFunc(d.Points[0].Crossings, realRoot) || len(d.DoubleHopf) > 0 {
		t.Errorf("double Hopf points %v, from the crossings %v", d.DoubleHopf, d.Points[0].Crossings)
	}
}

// Toward d1 = 0 each point has more and more modes, so those at the other end say little of the whole.
func TestASweepThatIsTooLargeIsRefusedWithACountThatWorks(t *testing.T) {
	const limit = 4 << 20
	ctx, s := memory.WithLimit(t.Context(), limit), system(t, "herd", values{"l": 20, "d1": 3})
	u := usualEquilibrium(t, s)
	_, err := bifurcation.Sweep(ctx, s, u, axis("d1", 0.01, 3, 1e6), func(float64) { t.Fatal("the sweep has begun") })
	_, advice, _ := strings.Cut(fmt.Sprint(err), "use at most ")
	var count int
	if _, scanErr := fmt.Sscan(advice, &count); scanErr != nil || !errors.As(err, new(*input.Error)) {
		t.Fatalf("got %v, want a refusal with a count", err)
	}
	d, err := bifurcation.Sweep(ctx, s, u, axis("d1", 0.01, 3, count), nil)
	if err != nil {
		t.Fatalf("with the advised %d points: %v", count, err)
	}
	bytes := 0
	for _, p := range d.Points {
		bytes += int(unsafe.Sizeof(p)) + cap(p.Crossings)*int(unsafe.Sizeof(bifurcation.Crossing{}))
	}
	if bytes > limit || bytes < limit/2 {
		t.Errorf("%d points take %d bytes, where %d are allowed", count, bytes, limit)
	}
}

func TestAnAxisThroughZeroHasExactlyZero(t *testing.T) {
	for below := 1; below <= 20; below++ {
		for above := 1; above <= 20; above++ {
			x := axis("p", -float64(below)/10, float64(above)/10, below+above+1)
			near(t, fmt.Sprint("the zero of ", x), x.Value(below), 0, 0)
		}
	}
}
