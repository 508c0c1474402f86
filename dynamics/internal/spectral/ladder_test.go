package spectral

import (
	"math"
	"testing"
)

func TestARungBeginsExactlyAtItsStep(t *testing.T) {
	for rung := -topRung; rung <= topRung; rung++ {
		h := rungStep(rung)
		if at, below := rungBelow(h), rungBelow(math.Nextafter(h, 0)); at != rung || below != rung-1 {
			t.Fatalf("the step of rung %d is on rung %d, and the number below it on %d", rung, at, below)
		}
	}
}
