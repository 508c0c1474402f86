package terminal

import (
	"math"

	"taustar/tui/internal/chart"
)

// What a bar's last cell holds, by how many eighths of it are covered.
var (
	risingEnds, fallingEnds           = []rune("▁▁▂▃▄▅▆▇█"), []rune("▔▔▔▀▀▀███")
	risingASCIIEnds, fallingASCIIEnds = []rune("___===###"), []rune(`"""===###`)
)

func (d *drawing) bars(bars chart.Bars) {
	const widest = 7 // cells
	pitch := float64(d.W) / d.Across.Span()
	width := min(int(pitch*2/3), widest)
	if pitch < 2 {
		width = int(math.Ceil(pitch)) // with no room for every gap, there is none
	}
	rising, falling := risingEnds, fallingEnds
	if d.ASCII {
		rising, falling = risingASCIIEnds, fallingASCIIEnds
	}
	_, base, _ := d.Cell(chart.Point{X: d.Across.Low}) // the row that stands on zero
	d.Sub(0, base, d.W, 1).Fill('_', d.Frame)
	for n, bar := range bars {
		middle, ok := index(d.Across.Share(float64(n)), d.W)
		if !ok || math.IsNaN(bar.Value) {
			continue
		}
		first, step, room, ends, cutOff := base, -1, base+1, rising, '▲'
		if bar.Value < 0 {
			first, step, room, ends, cutOff = base+1, 1, d.H-1-base, falling, '▼'
		}
		length, style := math.Abs(bar.Value)/d.Up.Span()*float64(d.H), Style(d.Theme, bar.Ink)
		for cell := 0; cell < room && float64(cell) < length*(1-edge); cell++ {
			r := ends[int(math.Round(min(length-float64(cell), 1)*float64(len(ends)-1)))]
			if cell == room-1 && length > float64(room)+edge {
				r = cutOff
				d.legend.add(key{string(cutOff), style, "cut off"})
			}
			for x := range width {
				d.put(middle-width/2+x, first+step*cell, r, style, stroked)
			}
		}
	}
}
