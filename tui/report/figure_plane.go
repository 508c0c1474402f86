package report

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/vg"

	"taustar/bifurcation"
	"taustar/presets"
	chart "taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// PlaneFigure draws the regions of the first unstable modes, and under them τ*.
func PlaneFigure(preset presets.Preset, plane *bifurcation.Plane) *Figure {
	f := newFigure(preset, plane.X.Parameter, plane.Y.Parameter)
	across, up := chart.Span(plane.X), chart.Span(plane.Y)
	const width, height = 800, 500
	cellAt := func(x, y float64) bifurcation.Cell { return plane.Cells[plane.Y.Nearest(y)][plane.X.Nearest(x)] }
	// mapped paints each cell's colour, with a line wherever the region changes.
	mapped := func(title string, colour func(bifurcation.Cell) color.Color) *plot.Plot {
		p := newPlot(title, words.Symbol(plane.System, plane.X.Parameter), words.Symbol(plane.System, plane.Y.Parameter))
		dx, dy := (across.High-across.Low)/width, (up.High-up.Low)/height
		paint(p, across, up, width, height, func(x, y float64) color.Color {
			here := cellAt(x, y)
			for _, other := range []bifurcation.Cell{cellAt(x+dx, y), cellAt(x, y+dy)} {
				if other.Status != here.Status || (here.Status == bifurcation.LosesStability && (other.Mode != here.Mode || other.Second != here.Second)) {
					return color.Black
				}
			}
			return colour(here)
		})
		return p
	}
	regions, key := mapped("First unstable mode (R10: mode 1 and then mode 0; R00: mode 0 alone)", regionColour), newKey()
	for i, r := range largestRegions(plane) {
		if i < keyEntries {
			key.Add(r.name, swatch{regionColour(r.cell)})
		}
		if r.share > 0.02 {
			annotate(regions, r.x, r.y, r.name, color.Black)
		}
	}
	f.panels = []panel{{Plot: regions, height: 3.6 * vg.Inch, key: key}}
	if logs := chart.CriticalRange(plane); logs != chart.Empty {
		shades := newShading(logs, moreland.Kindlmann())
		shades.colours = shades.colours[40:235] // its ends are black and white
		p := mapped("Critical delay τ*", func(cell bifurcation.Cell) color.Color {
			if cell.Status != bifurcation.LosesStability {
				return color.Gray{Y: 235}
			}
			return shades.at(math.Log10(cell.Tau))
		})
		bar := shades.bar("τ*", logs)
		bar.Y.Tick.Marker = plot.TickerFunc(func(float64, float64) (ticks []plot.Tick) {
			for i := range 5 {
				at := logs.At(float64(i) / 4)
				ticks = append(ticks, plot.Tick{Value: at, Label: words.Number(math.Pow(10, at), 3)})
			}
			return ticks
		})
		f.panels = append(f.panels, panel{Plot: p, height: 3.6 * vg.Inch, bar: bar})
	} else {
		regions.Title.Text = "Stability"
	}
	return f
}

func regionColour(cell bifurcation.Cell) color.Color {
	switch {
	case cell.Status == bifurcation.AlwaysStable:
		return stableFill
	case cell.Status != bifurcation.LosesStability:
		return color.Gray{Y: [...]uint8{170, 240, 205}[cell.Status]}
	case cell.Second < 0:
		return paler(hue(int(cell.Mode)), 0.3)
	}
	return paler(hue(int(cell.Mode)), 0.6)
}

type region struct {
	name        string
	cell        bifurcation.Cell
	share, x, y float64 // of the plane, and a place inside
}

func largestRegions(plane *bifurcation.Plane) []region {
	const samples = 60
	byName := map[string][]region{}
	for k := range samples * samples {
		x, y := (float64(k%samples)+0.5)/samples, (float64(k/samples)+0.5)/samples
		cell := plane.Cells[plane.Y.Nearest(chart.Span(plane.Y).At(y))][plane.X.Nearest(chart.Span(plane.X).At(x))]
		name := chart.RegionName(plane, cell)
		byName[name] = append(byName[name], region{name: name, cell: cell, x: x, y: y})
	}
	var list []region
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		points := byName[name]
		var x, y float64
		for _, p := range points {
			x, y = x+p.x/float64(len(points)), y+p.y/float64(len(points))
		}
		r := slices.MinFunc(points, func(a, b region) int { return cmp.Compare(math.Hypot(a.x-x, a.y-y), math.Hypot(b.x-x, b.y-y)) })
		r.share, r.x, r.y = float64(len(points))/samples/samples, chart.Span(plane.X).At(r.x), chart.Span(plane.Y).At(r.y)
		list = append(list, r)
	}
	slices.SortStableFunc(list, func(a, b region) int { return cmp.Compare(b.share, a.share) })
	return list
}
