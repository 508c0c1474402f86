package bifurcation

import (
	"cmp"
	"context"
	"math"
)

// node is a cell's place in a plane: its column and its row.
type node struct{ i, j int }

// link joins a node to the next one along an axis: 0 for X, or 1 for Y.
type link struct {
	node
	axis int
}

func (l link) end() node { return node{l.i + 1 - l.axis, l.j + l.axis} }

func (p *Plane) cell(at node) Cell { return p.Cells[at.j][at.i] }

// crossed reports whether a border passes between a link's two cells.
func (p *Plane) crossed(l link) bool { return !p.cell(l.node).sameRegion(p.cell(l.end())) }

// grid is a plane whose cells are known, with what it takes to go back to any of them.
type grid struct {
	*Plane
	// parameters are the indices of X's and Y's.
	parameters [2]int
	// rows has the start of each.
	rows []start
}

// startAt follows a row's equilibrium to a cell.
func (g grid) startAt(ctx context.Context, at node) start {
	return g.rows[at.j].moved(ctx, g.parameters[0], g.X.Value(at.i))
}

// findBorders says how far along each link a border crosses it. Unless the plane
// is small, it analyses no more points than there are cells, so a crowded one is less exact.
func (g grid) findBorders(ctx context.Context, options PlaneOptions) map[link]float64 {
	const mostHalvings, leastWork = 6, 2000
	var links []link
	for j := range g.Y.Count {
		for i := range g.X.Count {
			for axis := range g.parameters {
				l := link{node{i, j}, axis}
				end := l.end()
				if end.i < g.X.Count && end.j < g.Y.Count && g.crossed(l) {
					links = append(links, l)
				}
			}
		}
	}
	halvings := min(max(g.X.Count*g.Y.Count, leastWork)/max(len(links), 1)-1, mostHalvings)
	if halvings < 1 {
		return nil
	}
	shares := make([]float64, len(links))
	options.forEach(ctx, len(links), func(k int) { shares[k] = g.bisect(ctx, links[k], halvings) })
	borders := make(map[link]float64, len(links))
	for k, l := range links {
		borders[l] = shares[k]
	}
	return borders
}

func (g grid) bisect(ctx context.Context, l link, halvings int) (share float64) {
	from, to := l.node, l.end()
	reversed := g.cell(from).Status <= NoEquilibrium // the other end may have an equilibrium to follow
	if reversed {
		from, to = to, from
	}
	value := func(at node) float64 { return [2]float64{g.X.Value(at.i), g.Y.Value(at.j)}[l.axis] }
	first, last := value(from), value(to)
	p := g.startAt(ctx, from).follow(ctx, g.parameters[l.axis], first, last, 1)
	step := 0.5
	for range halvings {
		next := sampleAt(ctx, p, first+(last-first)*(share+step))
		if next.cell().sameRegion(g.cell(from)) {
			share += step
		}
		step /= 2
	}
	if reversed {
		return 1 - share - step
	}
	return share + step
}

// Locate returns the column and row of a cell that is near a point, and in its
// region. Borders run straight between the places where they cross the grid.
func (p *Plane) Locate(x, y float64) (column, row int) {
	if p.X.Count < 2 || p.Y.Count < 2 {
		return p.X.Nearest(x), p.Y.Nearest(y)
	}
	i, right := p.X.between(x)
	j, up := p.Y.between(y)
	// Going round the square anticlockwise, each side leads to a corner.
	sides := [...]link{{node{i, j}, 0}, {node{i + 1, j}, 1}, {node{i, j + 1}, 0}, {node{i, j}, 1}}
	corners := [...]node{{i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}
	var cuts [len(sides)][2]float64
	var middle [2]float64
	count := 0.0
	for k, side := range sides {
		if p.crossed(side) {
			cuts[k] = [2]float64{float64(side.i - i), float64(side.j - j)}
			cuts[k][side.axis] = cmp.Or(p.borders[side], 0.5)
			middle[0] += cuts[k][0]
			middle[1] += cuts[k][1]
			count++
		}
	}
	// Each region is a sector about the middle of the cuts.
	best, least := node{i + int(math.Round(right)), j + int(math.Round(up))}, math.Inf(1)
	angle := func(x, y float64) float64 { return math.Atan2(y-middle[1]/count, x-middle[0]/count) }
	for k, cut := range cuts {
		if cut == ([2]float64{}) {
			continue
		}
		turn := math.Mod(angle(right, up)-angle(cut[0], cut[1])+2*math.Pi, 2*math.Pi)
		if turn < least {
			best, least = corners[k], turn
		}
	}
	return best.i, best.j
}
