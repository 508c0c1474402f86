// Package figure draws charts as PNG, SVG or PDF, with gonum/plot.
package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"taustar/dynamics/input"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// Figure is charts, one above another, under a title and a caption.
type Figure struct {
	// Title and Caption may be empty, and then take no room.
	Title, Caption string
	Charts         []chart.Chart
	// Width and Height are in inches. With 0, the usual is taken.
	Width, Height float64
}

const (
	usualWidth   = 7 * vg.Inch
	margin       = vg.Length(10)
	pixelsAnInch = 200
	// lowestPanel leaves some room for the data between a title and an axis.
	lowestPanel = 0.8 * vg.Inch
)

// Write draws the figure in the format of an extension: ".png", ".svg" or ".pdf".
func (f Figure) Write(w io.Writer, extension string) error {
	width := cmp.Or(vg.Length(f.Width)*vg.Inch, usualWidth)
	heading := []paragraph{newParagraph(f.Title, titleSize, width), newParagraph(f.Caption, captionSize, width)}
	top := margin + heading[0].height() + heading[1].height()
	var panels []*panel
	var natural vg.Length
	for _, c := range f.Charts {
		for _, part := range onePerAxis(c) {
			panels = append(panels, newPanel(part))
			natural += naturalHeight(part)
		}
	}
	for i := 1; i < len(panels); i++ {
		if above, below := panels[i-1].chart.X, panels[i].chart.X; above.Name == below.Name && above.Range == below.Range {
			panels[i-1].plot.X.Label.Text = "" // the one below names it
		}
	}
	height := cmp.Or(vg.Length(f.Height)*vg.Inch, top+natural*width/usualWidth)
	if least := top + lowestPanel*vg.Length(len(panels)); f.Height == 0 {
		height = max(height, least)
	} else if height < least {
		return input.Refuse(fmt.Sprintf("this figure needs a height of %.1f inches or more; raise --size, or add --no-title", least/vg.Inch+0.05))
	}
	surface, err := newSurface(extension, width, height)
	if err != nil {
		return err
	}
	page := draw.New(surface)
	fillRectangle(page, page.Rectangle, color.White)
	y := height - margin
	for _, p := range heading {
		page.FillText(p.style, vg.Point{X: width / 2, Y: y}, p.lines)
		y -= p.height()
	}
	room, side := y, sideWidth(panels)
	for _, p := range panels {
		share := room * naturalHeight(p.chart) / natural
		p.draw(draw.Crop(page, margin, -margin, y-share+margin/2, y-height), side)
		y -= share
	}
	_, err = surface.WriteTo(w)
	return err
}

func newSurface(extension string, width, height vg.Length) (vg.CanvasWriterTo, error) {
	switch extension {
	case ".png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pixelsAnInch))}, nil
	case ".svg":
		return vgsvg.New(width, height), nil
	case ".pdf":
		return pdfCanvas{vgpdf.New(width, height)}, nil
	}
	return nil, input.Unknown("figure format", extension, []string{".png", ".svg", ".pdf"})
}

// naturalHeight is a chart's at the usual width.
func naturalHeight(c chart.Chart) vg.Length {
	switch {
	case c.Y.Name == "":
		return 1.4 * vg.Inch
	case c.Wide:
		return 2 * vg.Inch
	}
	return 3.8 * vg.Inch
}

// onePerAxis parts a chart that has two vertical axes, since gonum/plot has only one.
func onePerAxis(c chart.Chart) []chart.Chart {
	if c.Right == nil {
		return []chart.Chart{c}
	}
	left, right := c, c
	left.Layers, right.Layers, right.Y, right.Title = nil, nil, *c.Right, ""
	for _, layer := range c.Layers {
		curve, _ := layer.(chart.Curve)
		band, _ := layer.(chart.Band)
		if curve.OnRight || band.OnRight {
			right.Add(layer)
		} else {
			left.Add(layer)
		}
	}
	return []chart.Chart{left, right}
}

// paragraph is centred text, broken to the figure's width.
type paragraph struct {
	lines string
	style text.Style
}

func newParagraph(content string, size, width vg.Length) paragraph {
	const mostLines = 12
	style, lines := textStyle(size), []string{""}
	for word := range strings.SplitSeq(content, " ") {
		last := len(lines) - 1
		longer := strings.TrimSpace(lines[last] + " " + words.Untied(word))
		if lines[last] == "" || style.Width(longer) <= width-2*margin {
			lines[last] = longer
		} else if len(lines) < mostLines {
			lines = append(lines, words.Untied(word))
		}
	}
	return paragraph{strings.Join(lines, "\n"), style}
}

func (p paragraph) height() vg.Length {
	const gapBelow = 5
	if p.lines == "" {
		return 0
	}
	return p.style.Height(p.lines) + gapBelow
}

func fillRectangle(c draw.Canvas, r vg.Rectangle, fill color.Color) {
	c.FillPolygon(fill, []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}})
}
