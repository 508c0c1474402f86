package plot

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
)

// opened is a preset's diagram, over its own ranges or else around its values.
func opened(t *testing.T, p presets.Preset) (presets.Study, chart.Chart) {
	t.Helper()
	study, err := p.Study()
	if err != nil {
		t.Fatal(err)
	}
	value := ValueOf(p.System, p.Axes[0])
	across, ok := AskedRange(p, p.Axes[0])
	if !ok {
		across = chart.Range{Low: value / 10, High: 2.2 * value}
	}
	d, err := bifurcation.Sweep(t.Context(), p.System, study.Equilibrium(), bifurcation.Axis{Parameter: p.Axes[0], From: across.Low, To: across.High, Count: 120}, nil)
	if err != nil {
		t.Fatal(err)
	}
	delays := DelaysAround(study.Analysis)
	if _, asked := AskedRange(p, "tau"); asked || delays.Span() == 0 {
		delays = Delays(p, d)
	}
	return study, Diagram(d, delays, nil, &Here{Point: chart.Point{X: value, Y: p.System.Tau()}, Analysis: study.Analysis, Known: true})
}

func drawn(c chart.Chart, width, height int) terminal.Area {
	sheet := canvas.New(width, height, canvas.NewTheme(canvas.Terminal{Profile: colorprofile.TrueColor}))
	return terminal.Draw(sheet, c, terminal.Roomy(sheet))
}

// crossedAt lists the modes that have crossed on the way up to a point, by an analysis of its own.
func crossedAt(study presets.Study, at chart.Point) (modes []int, ok bool) {
	p := study.Preset
	s, err := p.System.With(p.Axes[0], at.X)
	if err != nil {
		return nil, false
	}
	p.System = s
	there, err := p.StudyAfter(study)
	if err != nil || there.Analysis == nil {
		return nil, false
	}
	for _, x := range there.Analysis.CrossingsUpTo(at.Y, 100) {
		modes = append(modes, x.Mode)
	}
	slices.Sort(modes)
	return modes, true
}

func TestHereLiesOnItsOwnSideOfEveryCurve(t *testing.T) {
	for _, entry := range presets.Builtin().Presets() {
		study, c := opened(t, entry)
		here := c.Layers[len(c.Layers)-1].(chart.Cursor).Point
		want, _ := crossedAt(study, here)
		_, framed := AskedRange(entry, "tau")
		for _, size := range [][2]int{{38, 10}, {54, 14}, {80, 24}, {110, 34}} {
			area := drawn(c, size[0], size[1])
			column, row, _ := area.Cell(here)
			own := row*area.W + column
			at := -1
			for i := range area.W * area.H {
				if area.Rune(i%area.W, i/area.W) == chart.Plus {
					at = i
				}
			}
			got, ok := crossedAt(study, area.Point(at%area.W, at/area.W))
			// Curves closer than a cell are under the mark. A range of the Map's own choice parts them.
			covers := at == own && (framed || size[1] < 14)
			if at < 0 || (!covers && (!ok || !slices.Equal(got, want))) {
				t.Errorf("%s at %v: modes %v have crossed at the +, and %v here:\n%s", entry.Name, size, got, want, ansi.Strip(area.String()))
			}
		}
	}
}

func wedgeOf(t *testing.T, name string) (c, without chart.Chart, edges []chart.Curve) {
	t.Helper()
	p, err := presets.Builtin().Preset(name)
	if err != nil {
		t.Fatal(err)
	}
	_, c = opened(t, p)
	without = c
	without.Layers = slices.DeleteFunc(slices.Clone(c.Layers), func(l chart.Layer) bool {
		curve, _ := l.(chart.Curve)
		if strings.Contains(curve.Key, "wedge") {
			edges = append(edges, curve)
		}
		return strings.Contains(curve.Key, "wedge")
	})
	if len(edges) != 2 {
		t.Fatalf("%s has %d edges", name, len(edges))
	}
	return c, without, edges
}

func TestTheWedgeIsTwoShortEdgesOnEitherSideOfABistableRun(t *testing.T) {
	c, _, edges := wedgeOf(t, "herd-bistable")
	const bistable = 0.43
	left, right := min(edges[0].Points[1].X, edges[1].Points[1].X), max(edges[0].Points[1].X, edges[1].Points[1].X)
	if !(left < bistable && bistable < right) {
		t.Errorf("the edges end at %g and %g", left, right)
	}
	for _, e := range edges {
		tip, end := e.Points[0], e.Points[len(e.Points)-1]
		if length := math.Hypot((end.X-tip.X)/c.X.Span(), (end.Y-tip.Y)/c.Y.Span()); tip != edges[0].Points[0] || end.Y < tip.Y || length > 1.0/3 {
			t.Errorf("an edge runs along %v", e.Points)
		}
	}
}

func TestTheWedgeFillsNothingAndLeavesTheCurvesAsTheyAre(t *testing.T) {
	for _, name := range []string{"herd-bistable", "fear-fig9", "fear-fig2", "schooling-fig5"} {
		c, without, _ := wedgeOf(t, name)
		for width := 38; width < 130; width += 13 {
			with, bare := drawn(c, width, width/4), drawn(without, width, width/4)
			for i := range bare.W * bare.H {
				x, y := i%bare.W, i/bare.W
				onCurve := bare.Rune(x, y) > '⠀' && bare.Rune(x, y) <= '⣿'
				if with.StyleAt(x, y).BG != bare.StyleAt(x, y).BG || (onCurve && (with.Rune(x, y) != bare.Rune(x, y) || with.StyleAt(x, y) != bare.StyleAt(x, y))) {
					t.Fatalf("%s: the wedge changes cell %d, %d:\n%s", name, x, y, ansi.Strip(with.String()))
				}
			}
		}
	}
}
