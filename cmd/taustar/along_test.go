package main

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

func says(t *testing.T, line string, wanted ...string) {
	t.Helper()
	got := strings.Join(strings.Fields(answer(t, line)), " ")
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%s: no %q in %.900s", line, want, got)
		}
	}
}

const activatorFlags = "--model brusselator --set b=3 --set d2=10 --set l=2"

// The values come from a separate program, with symbolic derivatives.
func TestAlongMatchesTheReference(t *testing.T) {
	for line, wanted := range map[string]map[string]float64{
		"--model enrichment --along K=1.5:6": {"events.0.value": 3, "events.0.c1.0": -0.166666667, "events.0.c1.1": -0.223969548, "stable_intervals.0.0": 1.5, "stable_intervals.0.1": 3},
		activatorFlags + " --along b=5.3:2":  {"events.0.cubic": -0.277777778, "events.1.cubic": -0.0520833333, "events.2.cubic": -0.550956778, "events.3.c1.1": -0.833333333, "from": 2},
		"--along β=0.1:0.8":                  {"events.0.omega": 0.103219441, "events.0.c1.0": -0.329487964, "events.1.c1.1": -1.96253426, "events.1.mode": 0},
	} {
		document := answer(t, "analyze --json "+line)
		for key, want := range wanted {
			if got, err := strconv.ParseFloat(dig(t, document, "along."+key), 64); err != nil || math.Abs(got-want) > 1e-8 {
				t.Errorf("%s: %s = %v, %v, want %v", line, key, got, err, want)
			}
		}
	}
}

func TestAlongSaysWhatHappens(t *testing.T) {
	says(t, "analyze --model enrichment --along K", "stable for (1, 3)", "absent for [0.5, 1)", "exchange at K = 1", "Above K = 3 lies a stable cycle")
	says(t, "analyze --along b=2:3 "+activatorFlags, "Turing, mode 2 at b = 2.8", "sets in gently: it grows from nothing above b = 2.8")
	says(t, "analyze --along alpha --set alpha=2.5", "NO EQUILIBRIUM", "fold at α = 1.777778")
	says(t, "analyze --model enrichment --along K --csv", "kind,K,mode,omega,direction exchange,")
	// a' = (p - 1)a + ¾a³ in mode 1
	jump := modelFlag(t, "[parameters]\np = 0.5\nl = 1\n[species.u]\ndiffusion = 1\nreaction = 'p*u - 9*mean(u) + u^3'\nrange = [-1, 1]")
	says(t, "analyze --along p=-1:2 "+jump, "cubic = 0.75", "sets in with a jump")
	says(t, "analyze --model enrichment", "spirals outward: λ = 0.0625 ± 0.428i", "K* 3 (Hopf)", "m* 0.6 (Hopf)")
}

func TestWithoutCoexistenceItSaysWhatHappensInstead(t *testing.T) {
	says(t, "analyze --set alpha=2.5", "above the fold at α = 1.7778, where coexistence ends: the predators die out, and the prey settles at 1", "(1, 0) stable")
	says(t, "analyze --model cooperation --set sigma=0.9", "depending on the start, the predators die out and the prey settles at 1, or both die out")
	says(t, "analyze --model herd --set beta=1.5", "above β = 1,", "from a start near (1, 0), the predators die out")
	says(t, "analyze --model blowflies --set tau=40", "above τ = 34.012: the adults die out")
	says(t, "analyze --model herd --json", `"boundary_equilibria": [ { "state": { "u": 0, "v": 0 }, "stable": null }, { "state": { "u": 1, "v": 0 }, "stable": false } ]`)
	swinging := modelFlag(t, "[parameters]\ntau = 2\n[species.u]\nreaction = 'u*(1 - u(t-tau) - v)'\n[species.v]\nreaction = 'v*(u - 9)'")
	if text := answer(t, "analyze "+swinging); strings.Contains(text, "settles") {
		t.Errorf("the prey swings, but: %s", text)
	}
}

func TestTheLocalModelHasThePapersNames(t *testing.T) {
	says(t, "analyze --local", "H2 holds", "W1′ {0}", "W2′ ∅")
	says(t, "analyze --local --model wright", "H1 holds", "W1 {0}")
}

func TestAnalyzeNamesItsDelayAndARunaway(t *testing.T) {
	two := modelFlag(t, "[parameters]\ntau1 = 1\ntau2 = 30\n[species.u]\nreaction = 'u*(1.8 - u(t-tau1) - 0.8*u(t-tau2))'")
	says(t, "analyze "+two, "τ1 = 1", "τ1*", "crosses at τ1", "3 or more ω {0}")
	says(t, "analyze --json "+two, `"delay": "tau1"`, `"modes_with_more_frequencies": [ 0 ]`)
	says(t, "analyze "+modelFlag(t, "[species.u]\nreaction = 'u*(1 - u(t-2))'"), "UNSTABLE", "the delay makes it oscillate")

	flux := modelFlag(t, "[parameters]\nm = 2\nl = 1\ntau = 1\n[species.u]\ndiffusion = 1\nreaction = 'm*dxx(u(t-tau)) + u*(1 - u)'")
	says(t, "analyze "+flux, "UNSTABLE Ever finer ripples grow", "infinitely many modes grow: a delayed flux outweighs diffusion", "H1 holds", "no value of τ above 0")
	says(t, "analyze --json "+flux, `"infinitely_many_unstable": "delayed_flux"`, `"unstable_roots": null`, `"stable": false`)
	says(t, "analyze --set tau=0 "+flux, "STABLE u settles", "only at τ = 0")
	says(t, "analyze --along m "+flux, "stable for [0.2, 1)", "runaway at m = 1")
}
