package portrait

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/chart"
)

func draw(t *testing.T, p presets.Preset) *Portrait {
	t.Helper()
	study, _ := p.Study()
	portrait, err := New(t.Context(), study)
	if err != nil {
		t.Fatal(err)
	}
	return portrait
}

// planar returns the preset of two reactions. extra goes in each species' table.
func planar(t *testing.T, u, v, extra string) presets.Preset {
	t.Helper()
	m, err := dynamics.ParseModel("planar", fmt.Appendf(nil, "[species.u]\nreaction = %q\n%s\n[species.v]\nreaction = %q\n%[2]s", u, extra, v))
	if err != nil {
		t.Fatal(err)
	}
	return presets.FromModel(presets.Model{Model: m})
}

func (p *Portrait) kindAt(u, v float64) (Kind, bool) {
	i := slices.IndexFunc(p.Equilibria, func(e Equilibrium) bool { return math.Hypot(e.X-u, e.Y-v) < 1e-6 && p.Holds(e.Point) })
	if i < 0 {
		return Undecided, false
	}
	return p.Equilibria[i].Kind, true
}

func TestFearsPlaneMatchesItsClosedForms(t *testing.T) {
	preset, _ := presets.Builtin().Preset("fear-fig1")
	p := draw(t, preset)
	for point, want := range map[chart.Point]Kind{{X: 0.489427, Y: 0.489427}: Stable, {X: 1}: Saddle} {
		if kind, ok := p.kindAt(point.X, point.Y); !ok || kind != want {
			t.Errorf("%v is not of kind %d in %v", point, want, p.Equilibria)
		}
	}
	for species, height := range []func(u float64) float64{
		func(u float64) float64 { growth := (1 - u) * u / (0.3 + u); return growth / (0.9 - 0.8*growth) },
		func(u float64) float64 { return u },
	} {
		if lines := p.Nullclines[species]; len(lines) != 1 || len(lines[0]) < gridCells/2 {
			t.Fatalf("species %d has the nullclines %v", species, lines)
		}
		for _, at := range p.Nullclines[species][0] {
			if math.Abs(at.Y-height(at.X)) > 1e-6 {
				t.Errorf("%v is off species %d's nullcline", at, species)
			}
		}
	}
	for _, path := range p.Paths {
		if !p.atRest(path[len(path)-1]) {
			t.Errorf("the path from %v ends at %v", path[0], path[len(path)-1])
		}
	}
}

func TestLotkaVolterraPathsKeepTheirConservedQuantity(t *testing.T) {
	p := draw(t, planar(t, "u*(1 - v)", "v*(u - 1)", ""))
	if kind, ok := p.kindAt(1, 1); !ok || kind != Undecided {
		t.Errorf("the centre is not undecided in %v", p.Equilibria)
	}
	conserved := func(at chart.Point) float64 { return at.X - math.Log(at.X) + at.Y - math.Log(at.Y) }
	for _, path := range p.Paths {
		for i, at := range path[1:] {
			if math.Abs(conserved(at)-conserved(path[0])) > 1e-3 || p.Distance(path[i], at) > 4*stride {
				t.Fatalf("the path from %v goes from %v to %v", path[0], path[i], at)
			}
		}
		if len(path) < 100 {
			t.Errorf("the path from %v has only %d points", path[0], len(path))
		}
	}
}

func TestTheWindowHoldsALimitCycle(t *testing.T) {
	p := draw(t, planar(t, "u*(9 - u^2 - v^2) - 9*v", "v*(9 - u^2 - v^2) + 9*u", "range = [-1, 1]"))
	if kind, _ := p.kindAt(0, 0); kind != Unstable || !p.Holds(chart.Point{X: 3, Y: 3}) || !p.Holds(chart.Point{X: -3, Y: -3}) {
		t.Errorf("the window is %v, around %v", p.Window, p.Equilibria)
	}
	for _, path := range p.Paths {
		if end := path[len(path)-1]; math.Abs(math.Hypot(end.X, end.Y)-3) > 0.01 {
			t.Errorf("the path from %v ends off the cycle, at %v", path[0], end)
		}
	}
}

func TestAPoleIsNoNullcline(t *testing.T) {
	p := draw(t, planar(t, "(1 - u)/(v - 0.77)", "1 - v", ""))
	for _, at := range slices.Concat(p.Nullclines[0]...) {
		if math.Abs(at.X-1) > 1e-6 {
			t.Fatalf("%v is taken for a zero", at)
		}
	}
}

func TestEveryModelWithTwoSpeciesOrADelayedOneHasAPlane(t *testing.T) {
	for _, m := range presets.Builtin().Models() {
		study, _ := presets.FromModel(m).Study()
		p, err := New(t.Context(), study)
		if (err == nil) != (len(m.Species) == 2 || (len(m.Species) == 1 && m.HasDelay())) {
			t.Fatalf("%s: %v", m.Name, err)
		}
		if err != nil {
			continue
		}
		short := slices.ContainsFunc(p.Paths, func(path Line) bool { return len(path) < 10 })
		hidden := slices.ContainsFunc(p.Equilibria, func(e Equilibrium) bool { return !p.Holds(e.Point) })
		if short || hidden || (len(m.Species) == 2 && (len(p.Nullclines[0]) == 0 || len(p.Nullclines[1]) == 0)) {
			t.Errorf("%s: a path is short (%t), an equilibrium hidden (%t), or a nullcline missing", m.Name, short, hidden)
		}
	}
}

func TestAPortraitGivesUpWithItsContext(t *testing.T) {
	study, _ := presets.Builtin().First().Study()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(ctx, study); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestALoneSpeciesGoesRoundItsKnownCycle(t *testing.T) {
	// With a step for its feedback, u rises and falls at unit speed between ±τ, so that |u(t)| + |u(t − τ)| = τ.
	m, err := dynamics.ParseModel("lone", []byte("[parameters]\ntau = 2\n[species.u]\nreaction = '-tanh(200*u(t-tau))'\nrange = [-9, 9]"))
	if err != nil {
		t.Fatal(err)
	}
	p := draw(t, presets.FromModel(presets.Model{Model: m}))
	if len(p.Late) < 100 {
		t.Fatalf("the later path has %d points", len(p.Late))
	}
	for i, at := range p.Late[1:] {
		rising := at.Y > p.Late[i].Y
		if math.Abs(math.Abs(at.X)+math.Abs(at.Y)-2) > 0.03 || !p.Holds(at) || (math.Abs(at.X) > 0.1 && rising != (at.X < 0)) {
			t.Fatalf("%v, after %v, is off the cycle", at, p.Late[i])
		}
	}
}
