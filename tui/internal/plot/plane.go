package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// Partition is a plane cut into its regions.
type Partition struct {
	plane   *bifurcation.Plane
	kinds   []kind // the largest first
	regions []chart.Region
	cells   [][]int // indices of both
}

// NewPartition finds a plane's regions, and fills them so that no neighbours look alike.
func NewPartition(plane *bifurcation.Plane) *Partition {
	p, areas := &Partition{plane: plane}, map[kind]int{}
	for _, row := range plane.Cells {
		for _, cell := range row {
			k := kindOf(cell)
			if areas[k] == 0 {
				p.kinds = append(p.kinds, k)
			}
			areas[k]++
		}
	}
	slices.SortStableFunc(p.kinds, func(a, b kind) int { return cmp.Compare(areas[b], areas[a]) })
	indices := map[kind]int{}
	for i, k := range p.kinds {
		indices[k] = i
		p.regions = append(p.regions, p.region(k))
	}
	for _, row := range plane.Cells {
		line := make([]int, len(row))
		for i, cell := range row {
			line[i] = indices[kindOf(cell)]
		}
		p.cells = append(p.cells, line)
	}
	for i, neighbours := range p.neighbours() {
		k := p.kinds[i]
		if k.status == bifurcation.LosesStability {
			p.regions[i].Fill = p.distinctFill(k, neighbours)
		}
	}
	return p
}

// region leaves the fill to be chosen, where there is a τ*.
func (p *Partition) region(k kind) chart.Region {
	model := p.plane.System.Model()
	if k.status != bifurcation.LosesStability {
		return statusRegion(p.plane.System, k)
	}
	if !model.HasSpace() {
		name := words.PointStatus(p.plane.System, k.status)
		return chart.Region{Label: name, Key: name}
	}
	name := bifurcation.Cell{Status: k.status, Mode: k.first, Second: k.second}.Region()
	if k.second < 0 {
		return chart.Region{Label: name, Key: fmt.Sprintf("%s: only mode %d", name, k.first)}
	}
	return chart.Region{Label: name, Key: fmt.Sprintf("%s: mode %d, then %d", name, k.first, k.second)}
}

// neighbours returns the regions that each one touches.
func (p *Partition) neighbours() []map[int]bool {
	touching := make([]map[int]bool, len(p.kinds))
	for i := range touching {
		touching[i] = map[int]bool{}
	}
	for j, row := range p.cells {
		for i, here := range row {
			for _, other := range []int{row[max(i-1, 0)], p.cells[max(j-1, 0)][i]} {
				if other != here {
					touching[here][other], touching[other][here] = true, true
				}
			}
		}
	}
	return touching
}

// distinctFill takes the first mode's hue, and a shade that no neighbour has, so
// that regions differ without colour too. Failing that, it takes any fill that none has.
func (p *Partition) distinctFill(k kind, neighbours map[int]bool) chart.Fill {
	var shadeTaken [chart.Shades]bool
	taken := map[chart.Fill]bool{}
	for other := range neighbours {
		fill := p.regions[other].Fill
		taken[fill] = true
		if fill.Pattern == chart.Tinted || fill.Pattern == chart.Quiet {
			shadeTaken[fill.Shade] = true
		}
	}
	fill := chart.Fill{Pattern: chart.Tinted, Ink: chart.Hue(int(k.first))}
	free := slices.Index(shadeTaken[:], false)
	if free >= 0 {
		fill.Shade = free
		return fill
	}
	for i := 0; i < chart.Hues*chart.Shades && taken[fill]; i++ {
		fill.Ink, fill.Shade = chart.Hue(int(k.first)+i/chart.Shades), i%chart.Shades
	}
	return fill
}

// Plane returns the one that was cut up.
func (p *Partition) Plane() *bifurcation.Plane { return p.plane }

func (p *Partition) axes(title string) chart.Chart {
	x, y := sweptAxis(p.plane.X), sweptAxis(p.plane.Y)
	return chart.Chart{Title: title + ": " + y.Name + " against " + x.Name, X: x, Y: y}
}

// Regions shows which mode goes unstable first. here may be nil.
func (p *Partition) Regions(marks []presets.Mark, here *Here) chart.Chart {
	c := p.axes("Stability")
	model := p.plane.System.Model()
	if model.HasDelay() && model.HasSpace() {
		c = p.axes("First unstable mode")
	}
	c.Add(chart.Regions{List: p.regions, Outlined: true, At: func(x, y float64) int {
		column, row := p.plane.Locate(x, y)
		return p.cells[row][column]
	}}, turingHopfMarks(p.plane.TuringHopf))
	c.Add(markLayers(marks, p.plane.System, p.plane.X.Parameter, p.plane.Y.Parameter)...)
	if here != nil {
		k := here.kind()
		c.Add(here.cursor(slices.Index(p.kinds, k), "here: "+p.region(k).Label))
	}
	return c
}

// CriticalDelays shows τ* on a logarithmic scale, less its extreme tails. ok is
// false if no cell has one.
func (p *Partition) CriticalDelays() (c chart.Chart, ok bool) {
	const tailShare, widening = 50, 1e-3
	logarithm := func(cell bifurcation.Cell) float64 {
		if cell.Status != bifurcation.LosesStability || cell.Tau == 0 {
			return math.NaN()
		}
		return math.Log10(cell.Tau)
	}
	var logs []float64
	for _, row := range p.plane.Cells {
		for _, cell := range row {
			value := logarithm(cell)
			if !math.IsNaN(value) {
				logs = append(logs, value)
			}
		}
	}
	if len(logs) == 0 {
		return c, false
	}
	slices.Sort(logs)
	tail := len(logs) / tailShare
	name := words.DelaySymbol(p.plane.System) + "*"
	c = p.axes("Critical delay " + name)
	c.Add(chart.Field{
		At: func(x, y float64) float64 {
			column, row := p.plane.Locate(x, y)
			return logarithm(p.plane.Cells[row][column])
		},
		Scale: chart.Scale{Name: name, Range: chart.Range{Low: logs[tail] - widening, High: logs[len(logs)-1-tail] + widening}, Logarithmic: true},
	})
	return c, true
}
