package figure

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
)

// The pixels of a field or of regions: about as many as a PNG has at the usual size.
const imageWidth, imageHeight = 1000, 600

// pixel returns the point in the middle of one, counting from the top left.
func pixel(x, y chart.Range, size image.Point, i, j int) chart.Point {
	return chart.Point{X: x.At((float64(i) + 0.5) / float64(size.X)), Y: y.At(1 - (float64(j)+0.5)/float64(size.Y))}
}

func picture(size image.Point, at func(i, j int) color.Color) image.Image {
	picture := image.NewNRGBA(image.Rectangle{Max: size})
	for j := range size.Y {
		for i := range size.X {
			picture.Set(i, j, at(i, j))
		}
	}
	return picture
}

func painted(x, y chart.Range, size image.Point, at func(i, j int) color.Color) plot.Plotter {
	// A hair short of the axes, since gonum drops an image that rounding puts outside them.
	const hair = 1e-9
	return plotter.NewImage(picture(size, at), x.At(hair), y.At(hair), x.At(1-hair), y.At(1-hair))
}

func (p *panel) imageSize() image.Point {
	if p.chart.Wide {
		return image.Pt(imageWidth, imageHeight/3)
	}
	return image.Pt(imageWidth, imageHeight)
}

func (p *panel) field(f chart.Field) {
	x, y, size, colour := p.chart.X.Range, p.chart.Y.Range, p.imageSize(), shading(f.Scale)
	p.add(painted(x, y, size, func(i, j int) color.Color {
		at := pixel(x, y, size, i, j)
		return colour(f.At(at.X, at.Y))
	}))

	across, barSize := chart.Range{High: 1}, image.Pt(1, levels)
	p.bar = newPlot("", chart.Axis{Range: across}, chart.Axis{Name: f.Scale.Name, Range: f.Scale.Range})
	p.bar.HideX()
	p.bar.Add(painted(across, f.Scale.Range, barSize, func(i, j int) color.Color { return colour(pixel(across, f.Scale.Range, barSize, i, j).Y) }))
}

// swatch is a block of a fill in a legend.
type swatch chart.Fill

func (s swatch) Thumbnail(c *draw.Canvas) {
	const pixelsAPoint = 3
	size := image.Pt(int(c.Size().X*pixelsAPoint), int(c.Size().Y*pixelsAPoint))
	c.DrawImage(c.Rectangle, picture(size, func(i, j int) color.Color { return fillAt(chart.Fill(s), i, j) }))
}

func (p *panel) regions(r chart.Regions) {
	x, y, size := p.chart.X.Range, p.chart.Y.Range, p.imageSize()
	owner, pixels := make([]int, size.X*size.Y), make([][]image.Point, len(r.List))
	for k := range owner {
		at := pixel(x, y, size, k%size.X, k/size.X)
		owner[k] = r.At(at.X, at.Y)
		if owner[k] >= 0 {
			pixels[owner[k]] = append(pixels[owner[k]], image.Pt(k%size.X, k/size.X))
		}
	}
	p.add(painted(x, y, size, func(i, j int) color.Color {
		here, left, above := owner[j*size.X+i], owner[j*size.X+max(i-1, 0)], owner[max(j-1, 0)*size.X+i]
		switch {
		case r.Outlined && (here != left || here != above):
			return color.Black
		case here < 0:
			return color.White
		}
		return fillAt(r.List[here].Fill, i, j)
	}))
	for i, region := range slices.Backward(r.List) {
		if len(pixels[i]) == 0 {
			continue
		}
		if region.Fill.Pattern != chart.Blank {
			p.addKey(region.Key, swatch(region.Fill))
		}
		l := label{within: func(at chart.Point) bool { return r.At(at.X, at.Y) == i }}
		plain, technical := chart.Wordings(region.Label)
		l.wordings = []string{region.Label, plain, technical}
		for _, at := range roomiestFirst(pixels[i], func(at image.Point) bool { return at.In(image.Rectangle{Max: size}) && owner[at.Y*size.X+at.X] == i }) {
			l.places = append(l.places, place{Point: pixel(x, y, size, at.X, at.Y)})
		}
		p.lettering.labels = append(p.lettering.labels, l)
	}
}

// roomiestFirst returns a sample of a region's pixels, by how much room is around each.
func roomiestFirst(pixels []image.Point, owns func(image.Point) bool) (sample []image.Point) {
	const candidates, stride = 400, 3
	// Text is wider than it is high.
	directions := []image.Point{{2, 0}, {-2, 0}, {0, 1}, {0, -1}, {2, 1}, {2, -1}, {-2, 1}, {-2, -1}}
	rooms := map[image.Point]int{}
	for k := 0; k < len(pixels); k += len(pixels)/candidates | 1 {
		room := math.MaxInt
		for _, d := range directions {
			steps := 0
			for steps < room && owns(pixels[k].Add(d.Mul(stride*steps))) {
				steps++
			}
			room = steps
		}
		sample, rooms[pixels[k]] = append(sample, pixels[k]), room
	}
	slices.SortStableFunc(sample, func(a, b image.Point) int { return rooms[b] - rooms[a] })
	return sample
}
