package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// RegionName names a cell of a plane: by its first two modes, or by its status.
func RegionName(p *bifurcation.Plane, cell bifurcation.Cell) string {
	return cmp.Or(cell.Region(), words.Status(p.System.Model(), cell.Status))
}

func planeAxes(c canvas.Canvas, p *bifurcation.Plane) (Area, func(column int, up float64) bifurcation.Cell) {
	a := Axes(c, Span(p.X), Span(p.Y), words.Symbol(p.System, p.X.Parameter))
	return a, func(column int, up float64) bifurcation.Cell {
		x, _ := a.Point(column, 0)
		return p.Cells[p.Y.Nearest(a.Up.At(up))][p.X.Nearest(x)]
	}
}

// Regions draws which mode goes unstable first over a plane, with its legend.
func Regions(c canvas.Canvas, p *bifurcation.Plane, more ...Key) Area {
	chart, legend := c.Top(c.H - 1)
	a, cellAt := planeAxes(chart, p)
	colour := func(cell bifurcation.Cell) canvas.Color {
		switch cell.Status {
		case bifurcation.LosesStability:
			return c.Tint(int(cell.Mode), cell.Second >= 0)
		case bifurcation.AlwaysStable:
			return c.StableTint
		case bifurcation.UnstableWithoutDelay:
			return c.Frame.FG
		}
		return c.Heat[len(c.Heat)/2]
	}
	var regions regions
	var modes []int
	for row := range a.H {
		for column := range a.W {
			up := 1 - (float64(row)+0.25)/float64(a.H)
			cell, below := cellAt(column, up), cellAt(column, up-0.5/float64(a.H))
			if name := RegionName(p, cell); !c.Blocks || name == RegionName(p, below) {
				regions.add(name, column, row)
			}
			if cell.Status == bifurcation.LosesStability {
				modes = append(modes, int(cell.Mode))
			}
			switch {
			case c.Blocks:
				Pixels(a.Canvas, column, row, colour(cell), colour(below))
			case cell.Status == bifurcation.LosesStability:
				a.Set(column, row, regionShade(int(cell.Mode), cell.Second >= 0), c.Hue(int(cell.Mode)))
			case cell.Status != bifurcation.AlwaysStable:
				hatch(a.Canvas, column, row)
			}
		}
	}
	regions.label(a, func(string) canvas.Style { return c.Strong })
	slices.Sort(modes)
	for _, mode := range slices.Compact(modes) {
		k := Key{string(regionShade(mode, true)), c.Hue(mode), fmt.Sprintf("mode %d first", mode)}
		if c.Blocks {
			k.Sample, k.Style = "  ", canvas.Style{BG: c.Tint(mode, true)}
		}
		more = append(more, k)
	}
	if len(modes) > 0 {
		more = append(more, Key{"R10", c.Plain, "mode 1, then 0"}, Key{"R00", c.Plain, "only mode 0"})
	}
	Legend(legend.Inset(), more...)
	return a
}

func regionShade(mode int, deep bool) rune {
	if deep {
		return []rune("▒▓")[mode%2]
	}
	return []rune("░█")[mode%2]
}

// CriticalRange returns the range of log10 τ* over a plane, less its extreme
// tails. It is empty if no cell has a τ*.
func CriticalRange(p *bifurcation.Plane) Range {
	var logs []float64
	for _, row := range p.Cells {
		for _, cell := range row {
			if cell.Status == bifurcation.LosesStability {
				logs = append(logs, math.Log10(max(cell.Tau, 1e-12)))
			}
		}
	}
	if slices.Sort(logs); len(logs) == 0 {
		return Empty
	}
	tail := len(logs) / 50
	return Range{logs[tail] - 1e-3, logs[len(logs)-1-tail] + 1e-3}
}

// CriticalDelays draws τ* over a plane on a logarithmic scale.
func CriticalDelays(c canvas.Canvas, p *bifurcation.Plane, logs Range) {
	chart, bar := c.Left(c.W - BarWidth)
	a, cellAt := planeAxes(chart, p)
	Heat(a.Canvas, func(column int, up float64) float64 {
		if cell := cellAt(column, up); cell.Status == bifurcation.LosesStability {
			return max(2*logs.Share(math.Log10(cell.Tau))-1, -1)
		}
		return math.NaN()
	})
	at := func(share float64) string { return " " + words.Fit(math.Pow(10, logs.At(share)), BarWidth-3) }
	ColourBar(bar.Sub(0, 0, bar.W, a.H), at(1), at(0.5), at(0))
}
