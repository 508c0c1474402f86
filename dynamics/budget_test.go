package dynamics

import (
	"math"
	"testing"

	"taustar/dynamics/internal/stepping"
)

// spendOn plays a run whose steps are h long on so many cells, at the default
// tolerance. Like a method, it takes fewer and longer ones as it is told to.
func spendOn(b *budget, h float64, cells int, duration float64) (work float64, loosened bool) {
	for t := 0.0; t < duration; {
		ease := b.problem.Tolerance / DefaultTolerance
		step, points := h*math.Pow(ease, 0.25), min(int(float64(cells)*math.Pow(ease, -1.0/6)), b.problem.MostPoints)
		b.spend(points, true)
		loosened = b.earn(step, points) || loosened
		t += step
		work += float64(points)
	}
	return work, loosened
}

func TestBudget(t *testing.T) {
	for _, rate := range []float64{1e-9, 1, 1e9} {
		p := &stepping.Problem{Rate: rate, MostPoints: 4096}
		b := newBudget(p, Options{Tolerance: DefaultTolerance})
		if _, loosened := spendOn(&b, 0.21/rate, 4096, 2000/rate); loosened {
			t.Errorf("rate %g: a front on a long habitat was loosened", rate)
		}
		// In full, this would take 3e8.
		if work, loosened := spendOn(&b, 0.002/rate, 3000, 200/rate); !loosened || work > 4e6 || p.MostPoints >= 3000 {
			t.Errorf("rate %g: a hard run took %g, on up to %d cells", rate, work, p.MostPoints)
		}
		spendOn(&b, 1/rate, 100, 500/rate)
		if p.Tolerance != DefaultTolerance || p.MostPoints != 4096 {
			t.Errorf("rate %g: after it has calmed, the tolerance is %g and the grid up to %d", rate, p.Tolerance, p.MostPoints)
		}
	}
}
