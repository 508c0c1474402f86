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
	return t
}

func (t *territory) at(cell offset) *owners { return &t.cells[cell.down*t.area.W+cell.right] }

// cellFor returns the nearest cell, of a point's own and those around it, whose middle
// lies in its region and on its side of every border. Failing that, its own covers
// the borders that it lies between.
func (t *territory) cellFor(p chart.Point, region int, borders [][]chart.Point) (cell offset) {
	ownColumn, ownRow, _ := t.area.Cell(p)
	cell, least := offset{ownColumn, ownRow}, math.Inf(1)
	for _, step := range []offset{{}, {0, -1}, {0, 1}, {-1, 0}, {1, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		column, row := ownColumn+step.right, ownRow+step.down
		if !t.area.inside(column, row) || t.at(offset{column, row}).middle != region {
			continue
		}
		middle := t.area.Point(column, row)
		parts := func(border []chart.Point) bool {
			_, crossed := chart.Crossing(p, middle, border)
			return crossed
		}
		distance := t.area.cellsBetween(p, middle)
		if distance < least && !slices.ContainsFunc(borders, parts) {
			cell, least = offset{column, row}, distance
		}
	}
	return cell
}
