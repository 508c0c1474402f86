package terminal

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

func drawn(ch chart.Chart, terminal canvas.Terminal, width, height int, layout Layout) (string, Area) {
	terminal.Profile = max(terminal.Profile, colorprofile.NoTTY)
	c := canvas.New(width, height, canvas.NewTheme(terminal))
	area := Draw(c, ch, layout)
	return c.String(), area
}

func graphOf(values ...float64) chart.Chart {
	curve := chart.Curve{Graph: true}
	for x, y := range values {
		curve.Points = append(curve.Points, chart.Point{X: float64(x), Y: y})
	}
	return chart.Chart{
		X: chart.Axis{Name: "t", Range: chart.Range{High: 6}}, Y: chart.Axis{Name: "u", Range: chart.Empty.With(values...).Rounded()},
		Layers: []chart.Layer{curve},
	}
}

func TestAGraph(t *testing.T) {
	want := strings.Join([]string{"     3┤  ╭╮", "     u│ ╭╯│", "      │╭╯ │", "     0┤╯  ╰──"}, "\n")
	if got, _ := drawn(graphOf(0, 1, 2, 3, 0, 0, 0), canvas.Terminal{NoBraille: true}, AxisMargin+6, 4, Layout{Left: AxisMargin}); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAGraphKeepsASpikeThatFallsBetweenColumns(t *testing.T) {
	values := make([]float64, 601)
	values[333] = 1
	ch := graphOf(values...)
	ch.X.High = 600
	if text, area := drawn(ch, canvas.Terminal{}, 30, 10, Layout{Lines: true}); !strings.Contains(area.Sub(0, 0, area.W, 1).String(), "╭╮") {
		t.Errorf("the spike is gone:\n%s", text)
	}
}

func TestAGraphIsBrailleUnlessLinesAreAskedFor(t *testing.T) {
	for _, rows := range []int{4, 10, 40} {
		for _, lines := range []bool{false, true} {
			text, _ := drawn(graphOf(0, 1, 2, 3, 0), canvas.Terminal{}, 40, rows, Layout{Lines: lines})
			if regexp.MustCompile("[⠁-⣿]").MatchString(text) == lines || strings.Contains(text, "╭") != lines {
				t.Errorf("on %d rows:\n%s", rows, text)
			}
		}
	}
}

func TestAColourBarsWordsKeepToTheirOwnSides(t *testing.T) {
	for _, centre := range []float64{0.01, 0.3, 0.5, 0.99} {
		for rows := 2; rows < 20; rows++ {
			ch := chart.Chart{X: unitSquare.X}
			ch.Add(chart.Field{
				At:    func(_, _ float64) float64 { return centre },
				Scale: chart.Scale{Less: "fewer", More: "more", Range: chart.Range{High: 1}, Centre: &chart.Tick{At: centre, Label: "level"}},
			})
			text, _ := drawn(ch, canvas.Terminal{}, 30, rows, Layout{})
			got := strings.Join(regexp.MustCompile("[a-z]+").FindAllString(text, -1), " ")
			if got != "more level fewer" && (rows > 2 || got != "more fewer") {
				t.Fatalf("with the centre at %g:\n%s", centre, text)
			}
		}
	}
}

// Each of these makes asciigraph panic or mislead when it is called directly.
func TestAGraphOfAwkwardData(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, values := range [][]float64{nil, {nan, nan}, {1, inf, -inf, 2}, {5e-324, 0}, {7, 7, 7}, {1 - 1e-9, 1 + 1e-9}, {-1e300, 1e300}} {
		for _, noBraille := range []bool{false, true} {
			text, _ := drawn(graphOf(values...), canvas.Terminal{NoBraille: noBraille}, AxisMargin+6, 4, Layout{Left: AxisMargin})
			rows := strings.Split(text, "\n")
			label := func(row string) string { return strings.Split(row, "┤")[0] }
			if len(rows) != 4 || label(rows[0]) == label(rows[3]) || regexp.MustCompile(`NaN|Inf|\?`).MatchString(text) {
				t.Errorf("%v:\n%s", values, text)
			}
		}
	}
}

var unitSquare = chart.Chart{X: chart.Axis{Name: "across", Range: chart.Range{High: 1}}, Y: chart.Axis{Name: "amplitude", Range: chart.Range{High: 1}}}

func TestBothAxesAreNamedAtEverySize(t *testing.T) {
	for _, name := range []string{"u", "Re λ", "amplitude"} {
		for size := 4; size < 30; size++ {
			for axisRows := 1; axisRows <= 2; axisRows++ {
				ch := unitSquare
				ch.Y.Name = name
				if text, _ := drawn(ch, canvas.Terminal{}, 20+size, size, Layout{AxisRows: axisRows}); !strings.Contains(text, name) || !strings.Contains(text, "across") {
					t.Fatalf("a name is missing:\n%s", text)
				}
			}
		}
	}
}

func TestOnlyABarThatIsCutOffIsMarked(t *testing.T) {
	for value, want := range map[float64]string{-1: "", 1: "", -3: "▼", 3: "▲"} {
		ch := chart.Chart{
			X: chart.Axis{Name: "n", Range: chart.Range{Low: -0.5, High: 0.5}}, Y: chart.Axis{Name: "y", Range: chart.Range{Low: -1, High: 1}},
			Layers: []chart.Layer{chart.Bars{{Value: value}}},
		}
		text, _ := drawn(ch, canvas.Terminal{}, 30, 8, Layout{AxisRows: 1, LegendRows: 1})
		if got := regexp.MustCompile("[▲▼]").FindString(text); got != want || strings.Contains(text, "cut off") != (want != "") {
			t.Errorf("a bar of %g:\n%s", value, text)
		}
	}
}

func TestTheShortestBarShowsItsSign(t *testing.T) {
	for value, want := range map[float64]string{-1e-9: "▔", 0: "", 1e-9: "▁"} {
		ch := chart.Chart{
			X: chart.Axis{Name: "n", Range: chart.Range{Low: -0.5, High: 0.5}}, Y: chart.Axis{Name: "y", Range: chart.Range{Low: -1, High: 1}},
			Layers: []chart.Layer{chart.Bars{{Value: value}}},
		}
		text, _ := drawn(ch, canvas.Terminal{}, 30, 8, Layout{AxisRows: 1})
		if got := regexp.MustCompile("[▔▁]").FindString(text); got != want {
			t.Errorf("a bar of %g:\n%s", value, text)
		}
	}
}

func TestALabelTouchesOnlyItsOwnMark(t *testing.T) {
	for gap := 0.01; gap < 0.2; gap += 0.01 {
		ch := unitSquare
		ch.Add(
			chart.Marks{Points: []chart.Point{{X: 0.5, Y: 0.5}}, Glyph: chart.Disc, Label: "A"},
			chart.Marks{Points: []chart.Point{{X: 0.5 + gap, Y: 0.5}}, Glyph: chart.Disc, Label: "B"},
		)
		text, _ := drawn(ch, canvas.Terminal{}, 40, 10, Layout{AxisRows: 2})
		if regexp.MustCompile("●[AB]●").MatchString(text) || !strings.Contains(text, "B") {
			t.Fatalf("marks %g apart:\n%s", gap, text)
		}
	}
}

func TestTheLegendListsOnlyWhatIsDrawn(t *testing.T) {
	ch := unitSquare
	ch.Add(
		chart.Regions{List: []chart.Region{{Key: "near", Fill: chart.Fill{Pattern: chart.Quiet}}, {Key: "far", Fill: chart.Fill{Pattern: chart.Solid}}}, At: func(x, _ float64) int { return int(x) }},
		chart.Curve{Points: []chart.Point{{X: 0, Y: 0}, {X: 1, Y: 1}}, Key: "rising"},
		chart.Curve{Points: []chart.Point{{X: 0, Y: 2}, {X: 1, Y: 3}}, Key: "overhead"},
		chart.Marks{Points: []chart.Point{{X: 5}}, Glyph: chart.Diamond, Key: "corner"},
	)
	text, _ := drawn(ch, canvas.Terminal{}, 70, 10, Layout{AxisRows: 2, LegendRows: 1})
	if got := regexp.MustCompile("near|far|rising|overhead|corner").FindAllString(text, -1); strings.Join(got, " ") != "rising near" {
		t.Errorf("the legend has %v:\n%s", got, text)
	}
}

func TestCrowdedLabelsKeepApart(t *testing.T) {
	ch := unitSquare
	for i := range 200 {
		at := chart.Point{X: float64(i) / 200, Y: float64(i%5) / 5}
		ch.Add(chart.Note{Point: at, Text: "ab"}, chart.Marks{Points: []chart.Point{{X: at.X, Y: 0.9}}, Glyph: chart.Disc, Label: "ab"})
	}
	text, _ := drawn(ch, canvas.Terminal{}, 60, 12, Layout{AxisRows: 2})
	for _, word := range regexp.MustCompile("[a-z]+").FindAllString(text, -1) {
		if word != "ab" && word != "across" && word != "amplitude" {
			t.Fatalf("labels have run together into %q:\n%s", word, text)
		}
	}
}

func TestTheCursorKeepsToItsOwnRegion(t *testing.T) {
	region := func(x, y float64) int { return min(int(x+y), 1) }
	for i := range 100 {
		x := 0.1 + 0.008*float64(i)
		for _, y := range []float64{0.999 - x, 1.001 - x} {
			ch := unitSquare
			ch.Add(chart.Regions{List: make([]chart.Region, 2), At: region}, chart.Cursor{Point: chart.Point{X: x, Y: y}, Region: region(x, y)})
			text, area := drawn(ch, canvas.Terminal{}, 30, 9, Layout{})
			for k := range area.W * area.H {
				if p := area.Point(k%area.W, k/area.W); area.Rune(k%area.W, k/area.W) == chart.Plus && region(p.X, p.Y) != region(x, y) {
					t.Fatalf("(%g, %g) is drawn across the border:\n%s", x, y, text)
				}
			}
			if !strings.ContainsRune(text, chart.Plus) {
				t.Fatalf("(%g, %g) is not drawn:\n%s", x, y, text)
			}
		}
	}
}

func TestMarksTellAboveFromBelow(t *testing.T) {
	ch := chart.Chart{X: unitSquare.X, Y: chart.Axis{Range: chart.Range{High: 1}}}
	ch.Add(chart.Field{
		At:    func(x, _ float64) float64 { return math.Round(18*x-9) / 8 },
		Scale: chart.Scale{Range: chart.Range{Low: -1, High: 1}, Centre: &chart.Tick{Label: "u*"}},
	})
	_, area := drawn(ch, canvas.Terminal{ASCII: true}, 9+BarMargin, 1, Layout{})
	if got, want := area.String(), "=~-. +*#@"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASlightValueIsFainterThanTheFirstOf256Colours(t *testing.T) {
	ch := chart.Chart{X: unitSquare.X, Y: chart.Axis{Range: chart.Range{High: 1}}}
	ch.Add(chart.Field{
		At:    func(x, _ float64) float64 { return []float64{0, 0.02, 0.05, 0.1}[int(4*x)] },
		Scale: chart.Scale{Range: chart.Range{Low: -1, High: 1}, Centre: &chart.Tick{}},
	})
	text, area := drawn(ch, canvas.Terminal{Profile: colorprofile.ANSI256}, 4+BarMargin, 1, Layout{})
	for x, want := range []struct {
		mark  rune
		level int
	}{{' ', 0}, {'░', 0}, {'▒', 0}, {' ', 1}} {
		if area.Rune(x, 0) != want.mark || area.StyleAt(x, 0).BG != area.Heat[len(area.Heat)/2+want.level] {
			t.Errorf("cell %d of %q", x, text)
		}
	}
}
