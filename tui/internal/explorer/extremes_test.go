package explorer

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"taustar/presets"
)

// typed opens a model of the user's own, at 80×24.
func typed(t *testing.T, model string) *user {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	loaded, err := presets.Builtin().Model(path)
	if err != nil {
		t.Fatal(err)
	}
	return start(t, Options{Start: presets.FromModel(loaded)}, 80, 24)
}

// prose returns the screen's text with its lines joined, so that a sentence can be found whole.
func (u *user) prose() string { return strings.Join(strings.Fields(u.text()), " ") }

func TestAnUnresolvedRunSaysWhyAndKeepsDrawing(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "herd-p1", 80, 24)
		u.keys("up enter 80 enter")
		for tries := 0; u.w.Warning() == "" && tries < 40; tries++ {
			u.wait(0.1)
		}
		before, warning := u.w.Simulation.Frame.Time, u.w.Warning()
		u.sees("NOT RESOLVED")
		if warning == "" || !strings.Contains(u.prose(), warning) {
			t.Errorf("the warning %q is not there whole:\n%s", warning, u.text())
		}
		u.wait(0.2)
		if u.w.Simulation.Frame.Time <= before {
			t.Errorf("the run stands at t = %g", before)
		}

		if !strings.HasSuffix(warning, "is loosened; lower l, and press r.") {
			t.Errorf("the warning %q does not say what to press", warning)
		}
		u.keys("enter 1.5 enter r")
		u.wait(3)
		u.doesNotSee("NOT RESOLVED")
	})
}

func TestCompareKeepsTheMarkWhereItShortensWhatIsSeen(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "schooling-fig5", 80, 24)
		u.keys("c")
		u.wait(10)
		u.w.Simulation.Frame.Sides[0].Unresolved = true
		if !strings.Contains(u.pane(), "NOT RESOLVED a cycle in mode 1") {
			t.Errorf("the side has lost its mark:\n%s", u.text())
		}
	})
}

func TestAPatchNarrowerThanARowIsSeenWhereverItLies(t *testing.T) {
	for place := 10.0; place < 30; place += 1.7 {
		story(t, func(t *testing.T) {
			u := typed(t, fmt.Sprintf(`parameters = { l = 100 }
species.u = { reaction = "0", diffusion = "1e-4", history = "exp(-(x - %g)^2)" }`, place))
			u.wait(1)
			if drawn := plainText(u.maps()[0].Canvas); !strings.ContainsAny(drawn, "▒▓█") {
				t.Errorf("a patch at x = %g is not on the map:\n%s", place, u.text())
			}
		})
	}
}

// Van der Pol's period is (3 − 2 ln 2)μ for a large μ, and its fastest rate is μ.
func TestThePaceFollowsTheSlowMotion(t *testing.T) {
	story(t, func(t *testing.T) {
		u := typed(t, `parameters = { mu = 1000 }
species.y = { reaction = "z", history = "2", range = [-3, 3] }
species.z = { reaction = "mu*(1 - y^2)*z - y", history = "0", range = [-3, 3] }`)
		u.wait(10)
		u.sees("period 1610")
	})
}

func TestValuesOfAnySizeAreDrawn(t *testing.T) {
	for _, power := range []int{-90, -12, 12, 90} {
		story(t, func(t *testing.T) {
			u := typed(t, fmt.Sprintf(`parameters = { K = 1e%d, tau = 2 }
species.N = { reaction = "N*(1 - N(t-tau)/K)", history = "K/2" }`, power))
			u.wait(5)
			if !regexp.MustCompile(fmt.Sprintf(`2e%d┤`, power)).MatchString(u.text()) || strings.Count(u.pane(), "⡇") < 4 {
				t.Errorf("a cycle of size 1e%d is drawn as\n%s", power, u.text())
			}
		})
	}
}

func TestAnAxisHasDifferentLabelsAtItsEnds(t *testing.T) {
	story(t, func(t *testing.T) {
		u := typed(t, `species.y = { reaction = "1e-9", history = "-6.7e-4", range = [-1, 1] }`)
		u.keys("M")
		u.wait(3)
		labels := regexp.MustCompile(`-[\d.e-]+┤`).FindAllString(u.pane(), -1)
		if len(labels) < 2 || labels[0] == labels[len(labels)-1] {
			t.Errorf("the labels are %v:\n%s", labels, u.text())
		}
	})
}

func TestTheReasonForNoVerdictIsShownWhole(t *testing.T) {
	story(t, func(t *testing.T) {
		u := typed(t, `species.S = { reaction = "I - 2*S*I" }
species.I = { reaction = "2*S*I - I" }`)
		u.wait(1)
		if word, sentence := u.w.Findings.Words(); word != "NOT KNOWN" || !strings.Contains(u.prose(), sentence) {
			t.Errorf("%s %s:\n%s", word, sentence, u.text())
		}
	})
}
