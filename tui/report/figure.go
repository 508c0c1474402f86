package report

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"taustar/dynamics/input"
	"taustar/presets"
	chart "taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// Figure is one or more plots under a title and the parameters.
type Figure struct {
	title, caption string
	panels         []panel
	err            error // the first from building it
}

type panel struct {
	*plot.Plot
	height vg.Length
	// Beside the plot goes a colour bar, or a key, or nothing.
	bar *plot.Plot
	key *plot.Legend
}

const (
	figureWidth = 7 * vg.Inch
	margin      = vg.Length(10)
	sideWidth   = vg.Length(100)
)

func newFigure(p presets.Preset, varied ...string) *Figure {
	return &Figure{title: title(p), caption: words.Parameters(p.System, varied...)}
}

// Write draws the figure in the format of an extension: ".png", ".svg" or ".pdf".
func (f *Figure) Write(w io.Writer, extension string) error {
	if f.err != nil {
		return f.err
	}
	heading, caption := textStyle(13), textStyle(9.5)
	titleLines, captionLines := wrapped(f.title, heading), wrapped(f.caption, caption)
	top := margin + heading.Height(titleLines) + 3 + caption.Height(captionLines) + 8
	height := top + margin/2
	for _, p := range f.panels {
		height += p.height
	}
	var surface vg.CanvasWriterTo
	switch extension {
	case ".png":
		surface = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(figureWidth, height), vgimg.UseDPI(200))}
	case ".svg":
		surface = vgsvg.New(figureWidth, height)
	case ".pdf":
		surface = pdfCanvas{vgpdf.New(figureWidth, height)}
	default:
		return input.Unknown("figure format", extension, []string{".png", ".svg", ".pdf"})
	}
	c := draw.New(surface)
	c.FillPolygon(color.White, []vg.Point{c.Min, {X: c.Max.X}, c.Max, {Y: c.Max.Y}})
	c.FillText(heading, vg.Point{X: figureWidth / 2, Y: height - margin}, titleLines)
	c.FillText(caption, vg.Point{X: figureWidth / 2, Y: height - margin - heading.Height(titleLines) - 3}, captionLines)
	for _, p := range f.panels {
		p.draw(draw.Crop(c, margin, -margin, height-top-p.height+margin/2, -top))
		top += p.height
	}
	_, err := surface.WriteTo(w)
	return err
}

// draw keeps the plot's left edge in one place, so that stacked panels line up.
func (p panel) draw(c draw.Canvas) {
	const axisRoom = 48
	main := draw.Crop(c, 0, -sideWidth, 0, 0)
	main = draw.Crop(main, max(axisRoom-(p.DataCanvas(main).Min.X-main.Min.X), 0), 0, 0, 0)
	p.Draw(main)
	data := p.DataCanvas(main)
	side := draw.Crop(c, c.Size().X-sideWidth+8, 0, data.Min.Y-c.Min.Y, data.Max.Y-c.Max.Y)
	if p.bar != nil {
		p.bar.Draw(draw.Crop(side, 0, 12-p.bar.DataCanvas(side).Size().X, 0, 0))
	}
	if p.key != nil {
		p.key.Draw(side)
	}
}

func textStyle(size vg.Length) text.Style {
	return text.Style{
		Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign: text.XCenter, YAlign: text.YTop, Handler: plot.DefaultTextHandler,
	}
}

// wrapped breaks text to the figure's width, and stops after a few lines.
func wrapped(paragraph string, style text.Style) string {
	lines := []string{""}
	for word := range strings.SplitSeq(paragraph, " ") {
		last := &lines[len(lines)-1]
		if word = words.Untied(word); *last == "" || style.Width(*last+" "+word) <= figureWidth-2*margin {
			*last = strings.TrimSpace(*last + " " + word)
		} else if lines = append(lines, word); len(lines) > 12 {
			break
		}
	}
	return strings.Join(lines, "\n")
}

// roundTicks puts ticks on round values, with labels that stay short.
type roundTicks struct{}

func (roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	for _, value := range chart.Empty.With(low, high).Ticks(7) {
		ticks = append(ticks, plot.Tick{Value: value, Label: strings.ReplaceAll(words.Number(value, 10), "-", "−")})
	}
	return ticks
}

func newPlot(title, across, up string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = words.Untied(title), words.Untied(across), words.Untied(up)
	p.Title.TextStyle.Font, p.Title.Padding = textStyle(11).Font, 4
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = textStyle(11).Font, textStyle(9).Font
		axis.Padding, axis.Tick.Length, axis.Tick.Marker = 0, 4, roundTicks{}
	}
	return p
}

func newKey() *plot.Legend {
	key := plot.NewLegend()
	key.Top, key.Left, key.ThumbnailWidth, key.Padding, key.TextStyle.Font = true, true, 14, 3, textStyle(9).Font
	return &key
}

func frame(p *plot.Plot, across, up chart.Range) {
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = across.Low, across.High, up.Low, up.High
}

// hue returns the colour of a mode or a species, from Okabe and Ito's set.
func hue(n int) color.NRGBA {
	hex := []uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00}[n%6]
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

func paler(c color.NRGBA, share float64) color.NRGBA {
	mix := func(v uint8) uint8 { return uint8(255 - share*float64(255-v)) }
	return color.NRGBA{mix(c.R), mix(c.G), mix(c.B), 255}
}

func (f *Figure) check(err error) {
	if f.err == nil && err != nil {
		f.err = fmt.Errorf("the figure cannot be drawn: %w", err)
	}
}

var dashed = []vg.Length{3, 2.5}

func (f *Figure) line(p *plot.Plot, points plotter.XYs, c color.Color, dashes []vg.Length) *plotter.Line {
	l := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: c, Width: 1.3, Dashes: dashes}}
	f.check(plotter.CheckFloats(plotter.XYRange(points)))
	p.Add(l)
	return l
}

func marks(p *plot.Plot, points plotter.XYs, c color.Color, shape draw.GlyphDrawer) *plotter.Scatter {
	s := &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: c, Radius: 3, Shape: shape}}
	p.Add(unpadded{s})
	return s
}

// unpadded hides a plotter's glyph boxes, for which the plot would make room.
type unpadded struct{ plot.Plotter }

func annotate(p *plot.Plot, x, y float64, label string, c color.Color) {
	style := textStyle(10)
	style.Color, style.YAlign = c, text.YCenter
	p.Add(unpadded{&plotter.Labels{XYs: plotter.XYs{{X: x, Y: y}}, Labels: []string{words.Untied(label)}, TextStyle: []text.Style{style}}})
}

// swatch is a block of colour in a key.
type swatch struct{ color.Color }

func (s swatch) Thumbnail(c *draw.Canvas) {
	c.FillPolygon(s.Color, []vg.Point{c.Min, {X: c.Max.X, Y: c.Min.Y}, c.Max, {X: c.Min.X, Y: c.Max.Y}})
}

// paint fills the plot's area from a colour for each point.
func paint(p *plot.Plot, across, up chart.Range, width, height int, at func(x, y float64) color.Color) {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for j := range height {
		for i := range width {
			picture.Set(i, j, at(across.At((float64(i)+0.5)/float64(width)), up.At(1-(float64(j)+0.5)/float64(height))))
		}
	}
	p.Add(plotter.NewImage(picture, across.Low, up.Low, across.High, up.High))
}

// shading turns values in a range into colours, and draws its own bar.
type shading struct {
	chart.Range
	colours []color.Color
}

func newShading(r chart.Range, colours palette.ColorMap) shading {
	colours.SetMin(0)
	colours.SetMax(1)
	return shading{r, colours.Palette(255).Colors()}
}

func (s shading) at(value float64) color.Color {
	return s.colours[int(math.Round(min(max(s.Share(value), 0), 1)*float64(len(s.colours)-1)))]
}

func (s shading) bar(label string, shown chart.Range) *plot.Plot {
	p := newPlot("", "", label)
	p.HideX()
	paint(p, chart.Empty.With(0, 1), shown, 1, 255, func(_, value float64) color.Color { return s.at(value) })
	return p
}
