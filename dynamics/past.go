package dynamics

// piece is the solution over one step: the cubic that matches the cosine
// coefficients and their slopes at both ends.
type piece struct {
	start, step float64
	points      int
	data        []float64 // value and slope at the start, then at the end
}

func (p *piece) set(start, step float64, points int, u0, f0, u1, f1 []float64) {
	p.start, p.step, p.points = start, step, points
	p.data = append(append(append(append(p.data[:0], u0...), f0...), u1...), f1...)
}

// hermite returns the weights of value and slope at the start, then at the
// end, of a cubic at the fraction θ of a step h.
func hermite(θ, h float64) (w0, s0, w1, s1 float64) {
	w1 = θ * θ * (3 - 2*θ)
	return 1 - w1, h * θ * (1 - θ) * (1 - θ), w1, h * θ * θ * (θ - 1)
}

// at writes a species' coefficients at time t, cut or padded to the size of dst.
func (p *piece) at(dst []float64, species int, t float64) {
	w0, s0, w1, s1 := hermite((t-p.start)/p.step, p.step)
	n, size := min(len(dst), p.points), len(p.data)/4
	clear(dst[n:])
	dst = dst[:n]
	data := p.data[species*p.points:]
	u0, f0, u1, f1 := data[:n], data[size:][:n], data[2*size:][:n], data[3*size:][:n]
	for k := range dst {
		dst[k] = w0*u0[k] + s0*f0[k] + w1*u1[k] + s1*f1[k]
	}
}

// ring is a queue that reuses its slots, and their buffers.
type ring[T piece | sample] struct {
	slots        []T // a power of two long
	first, count int
}

func (r *ring[T]) at(i int) *T { return &r.slots[(r.first+i)&(len(r.slots)-1)] }

func (r *ring[T]) last() *T { return r.at(r.count - 1) }

func (r *ring[T]) push() *T {
	if r.count == len(r.slots) {
		grown := make([]T, max(16, 2*r.count))
		for i := range r.count {
			grown[i] = *r.at(i)
		}
		r.slots, r.first = grown, 0
	}
	r.count++
	return r.last()
}

func (r *ring[T]) dropFirst() {
	r.first = (r.first + 1) & (len(r.slots) - 1)
	r.count--
}

// past holds the recent steps, for the delayed terms to look back on.
type past struct {
	ring[piece]
	cursor int // where the last look-up ended; the next is nearby
}

// find returns the piece that holds t, or the nearest one.
func (p *past) find(t float64) *piece {
	p.cursor = min(max(p.cursor, 0), p.count-1)
	for p.cursor > 0 && p.at(p.cursor).start > t {
		p.cursor--
	}
	for p.cursor+1 < p.count && p.at(p.cursor+1).start <= t {
		p.cursor++
	}
	return p.at(p.cursor)
}

func (p *past) forgetBefore(t float64) {
	for p.count > 1 && p.at(1).start < t {
		p.dropFirst()
		p.cursor--
	}
}
