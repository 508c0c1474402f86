package spectrum

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics/input"
)

// With other delays held, the crossing frequencies of τ solve no polynomial. But
// at each ω, det Δ(iω) is one in z = e^(-iωτ), and a crossing is where one of its
// roots passes through the unit circle. So ω is swept, up to a bound.

const (
	// A cell of the sweep turns the fastest term of its margin by cellTurn radians.
	cellTurn, leastCells = 1.5, 12
	// mostSweepCells keeps one sweep to some tens of milliseconds.
	mostSweepCells = 10_000
	// boundHalvings find the highest frequency to within a few percent.
	boundHalvings = 6
	// A cell is halved at most maxHalvings times, and a sweep has spareSplits beyond
	// that for each cell, in case its margin is only noise.
	maxHalvings, spareSplits = 24, 5000
	// goodGuess is how near the unit circle a guess is brought, before it is polished.
	goodGuess = 1e-6
)

var errTooLongToSweep = input.Refuse("two of the delays are over the limit of some thousands of the model's own swings; shorten one")

// rank is at least that of a matrix, and so bounds the degree of det Δ in its factor.
func (c *characteristic) rank(m *linalg.Matrix) int {
	var rows, columns int
	for i := range c.n {
		inRow, inColumn := 0, 0
		for j := range c.n {
			if m[i][j] != 0 {
				inRow = 1
			}
			if m[j][i] != 0 {
				inColumn = 1
			}
		}
		rows, columns = rows+inRow, columns+inColumn
	}
	return min(rows, columns)
}

// highestFrequency bounds the ω of any root on the axis, for any delays.
func (c *characteristic) highestFrequency() float64 {
	isClear := func(ω float64) bool {
		return c.diagonalOutweighs(func(i int) float64 { return math.Hypot(ω, c.a[i][i]) })
	}
	if isClear(0) {
		return 0
	}
	high := 2 * c.rootBound(0, 0)
	for high > onAxis*c.norm && isClear(high/2) {
		high /= 2
	}
	low := high / 2
	for range boundHalvings {
		middle := (low + high) / 2
		if isClear(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// sweepPlan returns how far to sweep, and in how many cells. That is none if τ moves no root.
func (c *characteristic) sweepPlan() (top, cells float64) {
	if len(c.held) == 0 || c.ignoresDelay() {
		return 0, 0
	}
	lags := 0.0 // the longest that a term of det Δ can have
	for k := range c.held {
		lags += float64(c.rank(&c.held[k].h)) * c.held[k].lag
	}
	top = c.highestFrequency()
	if top == 0 {
		return 0, 0
	}
	lags = min(lags, float64(c.n)*c.longestLag(0))
	return top, max(math.Ceil(top*lags*float64(c.rank(&c.b))/cellTurn), leastCells)
}

func (c *characteristic) tooLongToSweep() bool {
	_, cells := c.sweepPlan()
	return !(cells <= mostSweepCells)
}

// frequencySweep collects one mode's crossings.
type frequencySweep struct {
	c            *characteristic
	mode, degree int
	splitsLeft   int
	found        []Crossing
}

// probe is what a sweep sees at one frequency.
type probe struct {
	sweep *frequencySweep
	ω     float64
	// gains are one over each root in z, and above counts those outside the unit circle.
	gains linalg.Vector
	above int
	// margin is smooth in ω, and 0 at each crossing.
	margin float64
}

func (c *characteristic) sweptCrossings(mode int) []Crossing {
	top, cells := c.sweepPlan()
	if cells == 0 || !(cells <= mostSweepCells) {
		return nil
	}
	own := *c // so that c itself can stay on the stack, where there is one delay
	s := &frequencySweep{c: &own, mode: mode, degree: c.rank(&c.b), splitsLeft: int(cells)*maxHalvings + spareSplits}
	low := s.probe(0)
	for k := 1.0; k <= cells; k++ {
		high := s.probe(top * k / cells)
		s.refine(low, high, 0)
		low = high
	}
	return s.found
}

func (s *frequencySweep) probe(ω float64) probe {
	// The polynomial's coefficients are the Fourier transform of its values round the circle.
	var coefficients [linalg.MaxSize + 1]complex128
	points := s.degree + 1
	for k := range points {
		z := cmplx.Rect(1, 2*math.Pi*float64(k)/float64(points))
		f := s.c.factoredAt(complex(0, ω), z)
		share := f.Determinant() / complex(float64(points), 0)
		for j := range points {
			coefficients[j] += share
			share *= cmplx.Conj(z)
		}
	}
	p := probe{sweep: s, ω: ω, gains: linalg.PolynomialRoots(coefficients[:points])}
	// The margin is the resultant of the polynomial and its mirror image in the circle.
	margin, leading := complex(1, 0), coefficients[0]*cmplx.Conj(coefficients[0])
	for _, gain := range p.gains[:s.degree] {
		margin *= leading
		for _, other := range p.gains[:s.degree] {
			margin *= 1 - gain*cmplx.Conj(other)
		}
		if !(cmplx.Abs(gain) <= 1) {
			p.above++
		}
	}
	p.margin = real(margin)
	return p
}

func (p probe) Between(_ context.Context, other probe, share float64) (probe, error) {
	return p.sweep.probe(p.ω + share*(other.ω-p.ω)), nil
}

// refine halves a cell until its margin hides no crossing.
func (s *frequencySweep) refine(low, high probe, depth int) {
	middle := s.probe((low.ω + high.ω) / 2)
	s.splitsLeft--
	_, plain := trend{low.margin, middle.margin, high.margin}.throughZero()
	for _, half := range [][2]probe{{low, middle}, {middle, high}} {
		if plain || depth == maxHalvings || s.splitsLeft < 0 {
			s.locate(half[0], half[1])
		} else {
			s.refine(half[0], half[1], depth+1)
		}
	}
}

// locate finds the crossings between two probes. A lone one is the margin's zero, which
// false position comes near enough to for Newton's method in a tenth of bisection's steps.
func (s *frequencySweep) locate(low, high probe) {
	change, known := low.above-high.above, len(s.found)
	if change*change == 1 && low.margin*high.margin < 0 {
		guess, _ := continuation.FindZero(context.Background(), low, high, low.margin, high.margin, func(p probe) (float64, bool) {
			return p.margin, offCircle(p.nearestGain()) < goodGuess
		})
		s.found = s.c.withCrossing(s.found, s.mode, guess.ω, 1/guess.nearestGain())
		if len(s.found) > known && s.found[known].Omega > low.ω && s.found[known].Omega < high.ω && s.found[known].Direction == change {
			return
		}
		s.found = s.found[:known]
	}
	continuation.Bisect(context.Background(), low, high, func(a, b probe) bool { return a.above == b.above }, s.add)
}

func offCircle(gain complex128) float64 { return math.Abs(cmplx.Abs(gain) - 1) }

// nearestGain returns the one that lies nearest to the unit circle.
func (p probe) nearestGain() complex128 {
	return slices.MinFunc(p.gains[:p.sweep.degree], func(a, b complex128) int { return cmp.Compare(offCircle(a), offCircle(b)) })
}

// add takes the crossings between two probes that bisection has brought together.
func (s *frequencySweep) add(low, high probe) {
	if high.ω <= onAxis*s.c.norm {
		return
	}
	var polished []Crossing
	for _, gain := range high.gains[:s.degree] {
		if offCircle(gain) < nearCircle {
			polished = s.c.withCrossing(polished, s.mode, high.ω, 1/gain)
		}
	}
	// Beside a root at 0, or where two frequencies are about to merge, Newton's method
	// fails or finds the other one. The bracket still holds a crossing.
	change := low.above - high.above
	isOwn := len(polished) == 1 && polished[0].Direction == change
	if change*change == 1 && !isOwn {
		polished = []Crossing{newCrossing(s.mode, high.ω, 1/high.nearestGain(), change > 0)}
	}
	for _, c := range polished {
		if change*change == 1 || !slices.ContainsFunc(s.found, c.same) {
			s.found = append(s.found, c)
		}
	}
}
