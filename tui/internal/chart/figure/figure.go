// Package figure draws charts as PNG, SVG or PDF, with gonum/plot.
package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"taustar/dynamics/input"
	"taustar/tui/internal/chart"
)

// Figure is charts, one above another or else in columns, under a title and a caption.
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
	// wantedSpare beyond that is worth smaller type.
	wantedSpare = 0.4 * vg.Inch
	// narrowestPage leaves some beside a legend.
	narrowestPage = 4.8 * vg.Inch
	// narrowestColumn does so too, for panels that have no room above one another.
	narrowestColumn = 3.5 * vg.Inch
)

// reductions are the scales at which a figure may be drawn to fit its size. The
// last leaves type of 6 points, the least that journals take.
var reductions = []vg.Length{1, 0.9, 0.8, 0.7}

// page is a figure laid out at full scale.
type page struct {
	width, height vg.Length
	heading       []paragraph
	columns       [][]*panel
	// spare is the height beyond the least that the longest column needs.
	spare vg.Length
}

// Write draws the figure in the format of an extension: ".png", ".svg" or ".pdf".
func (f Figure) Write(w io.Writer, extension string) error {
	p, scale := f.fit(f.panels())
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
	return panels
}

// fit returns the page with the fewest columns, and then the largest type, that has
// room for the panels. If none has, it returns the one that comes nearest.
func (f Figure) fit(panels []*panel) (p page, scale vg.Length) {
	for columns := 1; columns == 1 || (columns <= len(panels) && p.width >= narrowestColumn*vg.Length(columns)); columns++ {
		for _, scale = range reductions {
			p = f.layOut(panels, columns, scale)
			roomy := f.Height == 0 || p.spare >= wantedSpare*vg.Length(len(panels)/columns)
			if roomy && p.width >= narrowestPage*vg.Length(columns) {
				break
			}
		}
		if p.spare >= 0 {
			break
		}
	}
	return p, scale
}

// layOut returns the page that has the figure's size once it is reduced to a scale.
func (f Figure) layOut(panels []*panel, columns int, scale vg.Length) page {
	rows := max((len(panels)+columns-1)/columns, 1)
	p := page{width: cmp.Or(vg.Length(f.Width)*vg.Inch, usualWidth) / scale, columns: slices.Collect(slices.Chunk(panels, rows))}
	p.heading = []paragraph{newParagraph(f.Title, titleSize, p.width-2*margin), newParagraph(f.Caption, captionSize, p.width-2*margin)}
	top := margin + p.heading[0].height() + p.heading[1].height()
	least := top + lowestPanel*vg.Length(rows)
	p.height = cmp.Or(vg.Length(f.Height)*vg.Inch/scale, max(top+stackedHeight(panels)*p.width/usualWidth, least))
	p.spare = p.height - least
	return p
}

// stackedHeight is that of panels above one another, at the usual width.
func stackedHeight(panels []*panel) (sum vg.Length) {
	for _, panel := range panels {
		sum += naturalHeight(panel.chart)
	}
	return sum
}

func (p page) draw(c draw.Canvas) {
	fillRectangle(c, c.Rectangle, color.White)
	top := p.height - margin
	for _, paragraph := range p.heading {
		c.FillText(paragraph.style, vg.Point{X: p.width / 2, Y: top}, paragraph.lines)
		top -= paragraph.height()
	}
	width := p.width / vg.Length(max(len(p.columns), 1))
	for i, column := range p.columns {
		left := width * vg.Length(i)
		drawColumn(draw.Crop(c, left+margin, left+width-p.width-margin, 0, top-p.height), column)
	}
}

func drawColumn(c draw.Canvas, panels []*panel) {
	least := lowestPanel * vg.Length(len(panels))
	side, stretch := sideWidth(panels), (c.Size().Y-least)/(stackedHeight(panels)-least)
	for i, panel := range panels {
		if x := panel.chart.X; i+1 < len(panels) && x.Name == panels[i+1].chart.X.Name && x.Range == panels[i+1].chart.X.Range {
			panel.plot.X.Label.Text = "" // the one below names it
		}
		height := lowestPanel + stretch*(naturalHeight(panel.chart)-lowestPanel)
		panel.draw(draw.Crop(c, 0, 0, c.Size().Y-height+margin/2, 0), side)
		c.Max.Y -= height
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
