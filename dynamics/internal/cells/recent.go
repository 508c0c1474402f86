package cells

import (
	"taustar/dynamics/internal/past"
	"taustar/internal/wide"
)

// recent is the last few nodes of the present curve, with every species.
type recent struct {
	nodes []past.Node
}

func (r *recent) last() *past.Node { return &r.nodes[len(r.nodes)-1] }

// push adds a node with room for its data, and drops the oldest if there are enough.
func (r *recent) push(node past.Node, size int) *past.Node {
	if len(r.nodes) > past.Degree {
		oldest := r.nodes[0]
		copy(r.nodes, r.nodes[1:])
		r.nodes[past.Degree] = oldest
		r.nodes = r.nodes[:past.Degree]
	}
	if len(r.nodes) < cap(r.nodes) {
		node.Data = r.nodes[:len(r.nodes)+1][len(r.nodes)].Data
	}
	if len(node.Data) != size {
		node.Data = make([]float64, size)
	}
	node.Joined = len(r.nodes)
	r.nodes = append(r.nodes, node)
	return r.last()
}

func (r *recent) pop() { r.nodes = r.nodes[:len(r.nodes)-1] }

// Node returns the state before any step.
func (m *Method) Node() past.Node {
	m.remember(m.u, m.t)
	return *m.recent.last()
}

// remember packs a state as the newest of the recent nodes.
func (m *Method) remember(u []wide.Float, time float64) {
	node := m.recent.push(past.Node{From: m.t, Time: time, Points: m.cells, OnCells: true, Forms: m.forms()}, len(u))
	for i := range m.Species {
		node.Forms[i].PackEach(node.Row(i), m.of(i, u))
	}
}
