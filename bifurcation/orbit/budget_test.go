package orbit_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/internal/memory"
)

func tracerOf(t *testing.T, a *bifurcation.Analysis, modes ...int) *orbit.Tracer {
	t.Helper()
	tracer, err := orbit.NewTracer(a, modes, a.System.Tau())
	if err != nil {
		t.Fatal(err)
	}
	return tracer
}

func finish(ctx context.Context, tracer *orbit.Tracer) []orbit.Branch {
	for more := true; more; {
		more = tracer.Step(ctx)
	}
	return tracer.Branches()
}

func TestLongBranchesEndAtTheLimitOnWork(t *testing.T) {
	t.Parallel()
	a := analyze(t, "schooling", false, values{"beta": 1.58, "tau": 276})
	var lengths []int
	for _, effort := range []float64{0.002, 0.002, 0.006} {
		tracer, shares := tracerOf(t, a, 1, 0), []float64{}
		tracer.Effort, tracer.Progress = effort, func(done float64) { shares = append(shares, done) }
		branches := finish(t.Context(), tracer)
		for _, b := range branches {
			if b.Ending != orbit.TooMuchWork || !b.Failed || len(b.Orbits) < 2 {
				t.Errorf("mode %d has %d orbits, and ends since %s", b.Mode, len(b.Orbits), b.End)
			}
		}
		if !slices.IsSorted(shares) || shares[0] > 0.1 || shares[len(shares)-1] != 1 {
			t.Errorf("the progress goes from %g to %g, sorted: %t", shares[0], shares[len(shares)-1], slices.IsSorted(shares))
		}
		lengths = append(lengths, len(branches[0].Orbits))
	}
	if lengths[0] != lengths[1] || lengths[2] <= lengths[0] {
		t.Errorf("the same effort twice, and then more, give %v orbits", lengths)
	}
}

func TestACloneGoesOnAlone(t *testing.T) {
	tracer := tracerOf(t, analyze(t, "schooling", false, values{"tau": 8}), 1)
	tracer.Step(t.Context())
	cloned := finish(t.Context(), tracer.Clone())[0].Orbits
	if left := tracer.Branches()[0]; len(left.Orbits) != 2 || left.Ending != orbit.Unfinished {
		t.Fatalf("the original has %d orbits, and ends since %s", len(left.Orbits), left.End)
	}
	if own := finish(t.Context(), tracer)[0].Orbits; !slices.EqualFunc(own, cloned, func(a, b *orbit.Orbit) bool { return a.Period == b.Period }) {
		t.Errorf("the original has %d orbits, and its clone %d others", len(own), len(cloned))
	}
}

func TestALimitOnMemoryEndsABranch(t *testing.T) {
	t.Parallel()
	a := analyze(t, "schooling", false, values{"tau": 12})
	branches, _ := solve(t, a, 1)
	small := memory.WithLimit(t.Context(), 1<<18)
	if orbits, err := orbit.At(small, branches, 12); len(orbits) != 0 || !errors.Is(err, memory.ErrOverLimit) {
		t.Errorf("%d orbits, and the error %v", len(orbits), err)
	}
	if b := finish(small, tracerOf(t, a, 1))[0]; b.Ending != orbit.TooMuchMemory || b.End != "its next orbit is over the memory limit of 0.25 MiB" {
		t.Errorf("it ends since %s", b.End)
	}
}

// heapWatcher measures the live heap at some of the times that it is asked for its error.
type heapWatcher struct {
	context.Context
	asked int
	peak  uint64
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func (w *heapWatcher) Err() error {
	w.asked++
	if w.asked%40 == 0 {
		w.peak = max(w.peak, liveHeap())
	}
	return w.Context.Err()
}

func TestTheHeapStaysWithinTheLimitOnMemory(t *testing.T) {
	const limit = 2 << 20
	a := analyze(t, "cooperation", false, values{"sigma": 0.0322, "d2": 0.674, "l": 40, "tau": 975})
	var b orbit.Branch
	growth := func(ctx context.Context) uint64 {
		before, watcher, tracer := liveHeap(), &heapWatcher{Context: ctx}, tracerOf(t, a, 0)
		tracer.Effort = 0.01
		b = finish(watcher, tracer)[0]
		return watcher.peak - min(before, watcher.peak)
	}
	if free, limited := growth(t.Context()), growth(memory.WithLimit(t.Context(), limit)); free < 2*limit || limited > limit {
		t.Errorf("the heap grows by %d bytes, and by %d under a limit of %d", free, limited, limit)
	}
	if !errors.Is(b.Orbits[1].Unknown, memory.ErrOverLimit) || b.KnownBefore(1) {
		t.Errorf("under the limit, the multipliers are %v: %v", b.Orbits[1].Multipliers, b.Orbits[1].Unknown)
	}
}
