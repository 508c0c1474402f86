package past

import "slices"

// ring holds the nodes numbered from first up to end. A node keeps its number and
// its slot, so that a steady run on a small grid writes no pointers. That is slow
// while the collector is at work.
type ring struct {
	slots      []Node // as many as a power of two
	first, end int
	bytes      int
	spare      [][]float64
}

const (
	leastSlots = 32
	// spareNumbers may lie in buffers that no node uses. The count of nodes swings over a cycle.
	spareNumbers = 1 << 13
)

func (r *ring) count() int { return r.end - r.first }

func (r *ring) at(number int) *Node { return &r.slots[number&(len(r.slots)-1)] }

// grow returns a new last node, for the caller to fill in. Its Data has that size.
func (r *ring) grow(size int) *Node {
	if r.count() == len(r.slots) {
		r.resize(max(2*len(r.slots), leastSlots))
	}
	node := r.at(r.end)
	if len(node.Data) != size {
		node.Data = r.buffer(size)
	}
	r.end++
	r.bytes += node.bytes()
	return node
}

func (r *ring) resize(slots int) {
	old := *r
	r.slots = make([]Node, slots)
	for k := r.first; k < r.end; k++ {
		*r.at(k) = *old.at(k)
	}
}

func (r *ring) buffer(size int) []float64 {
	last := len(r.spare) - 1
	if last >= 0 && len(r.spare[last]) == size {
		data := r.spare[last]
		r.spare = slices.Delete(r.spare, last, last+1)
		return data
	}
	r.spare = slices.Delete(r.spare, 0, len(r.spare))
	return make([]float64, size)
}

// release is for a node that leaves. In a small ring its slot keeps the buffer for the next.
func (r *ring) release(node *Node) {
	r.bytes -= node.bytes()
	if len(r.slots)*len(node.Data) <= spareNumbers {
		return
	}
	if len(r.spare)*len(node.Data) < spareNumbers {
		r.spare = append(r.spare, node.Data)
	}
	node.Data = nil
}

// dropBefore releases the nodes before that one, and the slots too if few are still in use.
func (r *ring) dropBefore(number int) {
	const mostSlotsPerNode = 8
	for ; r.first < number; r.first++ {
		r.release(r.at(r.first))
	}
	if len(r.slots) > mostSlotsPerNode*max(r.count(), leastSlots) {
		r.resize(len(r.slots) / 2)
	}
}

// dropFrom releases that node and those after it.
func (r *ring) dropFrom(number int) {
	for ; r.end > number; r.end-- {
		r.release(r.at(r.end - 1))
	}
}
