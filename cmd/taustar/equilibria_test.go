package main

import (
	"strings"
	"testing"
)

const epidemic = `parameters = { b = 2, g = 0.5, w = 0.1 }
species.S = { reaction = "w*R - b*S*I", history = "0.99" }
species.I = { reaction = "b*S*I - g*I", history = "0.01" }
species.R = { reaction = "g*I - w*R", history = "0" }`

func TestEveryCommandSaysWhatItHoldsOrLeavesOut(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "epidemic.toml", epidemic)
	writeFile(t, "town.toml", "format = 1\nmodel = 'epidemic.toml'\n[history]\nR = '3'")
	writeFile(t, "bare.toml", strings.NewReplacer(`, history = "0.99"`, "", `, history = "0"`, "").Replace(epidemic))
	writeFile(t, "voltage.toml", "species.V.reaction = '(-2*(V + 60) - 2*(1 + tanh((V + 1.2)/18))*(V - 120))/20'")
	writeFile(t, "cube.toml", "species.u.reaction = 'u^3 - 0.9*u^2 + 0.27*u - 0.027'")
	for _, c := range []struct {
		line string
		code int
		want []string
	}{
		{"analyze --model epidemic.toml", 0, []string{"STABLE", "(0.25, 0.125, 0.625)", "S + I + R = 1, from the history"}},
		{"analyze --preset town.toml", 0, []string{"(0.25, 0.625, 3.125)", "(4, 0, 0) unstable", "S + I + R = 4"}},
		{"analyze --preset town.toml --history R=1 --along b=0.1:1", 0, []string{"S + I + R = 2", "exchange at b = 0.25"}},
		{"analyze --model bare.toml", 1, []string{"S + I + R is conserved", "give S, R a history"}},
		{"analyze --model bare.toml --history S=1 --history R=-1", 2, []string{"the history of R is negative"}},
		{"simulate --model bare.toml --t-end 1", 0, []string{"no equilibrium is singled out"}},
		{"simulate --model epidemic.toml --t-end 300 --history S=S_star", 0, []string{"conserves S + I + R = 0.26"}},
		{"simulate --preset town.toml --t-end 300", 0, []string{"at rest in equilibrium"}},
		{"analyze --model voltage.toml", 0, []string{"(59.9552)", "(-59.446) and (-16.009)", "range = [-1000, 1000] for V"}},
		{"analyze --model cube.toml", 0, []string{"CRITICAL", "three or more equilibria meet", "(0.3)"}},
	} {
		stdout, stderr, code := taustar(t, c.line)
		for _, want := range c.want {
			if code != c.code || !strings.Contains(stdout+stderr, want) {
				t.Errorf("%s: exit %d, and no %q in\n%s%s", c.line, code, want, stdout, stderr)
			}
		}
	}
	const want = `[{"name":"S + I + R","weights":{"S":1,"I":1,"R":1},"value":4}]`
	if got := strings.Join(strings.Fields(answer(t, "analyze --json --preset town.toml")), ""); !strings.Contains(got, strings.ReplaceAll(want, " ", "")) {
		t.Errorf("no %s in %s", want, got)
	}
}
