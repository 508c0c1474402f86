package figure

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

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

func TestLabelsTakeEitherSideAndNeverOverlap(t *testing.T) {
	mark := func(label string) chart.Layer {
		return chart.Marks{Points: []chart.Point{{X: 0.5, Y: 0.5}}, Glyph: chart.Disc, Label: label}
	}
	text := written(t, Figure{Charts: []chart.Chart{unitSquare(mark("lowest"), mark("middle"), mark("top"))}}, ".svg").String()
	for label, want := range map[string]bool{"top": true, "middle": true, "lowest": false} {
		if strings.Contains(text, ">"+label+"<") != want {
			t.Errorf("%q is written: %t", label, !want)
		}
	}
}
