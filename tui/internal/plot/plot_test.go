package plot

import (
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
)

func studyOf(t *testing.T, name string, length float64) presets.Study {
	t.Helper()
	p, err := presets.Builtin().Preset(name)
	if err == nil {
		p.System, err = p.System.With("l", length)
	}
	if err != nil {
		t.Fatal(err)
	}
	study, err := p.Study()
	if err != nil {
		t.Fatal(err)
	}
	return study
}

func TestRealRootsLieOnTheRealAxis(t *testing.T) {
	study := studyOf(t, "fear-turing", 2)
	roots := []bifurcation.Root{{Mode: 2, Lambda: 0.01}}
	for rows := 8; rows < 40; rows++ {
		c := canvas.New(40, rows, canvas.NewTheme(canvas.Terminal{Profile: colorprofile.NoTTY}))
		terminal.Draw(c, Roots(study.Analysis, roots, nil), terminal.Layout{AxisRows: 2})
		for line := range strings.SplitSeq(c.String(), "\n") {
			if strings.ContainsRune(line, chart.Disc) != strings.Contains(line, "╌") {
				t.Fatalf("the root and the axis are in different rows:\n%s", c)
			}
		}
	}
}

func TestNeighbouringRegionsDiffer(t *testing.T) {
	for _, length := range []float64{1.5, 4, 8} {
		study := studyOf(t, "herd-p1", length)
		x, y := bifurcation.Axis{Parameter: "d2", From: 0.02, To: 3, Count: 30}, bifurcation.Axis{Parameter: "d1", From: 0.1, To: 40, Count: 20}
		plane, err := bifurcation.SweepPlane(t.Context(), study.Preset.System, study.Equilibrium(), x, y, bifurcation.PlaneOptions{})
		if err != nil {
			t.Fatal(err)
		}
		regions, borders := NewPartition(plane).Regions(nil, nil).Layers[0].(chart.Regions), 0
		fill := func(i, j int) chart.Fill { return regions.List[regions.At(x.Value(i), y.Value(j))].Fill }
		for k := range (x.Count - 1) * (y.Count - 1) {
			i, j := k%(x.Count-1), k/(x.Count-1)
			for _, other := range [][2]int{{i + 1, j}, {i, j + 1}} {
				a, b := plane.Cells[j][i], plane.Cells[other[1]][other[0]]
				if a.Status == b.Status && a.Region() == b.Region() {
					continue
				}
				borders++
				if fill(i, j).Ink.Resembles(fill(other[0], other[1]).Ink) && (a.Status == bifurcation.LosesStability || b.Status == bifurcation.LosesStability) {
					t.Errorf("at l = %g, %s and %s touch and look alike", length, a.Region(), b.Region())
				}
			}
		}
		if borders < 20 {
			t.Errorf("at l = %g the plane has only %d cells of border", length, borders)
		}
	}
}

func TestACrowdedDiagramKeepsTheCurvesThatBorderStability(t *testing.T) {
	const top = 30
	study := studyOf(t, "herd-p1", 6)
	axis := bifurcation.Axis{Parameter: "d1", From: 1, To: 60, Count: 40}
	d, err := bifurcation.Sweep(t.Context(), study.Preset.System, study.Equilibrium(), axis, nil)
	if err != nil {
		t.Fatal(err)
	}
	drawn, counted := map[chart.Point]bool{}, false
	for _, curve := range hopfCurves(d, top) {
		counted = counted || strings.Contains(curve.Key, " of ")
		for _, p := range curve.Points {
			drawn[p] = true
		}
	}
	if !counted {
		t.Error("the legend does not say that curves are left out")
	}
	borders := 0
	for _, p := range d.Points {
		if len(p.StableIntervals) == 0 {
			continue
		}
		borders++
		if end := (chart.Point{X: p.Value, Y: p.StableIntervals[0].To}); !drawn[end] {
			t.Errorf("no curve passes through %v, where stability ends", end)
		}
	}
	if borders == 0 {
		t.Error("the diagram has no stable region")
	}
}
