package bifurcation_test

import (
	"fmt"
	"strings"
	"testing"

	"taustar/bifurcation"
)

func TestBoundaryEquilibriaAndTheirStability(t *testing.T) {
	chain := reactions(`u = "u*(1 - u - v)"; v = "v*(u - 0.5 - w)"; w = "w*(v - 0.75)"`)
	delayedPrey := "[parameters]\ntau = 1\n" + reactions(`u = "u*(1 - u(t-tau) - v)"; v = "v*(u - 2)"`)
	verdicts := map[bifurcation.Stability]string{bifurcation.Stable: "stable", bifurcation.Unstable: "unstable", bifurcation.Neutral: "neutral", bifurcation.Undetermined: "?"}
	for _, c := range []struct {
		model string
		set   values
		want  string
	}{
		{"schooling", nil, "[0 0] unstable, [1 0] stable"},
		{"cooperation", nil, "[0 0] stable, [0.1 0] unstable, [1 0] unstable"},
		{"cooperation", values{"sigma": 0.7}, "[0 0] stable, [0.1 0] unstable, [1 0] stable"}, // σ > 1/(1 + h)
		{"herd", nil, "[0 0] ?, [1 0] unstable"},                                              // √u has no slope at 0
		{"herd", values{"beta": 1}, "[0 0] ?, [1 0] neutral"},
		{"fear", nil, "[1 0] unstable"}, // v/u has no value at the origin
		{"brusselator", nil, ""},
		{"wright", nil, ""},
		{chain, nil, "[0 0 0] unstable, [0.5 0.5 0] stable, [1 0 0] unstable"},
		{delayedPrey, values{"tau": 1.57}, "[0 0] unstable, [1 0] stable"},
		{delayedPrey, values{"tau": 1.58}, "[0 0] unstable, [1 0] unstable"}, // τ > π/2
	} {
		list, err := bifurcation.BoundaryEquilibria(t.Context(), system(t, c.model, c.set))
		var got []string
		for _, e := range list {
			got = append(got, fmt.Sprintf("%.9g %s", e.State, verdicts[e.Stability]))
		}
		if err != nil || strings.Join(got, ", ") != c.want {
			t.Errorf("%s at %v: %q, %v, want %s", c.model, c.set, got, err, c.want)
		}
	}
}

func TestTheEndOfCoexistenceIsFound(t *testing.T) {
	for _, c := range []struct {
		model     string
		set       values
		parameter string
		kind      bifurcation.EventKind
		value     float64
	}{
		{"schooling", values{"alpha": 2.5, "beta": 1}, "alpha", bifurcation.FoldEvent, 4 * (1 - 0.25) / (27 * 0.25 * 0.25)},
		{"enrichment", values{"K": 0.6}, "K", bifurcation.ExchangeEvent, 0.5 / (1 - 0.5)},
		{"herd", values{"beta": 1.5}, "beta", bifurcation.ExchangeEvent, 1},
	} {
		s := system(t, c.model, c.set)
		e, err := bifurcation.FindEnding(t.Context(), s, s.Model().System())
		if err != nil || e == nil || e.Parameter != c.parameter || e.Kind != c.kind {
			t.Fatalf("%s: %v, %v", c.model, e, err)
		}
		near(t, c.parameter, e.Value, c.value, 1e-9)
	}
}
