package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/report"
)

func modelFlag(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "model.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return "--model '" + path + "'"
}

func TestAnalysisAwayFromThePresets(t *testing.T) {
	capacity := modelFlag(t, "[parameters]\nK = 1e16\ntau = 2\n[species.N]\nreaction = 'N*(1 - N(t-tau)/K)'")
	cascade := modelFlag(t, "[parameters]\nk = 1e9\ntau = 2\n[species.r]\nreaction = '1 - r'\n[species.w]\nreaction = 'k*r - w'\n"+
		"[species.u]\nreaction = 'u*(w/k - u(t-tau))'")
	virus := modelFlag(t, "[parameters]\ntau = 1\n[species.T]\nreaction = '1e4 - T/100 - 2.4e-8*T*V'\n"+
		"[species.I]\nreaction = '2.4e-8*T(t-tau)*V(t-tau) - I'\n[species.V]\nreaction = '3000*I - 23*V'")
	sunflower := modelFlag(t, "[parameters]\ntau = 40\n[species.y]\nreaction = 'z'\nrange = [-1, 1]\n"+
		"[species.z]\nreaction = '-4.8/tau*z - 0.186/tau*sin(y(t-tau))'\nrange = [-1, 1]")
	neuron := modelFlag(t, "[species.v]\nreaction = 'v - v^3/3 - w + 0.5'\n[species.w]\nreaction = '0.08*(v + 0.7 - 0.8*w)'")
	quiet := modelFlag(t, "[parameters]\ntau = 2\n[species.R]\nreaction = '1 - R'\n[species.N]\nreaction = 'N*(R - N(t-tau))'")
	for line, wanted := range map[string][]string{
		"analyze " + capacity:                       {"UNSTABLE", "(1e16)", "τ* = 1.5708"},
		"analyze --set K=1e-14 " + capacity:         {"UNSTABLE", "(1e-14)", "τ* = 1.5708"},
		"analyze " + cascade:                        {"UNSTABLE", "τ* = 1.5708"},
		"analyze --set k=1e-12 " + cascade:          {"UNSTABLE", "τ* = 1.5708"},
		"analyze " + virus:                          {"(319444, 6805.56, 887681)"},
		"analyze " + sunflower:                      {"τ* = 34.908", "supercritical", "stable for small τ"},
		"analyze " + neuron:                         {"(-0.80485, -0.13106)", "range = [-10, 10] for v and w"},
		"analyze --json " + neuron:                  {`"equilibria_outside_range": [ { "v": -0.80484`},
		"analyze --model mackey-glass --set beta=1": {"none found", "below β = 1"},
		"analyze --model blowflies --set tau=5000":  {"none found", "die out"},
		"analyze --set alpha=2.5":                   {"none found", "coexistence ends"},
		"analyze --set alpha=16/9 --set beta=0.2":   {"CRITICAL On the edge", "a saddle-node", "a root at 0"},
		"analyze --set alpha=16/9 --json":           {`"saddle_node": true`},
		"orbit --json " + quiet:                     {`"species": "N"`, `"range": [ 0.068`},
		"orbit " + quiet:                            {"period 8.8054", "amplitude 1.4166", "in N"},
	} {
		got := strings.Join(strings.Fields(answer(t, line)), " ")
		for _, want := range wanted {
			if !strings.Contains(got, want) {
				t.Errorf("%s: no %q in %.400s", line, want, got)
			}
		}
	}
}

func TestAVerdictThatTheRootsContradictIsNotKnown(t *testing.T) {
	study, err := presets.Builtin().First().Study()
	if err != nil {
		t.Fatal(err)
	}
	roots, err := study.Analysis.Roots(t.Context())
	if word, _ := report.Verdict(study.WithRoots(roots)); err != nil || word != "UNSTABLE" {
		t.Fatalf("with its own roots: %s, %v", word, err)
	}
	roots = roots[2:] // without the unstable pair
	write := func(asJSON bool) string {
		var out bytes.Buffer
		a := &app{stdout: &out}
		if err := a.writeAnalysis(&output{app: a, json: asJSON}, study.WithRoots(roots), findings{roots: roots}); !errors.Is(err, bifurcation.ErrDisagreement) {
			t.Errorf("the command ends with %v", err)
		}
		return out.String()
	}
	if text := write(false); !strings.Contains(text, "NOT KNOWN") || !strings.Contains(text, "disagree") || strings.Contains(text, "τ*") {
		t.Errorf("the text is %s", text)
	}
	document := write(true)
	for key, want := range map[string]string{"verdict": `"NOT KNOWN"`, "stable": "null", "unstable_roots": "null", "critical": "null"} {
		if got := dig(t, document, key); got != want {
			t.Errorf("%s = %s, want %s", key, got, want)
		}
	}
}
