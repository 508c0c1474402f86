package main

import (
	"fmt"
	"slices"
)

// The targets.
const (
	mostSeconds, mostMegabytes   = 5, 200
	finishedShare, resolvedShare = 0.97, 0.8
)

func (r result) finished() bool {
	return r.Ended && r.Seconds <= mostSeconds && r.Megabytes <= mostMegabytes
}

type tally struct {
	finished, resolved, negative int
	seconds, megabytes           []float64
}

func (t *tally) add(r result) {
	if r.finished() {
		t.finished++
	}
	if r.Resolved {
		t.resolved++
	}
	if r.Negative {
		t.negative++
	}
	t.seconds, t.megabytes = append(t.seconds, r.Seconds), append(t.megabytes, r.Megabytes)
}

// report prints the totals, and says whether they meet the targets.
func (t *tally) report() bool {
	count := len(t.seconds)
	if count == 0 {
		return true
	}
	slices.Sort(t.seconds)
	fmt.Printf("%d of %d finish within %d s and %d MB (target %.0f%%)\n", t.finished, count, mostSeconds, mostMegabytes, 100*finishedShare)
	fmt.Printf("%d are resolved (target %.0f%%), and %d negative (target none)\n", t.resolved, 100*resolvedShare, t.negative)
	fmt.Printf("CPU time: median %.2f s, longest %.2f s; most memory %.0f MB\n", t.seconds[count/2], t.seconds[count-1], slices.Max(t.megabytes))
	return float64(t.finished) >= finishedShare*float64(count) && float64(t.resolved) >= resolvedShare*float64(count) && t.negative == 0
}
