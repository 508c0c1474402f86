package terminal

import (
	"math"
	"slices"

	"taustar/tui/internal/chart"
)

// territory says which region each cell of an area is drawn in.
type territory struct {
	area  Area
	cells []owners // by row, then column
}

// owners are the regions of a cell's two halves and of its middle, with -1 for none.
type owners struct{ upper, middle, lower int }

func wholly(region int) owners { return owners{region, region, region} }

func newTerritory(a Area, r chart.Regions) *territory {
	t := &territory{area: a, cells: make([]owners, a.W*a.H)}
	byHalves := r.Outlined && a.Blocks // a curve along a border would wipe the halves out
	quarter := a.Up.Span() / float64(4*a.H)
	for row := range a.H {
		for column := range a.W {
			p := a.Point(column, row)
			cell := wholly(r.At(p.X, p.Y))
			if byHalves {
				cell.upper = r.At(p.X, p.Y+quarter)
				cell.lower = r.At(p.X, p.Y-quarter)
			}
			*t.at(offset{column, row}) = cell
		}
	}
	for i, region := range r.List {
		if region.Sliver != nil {
			t.joinUp(r, i)
		}
	}
	return t
}

func (t *territory) at(cell offset) *owners { return &t.cells[cell.down*t.area.W+cell.right] }

// joinUp gives a sliver the nearest cell that it may have, all along its spine.
func (t *territory) joinUp(r chart.Regions, region int) {
	sliver := r.List[region].Sliver
	for _, p := range t.area.stepsAlong(sliver.Spine) {
		cell, ok := t.nearest(p, region, sliver.Within)
		if ok && r.At(p.X, p.Y) == region {
			*t.at(cell) = wholly(region)
		}
	}
	t.bridgeCorners(region, sliver.Within)
}

// stepsAlong returns points of a line, close enough to pass over hardly a cell.
func (a Area) stepsAlong(line []chart.Point) (points []chart.Point) {
	const stepsPerCell = 4
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		steps := math.Ceil(stepsPerCell * a.cellsBetween(from, to))
		for step := 0.0; step <= steps; step++ {
			share := step / steps
			points = append(points, chart.Point{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)})
		}
	}
	return points
}

// bridgeCorners joins cells of a region that touch only at a corner, and so look
// apart, by a cell of the region that it lies within.
func (t *territory) bridgeCorners(region, within int) {
	bridge := func(a, b, over, under *owners) {
		switch {
		case a.middle != region || b.middle != region || over.middle == region || under.middle == region:
		case under.middle == within:
			*under = wholly(region)
		case over.middle == within:
			*over = wholly(region)
		}
	}
	for row := range t.area.H - 1 {
		for column := range t.area.W - 1 {
			topLeft, topRight := t.at(offset{column, row}), t.at(offset{column + 1, row})
			bottomLeft, bottomRight := t.at(offset{column, row + 1}), t.at(offset{column + 1, row + 1})
			bridge(topLeft, bottomRight, topRight, bottomLeft)
			bridge(bottomLeft, topRight, topLeft, bottomRight)
		}
	}
}

// nearest returns the cell, of a point's own and those around it, whose middle is
// nearest and lies in one of some regions.
func (t *territory) nearest(p chart.Point, regions ...int) (cell offset, ok bool) {
	ownColumn, ownRow, inside := t.area.Cell(p)
	if !inside {
		return cell, false
	}
	least := math.Inf(1)
	for row := ownRow - 1; row <= ownRow+1; row++ {
		for column := ownColumn - 1; column <= ownColumn+1; column++ {
			if !t.area.inside(column, row) || !slices.Contains(regions, t.at(offset{column, row}).middle) {
				continue
			}
			distance := t.area.cellsBetween(p, t.area.Point(column, row))
			if distance < least {
				cell, least, ok = offset{column, row}, distance, true
			}
		}
	}
	return cell, ok
}
