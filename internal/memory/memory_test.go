package memory

import (
	"errors"
	"testing"
)

func TestOnlyWhatIsOverTheLimitIsRefused(t *testing.T) {
	limited := WithLimit(t.Context(), 3<<19)
	if err := errors.Join(Check(t.Context(), 1<<30), Check(limited, 3<<19)); err != nil {
		t.Error(err)
	}
	if err := Check(limited, 3<<19+1); !errors.Is(err, ErrOverLimit) || err.Error() != "over the memory limit of 1.5 MiB" {
		t.Errorf("got %v", err)
	}
}
