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
	text, name := "swings past "+words.DelaySymbol(p.plane.System)+"*", bifurcation.Cell{Status: k.status, Mode: k.first, Second: k.second}.Region()
	switch {
	case !model.HasSpace():
	case k.second < 0:
		text = fmt.Sprintf("only mode %d (%s)", k.first, name)
	default:
		text = fmt.Sprintf("mode %d, then %d (%s)", k.first, k.second, name)
	}
	return chart.Region{Label: text, Key: text}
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

// distinctFill takes a hue that is like no neighbour's, the first mode's own if it can,
// and otherwise one that is no other mode's. It also takes a shade that none has,
// so that regions differ without colour too.
func (p *Partition) distinctFill(k kind, neighbours map[int]bool) (best chart.Fill) {
	const sameFill, sameHue, likeHue, usedFill, othersHue, sameShade = 10000, 1000, 100, 70, 50, 1
	least := math.MaxInt
	for i := range chart.Hues * chart.Shades {
		fill, cost := chart.Fill{Pattern: chart.Tinted, Ink: chart.Hue(int(k.first) + i/chart.Shades), Shade: i % chart.Shades}, 0
		if i >= chart.Shades && slices.ContainsFunc(p.kinds, func(other kind) bool {
			return other.status == bifurcation.LosesStability && chart.Hue(int(other.first)) == fill.Ink
		}) {
			cost += othersHue
		}
		if slices.ContainsFunc(p.regions, func(r chart.Region) bool { return r.Fill == fill }) {
			cost += usedFill
		}
		for n := range neighbours {
			other := p.regions[n].Fill
			switch {
			case other.Pattern == chart.Blank:
				continue
			case other == fill:
				cost += sameFill
			case other.Ink == fill.Ink:
				cost += sameHue
			case other.Ink.Resembles(fill.Ink):
				cost += likeHue
			}
			if other.Shade == fill.Shade && (other.Pattern == chart.Tinted || other.Pattern == chart.Quiet) {
				cost += sameShade
			}
		}
		if cost < least {
			best, least = fill, cost
		}
	}
	return best
}

// Plane returns the one that was cut up.
func (p *Partition) Plane() *bifurcation.Plane { return p.plane }

func (p *Partition) axes(title string) chart.Chart {
	return chart.Chart{Title: title, X: sweptAxis(p.plane.System, p.plane.X), Y: sweptAxis(p.plane.System, p.plane.Y)}
}

// Regions shows which mode goes unstable first. here may be nil.
func (p *Partition) Regions(marks []presets.Mark, here *Here) chart.Chart {
	c := p.axes(stabilityTitle)
	model := p.plane.System.Model()
	if model.HasDelay() && model.HasSpace() {
		c = p.axes("Which mode a delay sets off first")
	}
	c.Add(chart.Regions{List: p.regions, Outlined: true, At: func(x, y float64) int {
		column, row := p.plane.Locate(x, y)
		return p.cells[row][column]
	}}, turingHopfMarks(p.plane.TuringHopf))
	c.Add(markLayers(marks, p.plane.System, p.plane.X.Parameter, p.plane.Y.Parameter)...)
	if here != nil {
		k := here.kind()
		cursor := here.cursor(slices.Index(p.kinds, k))
		cursor.Key = "here: " + p.region(k).Label
		c.Add(cursor)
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
	c = p.axes("The delay at which a swing sets in, " + name)
	c.Add(chart.Field{
		At: func(x, y float64) float64 {
			column, row := p.plane.Locate(x, y)
			return logarithm(p.plane.Cells[row][column])
		},
		Scale: chart.Scale{Name: name, Range: chart.Range{Low: logs[tail] - widening, High: logs[len(logs)-1-tail] + widening}, Logarithmic: true},
	})
	return c, true
}
