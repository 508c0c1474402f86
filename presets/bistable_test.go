package presets_test

import (
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// Each history has both modes in it, so no symmetry keeps a cycle that is unstable.
func TestInsideHerdsWedgeTheHistoryDecides(t *testing.T) {
	own := presetWith(t, "herd-bistable", nil)
	d, err := bifurcation.Sweep(t.Context(), own.System, analyze(t, own).Equilibrium, bifurcation.Axis{Parameter: "d2", From: 0.3, To: 0.6, Count: 4}, nil)
	if err != nil || len(d.DoubleHopf) != 1 || d.DoubleHopf[0].Form.Meaning != bifurcation.BothCycles {
		t.Fatalf("got %+v, %v", d, err)
	}
	point := d.DoubleHopf[0]
	edgeAt := func(i int) float64 {
		edge := point.Form.Edges[i]
		return point.Values[0] + (own.System.Tau()-point.Tau)*edge[0]/edge[1]
	}
	left, right := edgeAt(0), edgeAt(1)
	const ownD2, outside = 0.43, 0.015
	if left > ownD2 || right < ownD2 {
		t.Errorf("the wedge runs from d2 = %g to %g", left, right)
	}
	for d2, want := range map[float64][2]int{left - outside: {1, 1}, ownD2: {1, 0}, right + outside: {0, 0}} {
		for i, u := range []string{own.History["u"], "u_star + 0.1 + 0.02*cos(x/l)"} {
			p := presetWith(t, own.Name, map[string]float64{"d2": d2})
			p.History = map[string]string{"u": u, "v": "v_star"}
			if o := outcomeOf(t, p, 2500); o.Pattern != dynamics.Periodic || !o.Settled || o.Mode != want[i] {
				t.Errorf("at d2 = %g, %s gives %+v; want mode %d", d2, u, o, want[i])
			}
		}
	}
}
