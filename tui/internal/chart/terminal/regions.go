package terminal

import (
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// Each shade of a tint, where there is no colour to show it.
var shadeMarks, asciiShadeMarks = []rune("░▒▓█"), []rune(".:%#")

var hatchMarks, asciiHatchMarks = []rune("╱╲╳"), []rune(`/\x`)

// hatchSpacing is the columns between the strokes of a hatched fill.
const hatchSpacing = 4

// fillColour returns a fill's background, or 0 if it is drawn with characters.
func fillColour(t *canvas.Theme, f chart.Fill) canvas.Color {
	hue, isHue := f.Ink.Hue()
	switch {
	case !t.Blocks:
	case f.Pattern == chart.Quiet, f.Pattern == chart.Backdrop:
		return t.StableTint
	case f.Pattern == chart.Tinted && isHue:
		return t.Tint(hue, f.Shade)
	}
	return 0
}

// fillMark returns a fill's character, which is 0 if it has none.
func fillMark(t *canvas.Theme, f chart.Fill) rune {
	shades, hatches := shadeMarks, hatchMarks
	if t.ASCII {
		shades, hatches = asciiShadeMarks, asciiHatchMarks
	}
	switch f.Pattern {
	case chart.Quiet:
		return shades[0]
	case chart.Hatched, chart.BackHatched, chart.CrossHatched:
		return hatches[f.Pattern-chart.Hatched]
	case chart.Tinted:
		return shades[f.Shade]
	case chart.Solid:
		return '█'
	}
	return 0
}

func (d *drawing) fillRegions(r chart.Regions) {
	d.territory = newTerritory(d.Area, r)
	cells := make([][]offset, len(r.List))
	for row := range d.H {
		for column := range d.W {
			cell := offset{column, row}
			owner := d.territory.at(cell)
			if owner.upper >= 0 && owner.lower >= 0 {
				d.fillCell(column, row, r.List[owner.upper].Fill, r.List[owner.lower].Fill)
				cells[owner.upper] = append(cells[owner.upper], cell)
			}
		}
	}
	for i, region := range slices.Backward(r.List) { // so that the first comes first in the legend
		if len(cells[i]) == 0 {
			continue
		}
		d.addRegionKey(region)
		owns := func(cell offset) bool {
			owner := d.territory.at(cell)
			return owner.upper == i && owner.lower == i
		}
		d.labels = append(d.labels, func() {
			fits := func(text string) bool { return text != "" && d.labelRegion(text, region.Fill, cells[i], owns) }
			plain, technical := chart.Wordings(region.Label)
			switch {
			case region.Label == "":
			case fits(region.Label) || (technical != "" && fits(plain)):
				d.legend.remove(region.Label)
			default:
				fits(technical)
				d.legend.insist(region.Key)
			}
		})
	}
}

func (a Area) fillCell(column, row int, upper, lower chart.Fill) {
	above, below := fillColour(a.Theme, upper), fillColour(a.Theme, lower)
	mark := fillMark(a.Theme, upper)
	switch {
	case above != 0 || below != 0:
		halves(a.Canvas, column, row, above, below)
	case mark != 0 && hasMark(upper.Pattern, column, row):
		a.Set(column, row, mark, Style(a.Theme, upper.Ink))
	}
}

// hasMark leaves the gaps between a hatched fill's strokes.
func hasMark(p chart.Pattern, column, row int) bool {
	switch p {
	case chart.Hatched, chart.CrossHatched:
		return (column+row)%hatchSpacing == 0
	case chart.BackHatched:
		return (column-row)%hatchSpacing == 0
	}
	return true
}

func (d *drawing) addRegionKey(r chart.Region) {
	colour, mark := fillColour(d.Theme, r.Fill), fillMark(d.Theme, r.Fill)
	if colour != 0 {
		d.legend.add(key{"  ", canvas.Style{BG: colour}, r.Key})
	} else if mark != 0 {
		d.legend.add(key{string([]rune{mark, mark}), Style(d.Theme, r.Fill.Ink), r.Key})
	}
}

// labelRegion writes the label as near to the region's middle as it fits wholly
// inside, and if it can, clear of the borders. It reports whether it fitted.
func (a Area) labelRegion(label string, fill chart.Fill, cells []offset, owns func(offset) bool) bool {
	const crowded = 100 // the cost of touching a border: as much as being ten columns off
	width := a.Width(label)
	fits := func(at offset) bool {
		for x := range width {
			if !a.inside(at.right+x, at.down) || !owns(offset{at.right + x, at.down}) {
				return false
			}
		}
		return a.hasRoom(at.right, at.down, width)
	}
	var sum, best offset
	for _, at := range cells {
		sum = offset{sum.right + at.right, sum.down + at.down}
	}
	least := -1
	for _, at := range cells {
		dx, dy := at.right+width/2-sum.right/len(cells), 2*(at.down-sum.down/len(cells)) // a cell is twice as high as wide
		cost := dx*dx + dy*dy
		if (least >= 0 && cost >= least) || !fits(at) {
			continue
		}
		for _, beside := range []offset{{0, -1}, {0, 1}, {-2, 0}, {2, 0}} {
			if !fits(offset{at.right + beside.right, at.down + beside.down}) {
				cost += crowded
			}
		}
		if least < 0 || cost < least {
			best, least = at, cost
		}
	}
	style := a.Dim
	if fill.Pattern == chart.Tinted {
		style = a.Strong
	}
	if least >= 0 {
		a.write(best.right, best.down, label, style)
	}
	return least >= 0
}
