package figure

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"gonum.org/v1/plot/vg"

	"taustar/tui/internal/chart"
)

func unitSquare(layers ...chart.Layer) chart.Chart {
	return chart.Chart{
		Title: "A square", X: chart.Axis{Name: "x", Range: chart.Range{High: 1}}, Y: chart.Axis{Name: "y", Range: chart.Range{High: 1}},
		Layers: layers,
	}
}

func written(t *testing.T, f Figure, extension string) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	if err := f.Write(&file, extension); err != nil {
		t.Fatal(err)
	}
	return &file
}

func TestAnSVGNamesItsImagesAndOtherFonts(t *testing.T) {
	filled := chart.Regions{List: []chart.Region{{Fill: chart.Fill{Pattern: chart.Solid}}}, At: func(_, _ float64) int { return 0 }}
	text := written(t, Figure{Charts: []chart.Chart{unitSquare(filled)}}, ".svg").String()
	const pngSignature = "iVBORw0KGgo" // in base 64
	if !strings.Contains(text, "data:image/png;base64,"+pngSignature) || !strings.Contains(text, "Arial") {
		t.Errorf("got %.2000s", text)
	}
}

func TestEveryPlotOfASmallFigureHasRoomForItsData(t *testing.T) {
	const leastRows = pixelsAnInch / 4
	tall, wide := unitSquare(), unitSquare(chart.Rule{Vertical: true, At: 0.5, Ink: chart.Unstable})
	wide.Wide = true
	picture, err := png.Decode(written(t, Figure{Title: "Two plots", Charts: []chart.Chart{tall, wide}, Width: 3, Height: 2}, ".png"))
	if err != nil {
		t.Fatal(err)
	}
	rows := 0
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if red, _, blue, _ := picture.At(x, y).RGBA(); red > 2*blue {
				rows++
				break
			}
		}
	}
	if rows < leastRows {
		t.Errorf("a line up the lower plot is %d pixels long", rows)
	}
}

// letteringOf returns the boxes that a panel's labels and marks take, on a square of 200 points.
func letteringOf(c chart.Chart) (s *sheet, marks int) {
	p := newPanel(c)
	s = newSheet(draw.New(vgsvg.New(200, 200)), p.plot, &p.lettering)
	for _, l := range p.lettering.labels {
		s.write(l, false)
	}
	return s, len(p.lettering.marks)
}

func TestLabelsKeepOffCurvesMarksAndEachOther(t *testing.T) {
	middle := []chart.Point{{X: 0.5, Y: 0.5}}
	var diagonal []chart.Point
	for x := 0.0; x <= 1; x += 0.05 {
		diagonal = append(diagonal, chart.Point{X: x, Y: x})
	}
	s, marks := letteringOf(unitSquare(
		chart.Regions{List: []chart.Region{{Label: "everywhere"}}, At: func(_, _ float64) int { return 0 }},
		chart.Curve{Points: diagonal, Label: "diagonal"},
		chart.Marks{Points: middle, Glyph: chart.Disc, Label: "one"}, chart.Marks{Points: middle, Glyph: chart.Disc, Label: "two"},
	))
	if len(s.taken) != marks+4 {
		t.Fatalf("%d of 4 labels are written", len(s.taken)-marks)
	}
	for i, box := range s.taken[marks:] {
		if box.Min.Y < box.Max.X && box.Max.Y > box.Min.X {
			t.Errorf("the diagonal runs through %v", box)
		}
		for _, other := range s.taken[:marks+i] {
			if touch(box, other) {
				t.Errorf("%v touches %v", box, other)
			}
		}
	}
}

func TestAMarkStandsOutFromACurveOfItsOwnColour(t *testing.T) {
	line := chart.Curve{Points: []chart.Point{{Y: 0.5}, {X: 1, Y: 0.5}}, Ink: chart.Hue(0), Stroke: chart.Thick}
	for _, glyph := range []rune{chart.Disc, chart.Diamond, chart.Cross, chart.Triangle} {
		mark := chart.Marks{Points: []chart.Point{{X: 0.5, Y: 0.5}}, Glyph: glyph, Ink: chart.Hue(0)}
		var black [2]int
		for i, c := range []chart.Chart{unitSquare(line), unitSquare(line, mark)} {
			picture, err := png.Decode(written(t, Figure{Charts: []chart.Chart{c}, Width: 3}, ".png"))
			if err != nil {
				t.Fatal(err)
			}
			for k := range picture.Bounds().Dx() * picture.Bounds().Dy() {
				if _, _, blue, _ := picture.At(k%picture.Bounds().Dx(), k/picture.Bounds().Dx()).RGBA(); blue < 0x4000 {
					black[i]++
				}
			}
		}
		if black[1] <= black[0] {
			t.Errorf("%c has only the curve's colour", glyph)
		}
	}
}

func TestPanelsGoIntoColumnsOnALowPage(t *testing.T) {
	f := Figure{Title: "Many", Caption: "a = 1", Width: 16 / 2.54, Height: 9 / 2.54}
	for panels, want := range []int{1, 1, 1, 2, 2, 2} {
		f.Charts = append(f.Charts, unitSquare())
		if p, _ := f.fit(f.panels()); len(p.columns) != want || p.spare < 0 {
			t.Errorf("%d panels have %d columns and %v to spare, want %d", panels+1, len(p.columns), p.spare, want)
		}
	}
}

func TestCharactersThatTheFontLacksAreWarnedOf(t *testing.T) {
	keyed := unitSquare(chart.Curve{Key: "ปลา"})
	for _, c := range []struct {
		f               Figure
		extension, want string
	}{
		{Figure{Title: "捕食者 model"}, ".png", "捕食者"}, {Figure{Charts: []chart.Chart{keyed}}, ".pdf", "ปลา"},
		{Figure{Title: "捕食者"}, ".svg", ""}, {Figure{Title: "Хищник · τ* é\u00a0λ"}, ".png", ""},
	} {
		if got := c.f.Warning(c.extension); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%q as %s: got %q, want %q", c.f.Title, c.extension, got, c.want)
		}
	}
}

func TestAColourBarsWordsNeverShortenIt(t *testing.T) {
	c := chart.Chart{X: chart.Axis{Name: "time", Range: chart.Range{High: 1}}, Y: chart.Axis{Name: "place", Range: chart.Range{High: 1}}, Wide: true}
	c.Add(chart.Field{At: func(x, _ float64) float64 { return x }, Scale: chart.Scale{Name: "predator v", Less: "fewer", More: "more", Range: chart.Range{High: 1}}})
	p := newPanel(c)
	for height := vg.Length(50); height < 300; height += 25 {
		p.thinTicks(vg.Point{X: 300, Y: height})
		if label := p.bar.Y.Label; !strings.HasSuffix(label.Text, "more") || label.TextStyle.Width(label.Text) > height {
			t.Errorf("a bar of %g points is labelled %q", height, label.Text)
		}
	}
}
