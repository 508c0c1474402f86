package dynamics_test

import (
	"fmt"
	"strings"
	"testing"

	"taustar/internal/term"
)

// modelOf has the parameters, and a species u, v or w for each "diffusion; reaction; history".
func modelOf(parameters string, species ...string) string {
	text := fmt.Sprintf("parameters = { %s }\n", parameters)
	for i, own := range species {
		parts := strings.Split(own, "; ")
		text += fmt.Sprintf("species.%c = { diffusion = %q, reaction = %q, history = %q }\n", "uvw"[i], parts[0], parts[1], parts[2])
	}
	return text
}

// Each threshold in a is known in closed form, and is tried from either side.
func TestWhereShortWavesRunAway(t *testing.T) {
	for _, c := range []struct {
		species   []string
		threshold float64
		why       term.Runaway
	}{
		{[]string{"1; -a*dx(u*dx(u)); 1"}, 0.5, term.Backward},
		{[]string{"1; a*dxx(v); 1", "4; dxx(u); 1"}, 4, term.Backward},
		{[]string{"1; a*dxx(v); 1", "1; dxx(w); 1", "1; dxx(u); 1"}, 8, term.Backward},
		{[]string{"1; -a*dxx(v); 1", "1; dxx(w); 1", "1; dxx(u); 1"}, 1, term.Backward},
		{[]string{"1; -a*dxx(gauss(u, 0)) - 9*dxx(gauss(u, 1)); 1"}, 1, term.Backward},
		{[]string{"0; (1 - a)*dxx(v); 1", "0; u - v; 1"}, 1, term.Backward},
		{[]string{"max(1 - a, 0); dxx(tophat(u, 1)); 1"}, 1, term.Backward},
		{[]string{"1; a*dx(u*dx(u(t-1))); 1"}, 0.5, term.DelayedFlux},
		{[]string{"1; -a*dxx(u(t-1)); 1"}, 1, term.DelayedFlux},
		{[]string{"1; a*dxx(v(t-1)); 1", "4; -dxx(u); 1"}, 4, term.DelayedFlux},
		{[]string{"1; a*dxx(u(t-1) + u(t-2)); 1"}, 8.0 / 9, term.DelayedFlux},
		{[]string{"1; a*dxx(u(t-1) + u(t-sqrt(2)) - u(t-pi)); 1"}, 1.0 / 3, term.DelayedFlux},
		{[]string{"1; -dxx(v(t-1))*99 + a*dxx(u(t-1)); 1", "1; u - v; 1"}, 1, term.DelayedFlux},
	} {
		for share, want := range map[float64]term.Runaway{0.9999: term.NoRunaway, 1.0001: c.why} {
			s := system(t, modelOf("a = 1, l = 3", c.species...), values{"a": share * c.threshold})
			point := s.Terms().Point()
			point.At([]float64{2, 3, 5})
			if got, _ := s.Terms().Waves(s.Damping).Runaway(point.Partial); got != want {
				t.Errorf("%q at %g of its threshold: got reason %d, want %d", c.species, share, got, want)
			}
		}
	}
}
