package dynamics_test

import (
	"slices"
	"testing"

	"taustar/dynamics"
)

// The evaluators by Argument are deprecated, but released programs use them.
//
//nolint:staticcheck // so this test must
func TestEvaluatorsByArgumentStillWork(t *testing.T) {
	s := system(t, "[parameters]\nl = 1\ntau = 1\n[species.u]\nreaction = 'mean(v(t-tau))*u^2'\n[species.v]\nreaction = '3*u(t-tau) + 5*mean(u)'", nil)
	want := []dynamics.Partial{{Row: 0, Column: 0, By: dynamics.Now}, {Row: 1, Column: 0, By: dynamics.Past}, {Row: 1, Column: 0, By: dynamics.Mean}, {Row: 0, Column: 1, By: dynamics.PastMean}}
	if !slices.Equal(s.Partials(), want) {
		t.Fatalf("partials %v, want %v", s.Partials(), want)
	}
	r, f := s.Reaction(), s.Field(1)
	r.At([]float64{2, 7})
	for _, a := range []dynamics.Argument{dynamics.Now, dynamics.Past, dynamics.Mean, dynamics.PastMean} {
		f.Input(a, 0)[0], f.Input(a, 1)[0] = 2, 7
	}
	f.Run()
	for k, want := range []float64{28, 3, 5, 4} {
		near(t, "a partial at a point", r.Partial(k), want, 0)
		near(t, "a partial on a field", f.Partial(k)[0], want, 0)
	}
	near(t, "the rates", r.Rate(0)+f.Rate(1)[0], 28+16, 0)

	byU, byV := &dynamics.Direction{dynamics.Now: {1i}}, &dynamics.Direction{dynamics.PastMean: {0, 1}}
	if second, third := r.Second(byU, byV)[0], r.Third(byU, byU, byV)[0]; second != 4i || third != -2 {
		t.Errorf("second derivative %v and third %v, want 4i and -2", second, third)
	}
	if !dynamics.PastMean.Delayed() || !dynamics.PastMean.Averaged() || dynamics.Mean.Delayed() || dynamics.Past.Averaged() {
		t.Error("an argument is misdescribed")
	}
}
