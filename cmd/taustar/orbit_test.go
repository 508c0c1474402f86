package main

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
)

// prose joins the lines of an answer, so that a phrase can be looked for.
func prose(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestOrbitHasOnePeriodAlongAnyParameter(t *testing.T) {
	period := func(line string) float64 {
		value, err := strconv.ParseFloat(dig(t, answer(t, "orbit --json "+line), "period"), 64)
		if err != nil {
			t.Fatal(line, err)
		}
		return value
	}
	for want, others := range map[string][]string{
		"--set tau=8": {"--set tau=8 --along beta=0.1:0.5", "--set tau=8 --along β=0.3:0.1 --mode 1", "--set tau=8 --along tau"},
		"--model enrichment --set K=4 --along K=1:5": {"--model enrichment --set K=4"},
	} {
		for _, line := range others {
			if got, want := period(line), period(want); math.Abs(got-want) > 1e-6 {
				t.Errorf("%s: the period is %.9g, want %.9g", line, got, want)
			}
		}
	}
}

func TestOrbitSaysWhereItLookedAndWhatWouldWork(t *testing.T) {
	t.Chdir(t.TempDir())
	// The delayed species only listens, so no root moves with τ.
	const listener = "[parameters]\ntau = 1\nK = 4\n[species.u]\nreaction = 'u*(1 - u/K) - u*v/(1 + u)'\n" +
		"[species.v]\nreaction = 'v*(u/(1 + u) - 0.5)'\n[species.w]\nreaction = 'u(t-tau) - w'"
	const logistic = "[parameters]\nK = 4\n[species.u]\nreaction = 'u*(1 - u/K)'"
	const flux = "[parameters]\nl = 1\ntau = 1\n[species.u]\ndiffusion = 1\nreaction = 'u*(1 - u) + 2*dxx(u(t-tau))'"
	for name, text := range map[string]string{"listener.toml": listener, "logistic.toml": logistic, "flux.toml": flux} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for line, want := range map[string]string{
		"--model listener.toml":                           "no branch starts along τ. A cycle is born at K = 3. Try --along K.",
		"--model listener.toml --along K=3.5:4.5":         "as K goes from 3.5 to 4.5, so no branch starts there.",
		"--model listener.toml --along K=2:4":             "the cycle: stable",
		"--model listener.toml --along K=1:50 --set K=2":  "No branch passes through this K.",
		"--model enrichment --set K=4 --effort 0.02":      "No parameter is a delay, so this follows K.",
		"--set tau=8 --along beta --mode 1 --effort 0.01": "since the limit on work was reached. --effort 4",
		"--model flux.toml":                               "as a delayed flux outweighs diffusion, so no branch is followed along τ.",
		"--model logistic.toml":                           "within any one parameter's range",
	} {
		if got := prose(answer(t, "orbit "+line)); !strings.Contains(got, want) {
			t.Errorf("%s: %q is not in %q", line, want, got)
		}
	}
	if got := dig(t, answer(t, "orbit --json --model listener.toml"), "leads.0.parameter"); got != `"K"` {
		t.Errorf("the first lead is %s", got)
	}
	for line, want := range map[string]string{
		"--along beta --tau-max 20":   "beta=FROM:TO",
		"--along beta=0.4:1 --mode 5": "analyze --along beta",
		"--effort 0":                  "above zero",
	} {
		if _, stderr, code := taustar(t, "orbit "+line); code != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
}

func TestOrbitFilesNameTheParameter(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, want := range map[string]string{"out.csv": "lopsided,K,period", "out.svg": "carrying capacity K", "out.json": `"along": "K"`} {
		answer(t, "orbit --model enrichment --set K=4 --along K=1:4 -o "+name)
		if text, err := os.ReadFile(name); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q: %v", name, want, err)
		}
	}
}
