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
				if fill(i, j) == fill(other[0], other[1]) {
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
	for _, layer := range hopfCurves(d, top) {
		curve := layer.(chart.Curve)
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

func TestTheWedgeIsDrawnWhereTheNormalFormPutsIt(t *testing.T) {
	study := studyOf(t, "herd-bistable", 1.5)
	d, err := bifurcation.Sweep(t.Context(), study.Preset.System, study.Equilibrium(), bifurcation.Axis{Parameter: "d2", From: 0.35, To: 0.52, Count: 40}, nil)
	if err != nil {
		t.Fatal(err)
	}
	regions := Diagram(d, Delays(study.Preset, d), nil, nil).Layers[0].(chart.Regions)
	for at, want := range map[chart.Point]string{
		{X: 0.43, Y: 1.2}: "2 cycles", {X: 0.38, Y: 1.2}: "unstable", {X: 0.47, Y: 1.2}: "unstable", {X: 0.45, Y: 1.12}: "stable",
	} {
		if got := regions.List[regions.At(at.X, at.Y)].Label; got != want {
			t.Errorf("%v is in %q, want %q", at, got, want)
		}
	}
}

// patches counts the groups of cells, joined by their sides, that have a background.
func patches(a terminal.Area, background canvas.Color) (count int) {
	seen := map[[2]int]bool{}
	var visit func(x, y int) (isNew bool)
	visit = func(x, y int) bool {
		if seen[[2]int{x, y}] || a.StyleAt(x, y).BG != background {
			return false
		}
		seen[[2]int{x, y}] = true
		for _, step := range []int{-1, 1} {
			visit(x+step, y)
			visit(x, y+step)
		}
		return true
	}
	for i := range a.W * a.H {
		if visit(i%a.W, i/a.W) {
			count++
		}
	}
	return count
}

func TestAThinWedgeIsInOnePieceAndNamedAtEverySize(t *testing.T) {
	study := studyOf(t, "fear-fig9", 1.27)
	d, err := bifurcation.Sweep(t.Context(), study.Preset.System, study.Equilibrium(), bifurcation.Axis{Parameter: "p", To: 0.6, Count: 60}, nil)
	if err != nil {
		t.Fatal(err)
	}
	here := &Here{Point: chart.Point{X: 0.05, Y: 4.15}, Analysis: study.Analysis, Known: true}
	diagram := Diagram(d, Delays(study.Preset, d), nil, here)
	regions := diagram.Layers[0].(chart.Regions)
	theme := canvas.NewTheme(canvas.Terminal{Profile: colorprofile.TrueColor})
	hue, _ := wedgeInk.Hue()
	tint := theme.Tint(hue, 1)
	for width := 38; width < 130; width += 7 {
		for height := 9; height < 40; height += 2 {
			c := canvas.New(width, height, theme)
			area := terminal.Draw(c, diagram, terminal.Roomy(c))
			if count := patches(area, tint); count != 1 {
				t.Fatalf("at %d×%d the wedge is in %d pieces:\n%s", width, height, count, c)
			}
			if text := c.String(); !strings.Contains(text, "cycles") || !strings.Contains(text, "here: unstable") {
				t.Fatalf("at %d×%d the wedge or the cursor has no key:\n%s", width, height, c)
			}
			for i := range area.W * area.H {
				x, y := i%area.W, i/area.W
				p := area.Point(x, y)
				if area.StyleAt(x, y).BG == tint && regions.List[regions.At(p.X, p.Y)].Label == "stable" {
					t.Fatalf("at %d×%d the wedge covers a stable cell:\n%s", width, height, c)
				}
			}
		}
	}
}
