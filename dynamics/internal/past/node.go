// Package past stores a run's recent solution, for its delayed terms to read.
package past

import (
	"math"

	"taustar/dynamics/internal/packed"
	"taustar/internal/term"
)

// Degree is that of the polynomials in time through nodes on cells.
const Degree = 4

// Node is the solution at the end of a step.
type Node struct {
	// The node answers for the times from From until the next node's From.
	From, Time float64
	// Joined counts the nodes just before it that lie on the same smooth curve
	// and grid, up to Degree.
	Joined int
	Points int
	// OnCells says that Data has packed values on cells, one species after
	// another. Otherwise it has cosine coefficients, and then their slopes.
	OnCells bool
	Forms   [term.MaxSpecies]packed.Form
	Data    []float64
}

// nodeBytes is the size of a Node without its data, twice, since the list of
// nodes may have as much room again.
const nodeBytes = 2 * 64

func (n *Node) bytes() int { return nodeBytes + 8*cap(n.Data) }

// Row returns one of the node's runs of Points numbers.
func (n *Node) Row(i int) []float64 { return n.Data[i*n.Points:][:n.Points] }

// Blend writes one row of joined nodes on cells, interpolated to time t. It
// writes the estimated errors too, unless doubts is nil.
func Blend(dst, doubts []float64, nodes []Node, row int, form packed.Form, t float64) {
	var times packed.Values
	var rows [packed.MaxNodes][]float64
	for k := range nodes {
		times[k], rows[k] = nodes[k].Time, nodes[k].Row(row)
	}
	stencil := packed.NewStencil(times[:len(nodes)], t)
	form.BlendRows(dst, doubts, &stencil, rows[:len(nodes)])
}

// Slope writes the rate of change of one row's packed values at the last of
// some joined nodes. It is 0 where zeros or a mix of forms leave it unknown.
func Slope(dst []float64, nodes []Node, row int) {
	var times packed.Values
	for k := range nodes {
		times[k] = nodes[k].Time
	}
	weights := packed.EndSlope(times[:len(nodes)])
	last, form := nodes[len(nodes)-1].Row(row), nodes[0].Forms[row]
	clear(dst)
	for k := range nodes[:len(nodes)-1] {
		for j, x := range nodes[k].Row(row) {
			dst[j] += weights[k] * (x - last[j])
			if form.HoldsLog(x) != form.HoldsLog(last[j]) {
				dst[j] = math.NaN()
			}
		}
	}
	for j, slope := range dst {
		if math.IsNaN(slope) || math.IsInf(slope, 0) {
			dst[j] = 0
		}
	}
}
