package past

import (
	"math"
	"slices"
	"sort"

	"taustar/dynamics/internal/packed"
	"taustar/internal/cosine"
	"taustar/internal/simd"
	"taustar/internal/wide"
)

// reader has the scratch space for moving between grids, and between series and cells.
type reader struct {
	transforms            [2]*cosine.Transform // the one last used comes first
	resampler             packed.Resampler
	own, moved, projected []float64
	coarse                [Degree + 1]Node
	septic                Septic
}

func (r *reader) transform(points int) *cosine.Transform {
	firstFits := func() bool { return r.transforms[0] != nil && r.transforms[0].Points() == points }
	if !firstFits() {
		r.transforms[0], r.transforms[1] = r.transforms[1], r.transforms[0]
	}
	if !firstFits() {
		r.transforms[0] = cosine.New(points)
	}
	return r.transforms[0]
}

func sized(buffer *[]float64, n int) []float64 {
	*buffer = slices.Grow((*buffer)[:0], n)[:n]
	return *buffer
}

// seek moves the cursor to the node that answers for t, or the nearest, and returns
// that. It returns nil if the history answers instead.
func (p *Past) seek(t float64) *Node {
	// Mostly it is the last look-up's node, or the next.
	if at := p.cursor; at >= p.first && at+2 < p.end {
		node, next := p.at(at), p.at(at+1)
		if next.From <= t && t < p.at(at+2).From {
			p.cursor++
			return next
		}
		if node.From <= t && t < next.From {
			return node
		}
	}
	if p.isHistory(t) {
		return nil
	}
	p.cursor = p.search(t)
	return p.at(p.cursor)
}

func (p *Past) isHistory(t float64) bool {
	return p.count() == 0 || (p.history != nil && t < p.at(p.first).From)
}

// search returns the number of the node that answers for t, or of the nearest.
func (p *Past) search(t float64) int {
	return p.first + sort.Search(p.count()-1, func(k int) bool { return p.at(p.first+k+1).From > t })
}

// joined returns how many of the nodes before the cursor are on its curve.
func (p *Past) joined() int { return min(p.at(p.cursor).Joined, p.cursor-p.first) }

// Ahead returns the time of the node that many after the one for t, or +Inf.
func (p *Past) Ahead(t float64, nodes int) float64 {
	if p.isHistory(t) || p.count() <= nodes || p.at(p.end-nodes).From <= t {
		return math.Inf(1)
	}
	return p.at(p.search(t) + nodes).From
}

// PointsAt returns the size of the grid at time t, or 0 for the history.
func (p *Past) PointsAt(t float64) int {
	node := p.seek(t)
	if node == nil {
		return 0
	}
	return node.Points
}

// series writes one species' coefficients from the series at the cursor, cut or padded to the size of dst.
func (p *Past) series(dst []float64, species int, t float64) {
	points := p.at(p.cursor).Points
	all := sized(&p.own, len(p.species)*points)
	p.allSeries(all, t)
	n := copy(dst, all[p.Row(species)*points:][:points])
	clear(dst[n:])
}

// allSeries writes those of all the stored species, as they are.
func (p *Past) allSeries(dst []float64, t float64) {
	last := p.at(p.cursor)
	switch p.joined() + 1 {
	case 1:
		simd.CombineHalves(dst, []float64{1, max(t-last.Time, 0)}, last.Data)
	case LongCurve:
		a, b, c := p.at(p.cursor-3), p.at(p.cursor-2), p.at(p.cursor-1)
		simd.CombineHalves(dst, p.septic.Weights(t-a.Time, t-b.Time, t-c.Time, t-last.Time), a.Data, b.Data, c.Data, last.Data)
	default:
		start := p.at(p.cursor - 1)
		weights := Cubic(t, start.Time, last.Time)
		simd.CombineHalves(dst, weights[:], start.Data, last.Data)
	}
}

// cells returns packed values on that many cells, from the cells at the cursor.
func (p *Past) cells(n, species int, t float64) ([]float64, packed.Form) {
	var nodes [Degree + 1]Node
	curve := nodes[:p.joined()+1]
	for k := range curve {
		curve[k] = *p.at(p.cursor + 1 - len(curve) + k)
	}
	form, row := curve[0].Forms[species], p.Row(species)
	if curve[0].Points > farFiner*n {
		curve, row = p.picked(curve, row, n), 0
	}
	own := sized(&p.own, curve[0].Points)
	Blend(own, nil, curve, row, form, max(t, curve[0].Time))
	if len(own) == n {
		return own, form
	}
	p.resampler.ToCells(form, sized(&p.moved, n), own)
	return p.moved, form
}

// farFiner is a ratio of grids that only a capped run meets. It then reads the
// nearest cells, so that a look-up costs no more than its own grid.
const farFiner = 5

// picked returns one row of a curve, at the cells nearest to those of a coarser grid.
func (r *reader) picked(curve []Node, row, n int) []Node {
	for k := range curve {
		r.coarse[k] = Node{Time: curve[k].Time, Points: n, Data: sized(&r.coarse[k].Data, n)}
		fine := curve[k].Row(row)
		for j := range n {
			r.coarse[k].Data[j] = fine[(2*j+1)*len(fine)/(2*n)]
		}
	}
	return r.coarse[:len(curve)]
}

func (p *Past) fromHistory(n, species int, t float64) []float64 {
	values := sized(&p.moved, n)
	for j := range values {
		values[j] = p.history(species, min(t, 0), cosine.Point(j, n)/math.Pi)
	}
	return values
}

// Coefficients writes a species' first cosine coefficients at time t. Beyond
// the last node it carries the last step's curve forward.
func (p *Past) Coefficients(dst []float64, species int, t float64) {
	node := p.seek(t)
	if node == nil {
		p.transform(len(dst)).Coefficients(dst, p.fromHistory(len(dst), species, t))
		return
	}
	if !node.OnCells {
		p.series(dst, species, t)
		return
	}
	values, form := p.cells(max(len(dst), node.Points), species, t)
	form.UnpackAll(values)
	series := sized(&p.projected, len(values))
	p.transform(len(values)).Coefficients(series, values)
	copy(dst, series)
}

// AllCoefficients does so for each stored species, one [Past.Row] after another.
func (p *Past) AllCoefficients(dst []float64, points int, t float64) {
	if node := p.seek(t); node != nil && node.Points == points && !node.OnCells {
		p.allSeries(dst, t)
		return
	}
	for row, species := range p.species {
		p.Coefficients(dst[row*points:][:points], species, t)
	}
}

// seriesOnCells returns values on that many cells, from the series at the cursor. It
// never cuts a series short, which could take a density below zero.
func (p *Past) seriesOnCells(n, species int, t float64) []float64 {
	points := max(n, p.at(p.cursor).Points)
	p.series(sized(&p.moved, points), species, t)
	p.transform(points).Values(sized(&p.own, points), p.moved)
	p.resampler.ToCells(packed.Signed, sized(&p.moved, n), p.own)
	return p.moved
}

// Values is like Coefficients, but writes the values on len(dst) cells.
func (p *Past) Values(dst []wide.Float, species int, t float64) {
	var values []float64
	form := packed.Signed
	switch node := p.seek(t); {
	case node == nil:
		values = p.fromHistory(len(dst), species, t)
	case node.OnCells:
		values, form = p.cells(len(dst), species, t)
	default:
		values = p.seriesOnCells(len(dst), species, t)
	}
	form.UnpackEach(dst, values)
}
