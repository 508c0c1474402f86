package packed

import "math"

// MaxNodes is the most values that one interpolation reads.
const MaxNodes = 6

// Values are packed values at a stencil's nodes.
type Values [MaxNodes]float64

// Stencil is Lagrange interpolation from some nodes to one place.
type Stencil struct {
	nodes   int
	weights Values
	// lastTerm gives the change from leaving out the first node. It is the last
	// term of Newton's form, and estimates the error.
	lastTerm Values
	// The place lies the fraction share of the way from node left to the next.
	left  int
	share float64
}

// NewStencil takes rising nodes.
func NewStencil(nodes []float64, at float64) Stencil {
	s := Stencil{nodes: len(nodes), weights: lagrange(nodes, at)}
	if len(nodes) == 1 {
		return s
	}
	fewer := lagrange(nodes[1:], at)
	s.lastTerm = s.weights
	for k := range nodes[1:] {
		s.lastTerm[k+1] -= fewer[k]
	}
	for s.left+2 < len(nodes) && nodes[s.left+1] < at {
		s.left++
	}
	s.share = (at - nodes[s.left]) / (nodes[s.left+1] - nodes[s.left])
	return s
}

func lagrange(nodes []float64, at float64) (weights Values) {
	for k, node := range nodes {
		weights[k] = 1
		for j, other := range nodes {
			if j != k {
				weights[k] *= (at - other) / (node - other)
			}
		}
	}
	return weights
}

// polynomial works with differences from one node, so that a constant is kept
// exactly, however large.
func (s *Stencil) polynomial(x *Values) (value, doubt float64) {
	base := x[s.left]
	for k, own := range x[:s.nodes] {
		value += s.weights[k] * (own - base)
		doubt += s.lastTerm[k] * (own - base)
	}
	return base + value, math.Abs(doubt)
}

// EndSlope returns the weights that give the polynomial's slope at the last node.
func EndSlope(nodes []float64) (weights Values) {
	last := len(nodes) - 1
	others := lagrange(nodes[:last], nodes[last])
	for k, node := range nodes[:last] {
		weights[k] = others[k] / (node - nodes[last])
		weights[last] -= weights[k]
	}
	return weights
}
