// Package figure draws charts as PNG, SVG or PDF, with gonum/plot.
package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"taustar/dynamics/input"
	"taustar/tui/internal/chart"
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
	lowestPanel = 1.15 * vg.Inch
	// narrowestPage leaves some beside a legend.
	narrowestPage = 4.8 * vg.Inch
)

// reductions are the scales at which a figure may be drawn to fit its size. The
// last leaves type of 6 points, the least that journals take.
var reductions = []vg.Length{1, 0.9, 0.8, 0.7}

// page is a figure laid out at full scale.
type page struct {
	width, height vg.Length
	heading       []paragraph
	panels        []*panel
	// spare is the height beyond the least that the panels need.
	spare vg.Length
}

// Write draws the figure in the format of an extension: ".png", ".svg" or ".pdf".
func (f Figure) Write(w io.Writer, extension string) error {
	var p page
	var scale vg.Length
	panels := f.panels()
	for _, scale = range reductions {
		p = f.layOut(panels, scale)
		if p.spare >= 0 && p.width >= narrowestPage {
			break
		}
	}
	if p.spare < 0 {
		least := (p.height - p.spare) * scale / vg.Inch
		return input.Refuse(fmt.Sprintf("this figure needs a height of %.1f inches or more; raise --size, or add --no-title", least+0.05))
	}
	surface, err := newSurface(extension, p.width, p.height, scale)
	if err != nil {
		return err
	}
	p.draw(draw.NewCanvas(surface, p.width, p.height))
	_, err = surface.WriteTo(w)
	return err
}

func (f Figure) panels() (panels []*panel) {
	for _, c := range f.Charts {
		for _, part := range onePerAxis(c) {
			panels = append(panels, newPanel(part))
		}
	}
	for i := 1; i < len(panels); i++ {
		above, below := panels[i-1].chart.X, panels[i].chart.X
		if above.Name == below.Name && above.Range == below.Range {
			panels[i-1].plot.X.Label.Text = "" // the one below names it
		}
	}
	return panels
}

// layOut returns the page that has the figure's size once it is reduced to a scale.
func (f Figure) layOut(panels []*panel, scale vg.Length) page {
	p := page{width: cmp.Or(vg.Length(f.Width)*vg.Inch, usualWidth) / scale, panels: panels}
	p.heading = []paragraph{newParagraph(f.Title, titleSize, p.width), newParagraph(f.Caption, captionSize, p.width)}
	top := margin + p.heading[0].height() + p.heading[1].height()
	least := top + lowestPanel*vg.Length(len(panels))
	p.height = cmp.Or(vg.Length(f.Height)*vg.Inch/scale, max(top+p.naturalHeight()*p.width/usualWidth, least))
	p.spare = p.height - least
	return p
}

func (p page) naturalHeight() (sum vg.Length) {
	for _, panel := range p.panels {
		sum += naturalHeight(panel.chart)
	}
	return sum
}

func (p page) draw(c draw.Canvas) {
	fillRectangle(c, c.Rectangle, color.White)
	y := p.height - margin
	for _, paragraph := range p.heading {
		c.FillText(paragraph.style, vg.Point{X: p.width / 2, Y: y}, paragraph.lines)
		y -= paragraph.height()
	}
	side, naturalSpare := sideWidth(p.panels), p.naturalHeight()-lowestPanel*vg.Length(len(p.panels))
	for _, panel := range p.panels {
		height := lowestPanel + p.spare*(naturalHeight(panel.chart)-lowestPanel)/naturalSpare
		panel.draw(draw.Crop(c, margin, -margin, y-height+margin/2, y-p.height), side)
		y -= height
	}
}

// newSurface returns one that takes a drawing of a size, and writes it reduced to a scale.
func newSurface(extension string, width, height, scale vg.Length) (surface vg.CanvasWriterTo, err error) {
	switch extension {
	case ".png":
		dots := int(math.Round(float64(pixelsAnInch * scale)))
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dots))}, nil
	case ".svg":
		surface = svgCanvas{vgsvg.New(width*scale, height*scale)}
	case ".pdf":
		surface = pdfCanvas{vgpdf.New(width*scale, height*scale)}
	default:
		return nil, input.Unknown("figure format", extension, []string{".png", ".svg", ".pdf"})
	}
	surface.Scale(float64(scale), float64(scale))
	return surface, nil
}

// naturalHeight is a chart's at the usual width.
func naturalHeight(c chart.Chart) vg.Length {
	const strip, wide, usual = 1.4 * vg.Inch, 2 * vg.Inch, 3.8 * vg.Inch
	switch {
	case c.Y.Name == "":
		return strip
	case c.Wide:
		return wide
	}
	return usual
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

func fillRectangle(c draw.Canvas, r vg.Rectangle, fill color.Color) {
	c.FillPolygon(fill, []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}})
}
