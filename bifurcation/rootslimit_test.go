package bifurcation_test

import (
	"errors"
	"testing"

	"taustar/internal/memory"
)

func TestRootsKeepWithinALimitOnMemory(t *testing.T) {
	a := analyze(t, system(t, "herd", values{"l": 40}))
	if _, err := a.Roots(memory.WithLimit(t.Context(), 1<<20)); err != nil {
		t.Error(err)
	}
	if roots, err := a.Roots(memory.WithLimit(t.Context(), 1<<12)); roots != nil || !errors.Is(err, memory.ErrOverLimit) {
		t.Errorf("got %d roots and %v", len(roots), err)
	}
}
