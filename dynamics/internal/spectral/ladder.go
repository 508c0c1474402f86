package spectral

import "math"

// Steps lie on a ladder, h = 2^(rung/4), so that their weights can be reused.
const (
	rungsPerDoubling = 4
	topRung          = 200 * rungsPerDoubling // h⁴ must not overflow
	// rememberedWeights bounds the memory that a ladder takes.
	rememberedWeights = 1 << 17
)

var stepsWithinDoubling = [rungsPerDoubling]float64{1, 1.189207115002721, math.Sqrt2, 1.681792830507429}

func rungStep(rung int) float64 {
	return math.Ldexp(stepsWithinDoubling[rung&(rungsPerDoubling-1)], rung>>2)
}

// rungBelow returns the highest rung whose step is at most h, which is positive and finite.
// A logarithm would round either way at a rung's own step, and not alike on every processor.
func rungBelow(h float64) int {
	fraction, exponent := math.Frexp(h)
	rung := rungsPerDoubling * (exponent - 1)
	for _, step := range stepsWithinDoubling[1:] {
		if step <= 2*fraction {
			rung++
		}
	}
	return rung
}

// formula is a kind of step. Its weights are some rows, with a number in each for every coefficient.
type formula struct {
	rows int
	fill func(weights, damping []float64, h float64)
}

// ladder remembers a formula's weights for the steps that have been taken.
type ladder struct {
	formula
	byStep map[float64][]float64

	step    float64 // the last that was asked for
	weights []float64
	once    []float64 // for weightsOnce
}

func newLadder(f formula) ladder { return ladder{formula: f, byStep: map[float64][]float64{}} }

func (l *ladder) forget() {
	clear(l.byStep)
	l.step = 0
}

func (l *ladder) weightsFor(h float64, damping []float64) []float64 {
	if h == l.step {
		return l.weights
	}
	l.step, l.weights = h, l.byStep[h]
	if l.weights == nil {
		l.weights = make([]float64, l.rows*len(damping))
		l.fill(l.weights, damping, h)
		if len(l.byStep)*len(l.weights) > rememberedWeights {
			clear(l.byStep)
		}
		l.byStep[h] = l.weights
	}
	return l.weights
}

// weightsOnce is for a step that is not on the ladder, or not likely to come again.
func (l *ladder) weightsOnce(h float64, damping []float64) []float64 {
	if l.once == nil {
		l.once = make([]float64, l.rows*len(damping))
	}
	l.fill(l.once, damping, h)
	return l.once
}
