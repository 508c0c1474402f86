package main

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

// x' = -k x(t-τ)(1 + x) has τ* = π/2k.
func TestAReactionFromTheCommandLine(t *testing.T) {
	document := answer(t, `analyze --json --model wright --set κ=1 --reaction 'x=-kappa*x(t-tau)*(1 + x)' --set kappa=2`)
	if got, _ := strconv.ParseFloat(dig(t, document, "critical.tau"), 64); math.Abs(got-math.Pi/4) > 1e-9 {
		t.Errorf("τ* is %v, want π/4", got)
	}
	if got := dig(t, document, "reactions"); got != `{"x":"-kappa*x(t-tau)*(1 + x)"}` {
		t.Errorf("the reactions are %s", got)
	}
}

func TestFaultsInAReactionOrAStep(t *testing.T) {
	for line, want := range map[string]string{
		"analyze --reaction u*v":                "name the species, as in 'u=u*(1 - u)'",
		"analyze --reaction w=1":                `unknown species "w"`,
		"analyze --reaction u=2u":               "for a product write 2*u",
		"analyze --reaction u=k-u":              `unknown name "k"; to make it a parameter, add --set k=1`,
		"analyze --reaction u=bta-u":            "write beta if that was meant",
		"analyze --reaction u=k-u --set k=many": "--set k=many: ",
		"analyze --reaction u=1-u --set k=1":    `unknown parameter "k"`,
		"analyze --reaction u=eaten":            "write eaten(u, v) if that was meant",
		"analyze --define room":                 "name what is defined",
		"analyze --define eaten=u":              "--define eaten=u: in the reaction of u: eaten takes no arguments",
		"analyze --set eaten=1":                 "eaten is a definition, not a parameter",
		"--step 0":                              "the lesson has no step 0; give --step 1 to ",
		"--lesson --step 10 --set alpha=1":      `unknown parameter "alpha"`,
	} {
		if _, stderr, code := taustar(t, line); code != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
}

func TestADefinitionFromTheCommandLine(t *testing.T) {
	document := answer(t, `analyze --json --model wright --define 'f(z)=z' --define 'f(y)=k*y' --reaction 'x=-f(x(t-tau))*(1 + x)' --set k=2`)
	if got, _ := strconv.ParseFloat(dig(t, document, "critical.tau"), 64); math.Abs(got-math.Pi/4) > 1e-9 {
		t.Errorf("τ* is %v, want π/4", got)
	}
	if got := dig(t, document, "definitions"); got != `{"f(y)":"k*y"}` {
		t.Errorf("the definitions are %s", got)
	}
}
