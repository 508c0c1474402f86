package past

import "slices"

// Past holds the delayed species over the recent steps, in time order.
type Past struct {
	// history gives the solution before the first node. It is nil once a node
	// has been forgotten; the oldest state kept then stands in for all before it.
	history History
	species []int // those that are stored

	ring
	cursor int // the node at which the last look-up ended; the next is nearby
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
func (p *Past) BytesPerStep() int { return p.bytes / max(p.count(), 1) }

// Push adds a node, of which it copies the stored species.
func (p *Past) Push(node *Node) {
	if len(p.species) == 0 {
		return
	}
	size := len(p.species) * node.Points
	if !node.OnCells {
		size *= 2
	}
	own := p.grow(size) // filled field by field, to leave its Data in place
	own.From, own.Time, own.Joined, own.Points = node.From, node.Time, node.Joined, node.Points
	own.OnCells, own.Forms = node.OnCells, node.Forms
	if len(node.Data) == size {
		copy(own.Data, node.Data)
	} else {
		p.copyStored(own.Data, node)
	}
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

// Pop takes back the last node.
func (p *Past) Pop() {
	if p.count() > 0 {
		p.dropFrom(p.end - 1)
		p.unfitted--
	}
}

// ForgetBefore drops the nodes that no look-up at t or later can need.
func (p *Past) ForgetBefore(t float64) {
	kept := p.first
	for kept+Degree+1 < p.end && p.at(kept+Degree+1).From < t {
		kept++
	}
	if kept > p.first {
		p.dropBefore(kept)
		p.history = nil
	}
}

// Fit keeps the store within that many bytes, by leaving out nodes where they
// are closest together. It reports whether it did leave any out.
func (p *Past) Fit(limit int) (thinned bool) {
	const (
		spared    = Degree + 1 // the newest nodes, since the next will be joined to them
		ampleRoom = 4          // times the bytes, at which no more is thinned
		widening  = 1.5
		// lostShare of the span goes when only the ends of curves are left.
		lostShare = 1.0 / 8
	)
	if ampleRoom*p.bytes < limit {
		p.spacing = 0
	}
	if p.spacing > 0 && p.count() > spared+1 {
		thinned = p.thin(max(p.end-spared-p.unfitted, p.first+1), p.end-spared)
	}
	p.unfitted = 0
	for p.bytes > limit && p.count() > 2*Degree {
		span := p.at(p.end-1).Time - p.at(p.first).Time
		if p.spacing >= span {
			p.ForgetBefore(p.at(p.first+Degree+2).Time + lostShare*span)
			p.spacing = 0
			return true
		}
		p.spacing = max(widening*p.spacing, span/float64(p.count()))
		thinned = p.thin(p.first+1, p.end-spared) || thinned
	}
	return thinned
}

// thin drops those of the nodes from one up to another that lie within a curve,
// and whose neighbours are less than the spacing apart.
func (p *Past) thin(from, to int) (dropped bool) {
	kept := from
	for k := from; k < p.end; k++ {
		before, node, after := p.at(kept-1), p.at(k), p.at(k+1)
		if k < to && node.Joined > 0 && after.Joined > 0 && after.Time-before.Time < p.spacing {
			after.From = node.From
			continue
		}
		node.Joined = min(node.Joined, before.Joined+1)
		*p.at(kept), *node = *node, *p.at(kept) // the dropped ones gather at the end
		kept++
	}
	dropped = kept < p.end
	p.dropFrom(kept)
	return dropped
}
