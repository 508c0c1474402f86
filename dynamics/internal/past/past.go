package past

import "slices"

// Past holds the delayed species over the recent steps, in time order.
type Past struct {
	// history gives the solution before the first node. It is nil once a node
	// has been forgotten; the oldest state kept then stands in for all before it.
	history History
	species []int // those that are stored

	nodes  []Node // a window on room
	room   []Node
	cursor int // where the last look-up ended; the next is nearby
	spare  [][]float64
	bytes  int
	// spacing is the least time between nodes. It is 0 until memory runs short.
	spacing float64
	// unfitted counts the nodes that have come since the last Fit.
	unfitted int
	reader
}

// History gives a species' value at a time t ≤ 0, a fraction of the way across.
type History func(species int, t, fraction float64) float64

// New returns an empty store for some species.
func New(species []int, history History) *Past { return &Past{species: species, history: history} }

// ReadSmoothly prepares for readers that take derivatives in x.
func (p *Past) ReadSmoothly() { p.resampler.Smooth = true }

// Stored returns how many species are stored.
func (p *Past) Stored() int { return len(p.species) }

// Row returns a species' place among those.
func (p *Past) Row(species int) int { return slices.Index(p.species, species) }

// Bytes returns the memory that the nodes take.
func (p *Past) Bytes() int { return p.bytes }

// BytesPerStep returns the mean size of a node.
func (p *Past) BytesPerStep() int { return p.bytes / max(len(p.nodes), 1) }

// Push adds a node, of which it copies the stored species.
func (p *Past) Push(node *Node) {
	if len(p.species) == 0 {
		return
	}
	size := len(p.species) * node.Points
	if !node.OnCells {
		size *= 2
	}
	data := p.buffer(size)
	if len(node.Data) == size {
		copy(data, node.Data)
	} else {
		p.copyStored(data, node)
	}
	if len(p.nodes) == cap(p.nodes) {
		p.makeRoom()
	}
	p.nodes = p.nodes[:len(p.nodes)+1]
	own := &p.nodes[len(p.nodes)-1]
	own.From, own.Time, own.Joined, own.Points = node.From, node.Time, node.Joined, node.Points
	own.OnCells, own.Forms, own.Data = node.OnCells, node.Forms, data
	p.bytes += own.bytes()
	p.unfitted++
}

// copyStored leaves out the rows of the other species.
func (p *Past) copyStored(dst []float64, node *Node) {
	slopes := len(node.Data) / (2 * node.Points) // their first row
	for row, i := range p.species {
		copy(dst[row*node.Points:], node.Row(i))
		if !node.OnCells {
			copy(dst[(len(p.species)+row)*node.Points:], node.Row(slopes+i))
		}
	}
}

// Hold gives the state at t = 0, to stand for all earlier times in place of the history.
// A series comes without slopes.
func (p *Past) Hold(node Node) {
	if !node.OnCells {
		node.Data = slices.Concat(node.Data, make([]float64, len(node.Data)))
	}
	p.Push(&node)
	p.history = nil
}

// makeRoom moves the window to the front, and resizes the room if it does not fit well.
func (p *Past) makeRoom() {
	const leastRoom = 32
	need := max(len(p.nodes), leastRoom)
	if len(p.room) < need+need/4 || len(p.room) > 8*need {
		p.room = make([]Node, 2*need)
	}
	n := copy(p.room, p.nodes)
	clear(p.room[n:])
	p.nodes = p.room[:n]
}

// Pop takes back the last node.
func (p *Past) Pop() {
	last := len(p.nodes) - 1
	if last >= 0 {
		p.release(&p.nodes[last])
		p.nodes = p.nodes[:last]
		p.unfitted--
	}
}

func (p *Past) buffer(size int) []float64 {
	last := len(p.spare) - 1
	if last >= 0 && len(p.spare[last]) == size {
		data := p.spare[last]
		p.spare = p.spare[:last]
		return data
	}
	p.spare = slices.Delete(p.spare, 0, len(p.spare))
	return make([]float64, size)
}

func (p *Past) release(n *Node) {
	// The count of nodes swings over a cycle, and spare buffers ride that out.
	const spareNumbers = 1 << 13
	p.bytes -= n.bytes()
	if len(p.spare)*cap(n.Data) < spareNumbers {
		p.spare = append(p.spare, n.Data)
	}
	n.Data = nil
}

// ForgetBefore drops the nodes that no look-up at t or later can need.
func (p *Past) ForgetBefore(t float64) {
	nodes, old := p.nodes, 0
	for ; old+Degree+1 < len(nodes) && nodes[old+Degree+1].From < t; old++ {
		p.release(&nodes[old])
	}
	if old > 0 {
		p.nodes, p.cursor, p.history = nodes[old:], p.cursor-old, nil
	}
}

// Fit keeps the store within that many bytes, by leaving out nodes where they
// are closest together. It reports whether it did leave any out.
func (p *Past) Fit(limit int) (thinned bool) {
	if p.bytes < limit/4 {
		p.spacing = 0
	}
	// The newest nodes are spared, since the next will be joined to them.
	spared := len(p.nodes) - Degree - 1
	if p.spacing > 0 && spared > 1 {
		thinned = p.thin(max(spared-p.unfitted, 1), spared)
	}
	p.unfitted = 0
	for p.bytes > limit && len(p.nodes) > 2*Degree {
		span := p.nodes[len(p.nodes)-1].Time - p.nodes[0].Time
		if p.spacing >= span {
			p.ForgetBefore(p.nodes[Degree+2].Time + span/8) // only the ends of curves are left
			p.spacing = 0
			return true
		}
		const widening = 1.5
		p.spacing = max(widening*p.spacing, span/float64(len(p.nodes)))
		thinned = p.thin(1, len(p.nodes)-Degree-1) || thinned
	}
	return thinned
}

// thin drops those of the nodes from first up to end that lie within a curve,
// and whose neighbours are less than the spacing apart.
func (p *Past) thin(first, end int) bool {
	kept := first
	for i := first; i < len(p.nodes); i++ {
		node := p.nodes[i]
		if i < end && node.Joined > 0 && p.nodes[i+1].Joined > 0 && p.nodes[i+1].Time-p.nodes[kept-1].Time < p.spacing {
			p.nodes[i+1].From = node.From
			p.release(&node)
			continue
		}
		node.Joined = min(node.Joined, p.nodes[kept-1].Joined+1)
		p.nodes[kept] = node
		kept++
	}
	dropped := kept < len(p.nodes)
	p.nodes = slices.Delete(p.nodes, kept, len(p.nodes))
	return dropped
}
