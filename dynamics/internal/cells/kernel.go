package cells

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics/internal/packed"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// average replaces values on cells by a kernel's averages, to order four. None
// subtracts, so a density stays positive and its tail keeps its own digits. The
// work for each cell is bounded, whatever the width.
type average func(values []wide.Float)

// newAverages returns one for each term, or nil for a derivative. Terms with one filter share theirs.
func newAverages(table term.Table, cells int) []average {
	list, made := make([]average, len(table.Terms)), map[term.Filter]average{}
	for k, t := range table.Terms {
		if made[t.Filter] == nil && t.Filter.Order == 0 {
			made[t.Filter] = newAverage(t.Filter.Kernel, table.Width(k)*float64(cells)/(math.Pi*table.Length()), cells)
		}
		list[k] = made[t.Filter]
	}
	return list
}

// newAverage takes a width in cells.
func newAverage(kernel term.Kernel, width float64, cells int) average {
	// Beyond these widths a kernel is the mean, or is local, to rounding.
	const narrowest, widest, widestGauss = 1e-9, 1e12, 3
	habitats := width / float64(cells)
	switch {
	case kernel == term.Mean, habitats > widest, kernel == term.Gauss && habitats > widestGauss:
		return func(values []wide.Float) { wide.Fill(values, wide.Mean(values)) }
	case width < narrowest:
		return func([]wide.Float) {}
	case kernel == term.Laplace:
		return laplaceAverage(width, cells)
	case kernel == term.TopHat && width > 1+hatOverhang:
		return newTopHat(width, cells).apply
	case kernel == term.Gauss && width > math.Sqrt2:
		return gaussAverage(width, cells)
	}
	return narrowAverage(variance(kernel, width), cells)
}

// variance returns that of a kernel with a width.
func variance(kernel term.Kernel, width float64) float64 {
	switch kernel {
	case term.TopHat:
		return width * width / 3
	case term.Laplace:
		return 2 * width * width
	default:
		return width * width
	}
}

// narrowAverage only matches the variance, which is enough within a cell or two.
func narrowAverage(variance float64, cells int) average {
	const mostPerPass = 1.0 / 3
	passes, spare := math.Ceil(variance/mostPerPass), make([]wide.Float, cells)
	return func(values []wide.Float) {
		for range int(passes) {
			wide.Smooth(spare, values, variance/passes/2)
			copy(values, spare)
		}
	}
}

// laplaceAverage solves v - w²·v_xx = u, which is an implicit step of diffusion.
func laplaceAverage(width float64, cells int) average {
	d, spare := newDiffuser(cells), make([]wide.Float, cells)
	d.θ = compactWeightFor(width * width)
	d.factor(1, width*width)
	return func(values []wide.Float) { d.apply(values, spare) }
}

// gaussAverage applies two kernels of half the variance. What lies between them
// is so smooth that a few nodes to a width hold it to rounding, also far out on a tail.
func gaussAverage(width float64, cells int) average {
	const nodesPerWidth, reach = 2.7, 8.5 // the latter in deviations
	nodes, deviation := min(int(nodesPerWidth*float64(cells)/width)+1, cells), width/math.Sqrt2
	spacing, weights := float64(cells)/float64(nodes), make([]float64, 2*int(reach*deviation)+3)
	toNodes, atNodes := newStencil(nodes, min(len(weights), cells)), make([]wide.Float, nodes)
	for at := range toNodes {
		centre := (float64(at)+0.5)*spacing - 0.5
		first := int(math.Round(centre)) - len(weights)/2
		for k := range weights {
			distance := (float64(first+k) - centre) / deviation
			weights[k] = math.Exp(-distance * distance / 2)
		}
		floats.Scale(1/floats.Sum(weights), weights)
		toNodes[at].set(first, cells, weights...)
	}
	return func(values []wide.Float) {
		toNodes.apply(atNodes, values)
		clear(values)
		for at, node := range toNodes {
			wide.Spread(values[node.first:], node.weights, atNodes[at].Scale(spacing))
		}
	}
}

// topHat sums whole cells, and three more at each edge with weights that
// integrate a parabola up to it.
type topHat struct {
	width float64
	// The whole cells reach inner either way, and then cover the habitat laps times more.
	inner int
	laps  float64
	edge  [3]float64
	// line is the cells with their reflections. A window is the tail of one block of it, and the head of the next.
	line, heads, tails []wide.Float
}

// hatOverhang is the least that the hat reaches beyond its middle edge cell. With less, a weight would be negative.
const hatOverhang = 0.4

func newTopHat(width float64, cells int) *topHat {
	middle := math.Floor(width - hatOverhang)
	s := width - middle
	h := &topHat{width: width, inner: int(middle) - 2}
	h.edge = [3]float64{25.0/24 + s*s*(s/6-0.25), 0.5 + s - s*s*s/3, s*s*(s/6+0.25) - 1.0/24}
	if h.inner < 0 {
		h.edge[0] -= 0.5 // both edges have the centre
	} else {
		h.laps, h.inner = float64(4*(h.inner/(2*cells))), h.inner%(2*cells)
	}
	for _, v := range []*[]wide.Float{&h.line, &h.heads, &h.tails} {
		*v = make([]wide.Float, cells+2*(h.inner+len(h.edge)))
	}
	return h
}

func (h *topHat) apply(values []wide.Float) {
	margin, window := h.inner+len(h.edge), 2*h.inner+1
	for k := range h.line {
		h.line[k] = values[packed.Mirror(k-margin, len(values))]
	}
	for start := 0; window > 0 && start < len(h.line); start += window {
		h.sumBlock(start, min(start+window, len(h.line)))
	}
	laps := wide.Mean(values).Scale(h.laps * float64(len(values)))
	inward := []float64{h.edge[2], h.edge[1], h.edge[0]}
	for j := range values {
		first := j + len(h.edge)
		sum := laps.Add(wide.Dot(inward, h.line[j:])).Add(wide.Dot(h.edge[:], h.line[first+window:]))
		if window > 0 {
			sum = sum.Add(h.tails[first]).Add(h.heads[first+window])
		}
		values[j] = sum.Scale(0.5 / h.width)
	}
}

// sumBlock sets each head to the sum before its place, and each tail to that from its place on.
func (h *topHat) sumBlock(start, end int) {
	var head, tail wide.Float
	for k, back := start, end-1; k < end; k, back = k+1, back-1 {
		h.heads[k], head = head, head.Add(h.line[k])
		tail = tail.Add(h.line[back])
		h.tails[back] = tail
	}
}
