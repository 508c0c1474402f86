package dynamics_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"taustar/dynamics"
)

// withDefinitions puts the definitions from line 3 on. The species u follows them.
func withDefinitions(definitions, species string) (*dynamics.Model, error) {
	text := "parameters = { a = 0.5, w = 0.4, l = 2, tau = 5 }\n[define]\n" + definitions + "\n[species.u]\n" + species +
		"\n[species.v]\nreaction = '-v'\ndiffusion = 1"
	return dynamics.ParseModel("m.toml", []byte(text))
}

func TestADefinitionMeansItsFormulaWrittenOut(t *testing.T) {
	for _, c := range []struct{ definitions, reaction, writtenOut string }{
		{"room = '1 - mean(u)'", "u*room^2", "u*(1 - mean(u))^2"},
		{"early = 'late*a'\nlate = 'u + v'", "early", "(u + v)*a"},
		{"'f(u, v)' = 'u/v'", "f(v, u + 1)", "v/(u + 1)"},
		{"f(a, b) = a - b", "f(f(u, a), f(v, 1))", "u - a - (v - 1)"},
		{"room = '1 - u'\n'f(u)' = 'u*room'", "f(v)", "v*(1 - u)"},
		{"'hill(x)' = 'x^2/(1 + x^2)'", "hill(u(x, t-tau))", "u(t-tau)^2/(1 + u(t-tau)^2)"},
		{"'φ(β)' = 'beta*u'", "phi(v)", "v*u"},
		{"'heav(z)' = 'z^3'\n'gauss(z)' = '2*z'", "heav(u) + gauss(u)", "u^3 + 2*u"},
		{"'near(n)' = 'gauss(n, reach)'\nreach = '2*w'", "near(u(t-tau))", "gauss(u(t-tau), 2*w)"},
		{"lag = 'tau + a'\nthen = 't - lag'", "u(t-lag)*v(then)", "u(t-(tau + a))*v(t-(tau + a))"},
		{"flux = 'v*dx(u)'", "dx(flux)", "dx(v*dx(u))"},
		{"meal = 'a*u*mean(v)'", "meal(t-tau) - meal(t, x)", "a*u(t-tau)*mean(v(t-tau)) - a*u*mean(v)"},
		{"meal = 'u(t-a)*prey'\nprey = 'v'", "meal(x, t-tau)", "u(t-tau-a)*v(t-tau)"},
		{"'late(n)' = 'n(t-tau)'\n'g(n)' = 'late(n*n)'", "g(u + v)", "(u(t-tau) + v(t-tau))*(u(t-tau) + v(t-tau))"},
		{"two = 2\nunused = 'u_star*x*t'", "two*u", "2*u"},
	} {
		named, err := withDefinitions(c.definitions, fmt.Sprintf("reaction = %q", c.reaction))
		if err != nil {
			t.Errorf("%s: %v", c.reaction, err)
			continue
		}
		plain, _ := withDefinitions("", fmt.Sprintf("reaction = %q", c.writtenOut))
		for _, local := range []bool{false, true} {
			got, want := slopeByU(named.System().WithLocal(local), 0.3+0.7i, 3), slopeByU(plain.System().WithLocal(local), 0.3+0.7i, 3)
			if got != want || named.HasMean() != plain.HasMean() || named.HasDelay() != plain.HasDelay() {
				t.Errorf("%s, local %t: the symbol is %v, want %v", c.reaction, local, got, want)
			}
		}
	}
}

func TestDefinitionsInADiffusionAndInHistories(t *testing.T) {
	m, err := withDefinitions("D = '3*a'\n'wave(n)' = 'cos(n*x/l)'\nfading = 'exp(t)'", "reaction = '-u'\ndiffusion = 'D'\nhistory = 'u_star + wave(2)'")
	if err != nil {
		t.Fatal(err)
	}
	s, _ := m.System().With("a", 2)
	h, err := s.History(map[string]string{"v": "fading(t-1)"}, []float64{4, 0})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the damping of mode 2", s.Damping(0, 2), 6, 1e-14)
	near(t, "the history of u", h.At(0, 0, 1), 4+math.Cos(1), 1e-14)
	near(t, "the history of v", h.At(1, -2, 0), math.Exp(-3), 1e-14)
}

func TestOnlyADefinitionThatIsUsedGivesAModelSpace(t *testing.T) {
	const text = "define = { crowd = 'mean(u)', x = '2*define', tau = 'define + 1' }\nparameters.define = 1\nspecies.u.reaction = "
	m, err := dynamics.ParseModel("m", []byte(text+"'x - u(t-tau)'"))
	if err != nil || m.HasSpace() || m.System().LongestDelay() != 2 {
		t.Fatalf("got %v", err)
	}
	if _, err := m.CheckReaction("1 - crowd"); err == nil || !strings.Contains(err.Error(), "no space") {
		t.Errorf("got %v", err)
	}
}

// tower defines f0 to fn, of which each uses the one before as the pattern says.
func tower(first, pattern string, n int) string {
	for i := range n {
		first += "\n" + fmt.Sprintf(pattern, i+1, i)
	}
	return first
}

func TestFaultsInDefinitions(t *testing.T) {
	for _, c := range []struct{ definitions, species, want string }{
		{"f = '1 + f'", "reaction = 'u'", "3:10: the definition of f is circular (f → f)"},
		{"e = 'f'\nf = 'g(u)'\n'g(z)' = 'z*f'", "reaction = 'e'", "4:6: the definition of f is circular (f → g → f); write f without g"},
		{"'f(p, q)' = 'p*q'", "reaction = '1 - f(u)'", "5:17: f takes 2 arguments, not 1; write f(p, q)"},
		{"'f(p)' = 'p'\ng = '2*f'", "reaction = 'g'", "4:8: f takes 1 argument, not 0; write f(p)"},
		{"f = 'u'", "reaction = 'f(1 - u)'", "5:13: f takes no arguments; for a product write f*(...)"},
		{"'f(p)' = 'p(1 - p)'", "reaction = 'u'", "3:11: p takes no arguments; for a product write p*(...)"},
		{"f = '1 + u(1 - u)'", "reaction = 'u'", "3:10: u is a species, not a function"},
		{"f = '1 + tao'", "reaction = 'u'", `3:10: unknown name "tao"; did you mean "tau"?`},
		{"f = '1 +'", "reaction = 'u'", "3:9: the formula ends"},
		{"f = ''", "reaction = 'u'", "3:6: the formula ends"},
		{"room = 'u'", "reaction = 'roon'", `did you mean "room"?`},
		{"'eaten(p)' = 'p'", "reaction = 'eatn(u)'", `did you mean "eaten"?`},
		{"'f(p)' = '1'", "reaction = 'f(nothing)'", `5:15: unknown name "nothing"`},
		{"u = '1'", "reaction = 'u'", `3:1: "u" is already a species`},
		{"'τ(p)' = 'p'", "reaction = 'u'", `3:1: "tau" is already a parameter`},
		{"x = '1'", "reaction = 'u'", `3:1: "x" is already position`},
		{"'exp(p)' = 'p'", "reaction = 'u'", `3:1: "exp" already has a meaning`},
		{"phi = '1'\n'φ(p)' = 'p'", "reaction = 'u'", `4:1: "phi" is already a definition`},
		{"'f(β, beta)' = '1'", "reaction = 'u'", `3:1: "beta" is already an argument of f`},
		{"'f(t)' = 'u(t)'", "reaction = 'u'", "3:1: t cannot be an argument"},
		{"'f(2)' = '1'", "reaction = 'u'", `3:1: "f(2)" cannot be defined`},
		{"'f()' = '1'", "reaction = 'u'", `3:1: "f()" cannot be defined`},
		{"f = 'g'\ng = 'u'", "reaction = 'u'\ndiffusion = '2*f'", "7:16: in f: diffusion cannot depend on u"},
		{"f = 'u'", "reaction = 'u'\nhistory = 'f'", "6:12: in f: a history cannot use the species u"},
		{"f = 'v'", "reaction = 'u(t-f)'", "5:17: in f: a delay that depends on the state"},
		{"f = 'cos(x)'", "reaction = 'u*f'", "5:15: in f: a reaction cannot depend on x"},
		{tower("f0 = 'u'", "f%d = 'f%[2]d*f%[2]d'", 60), "reaction = '1 - f60'", "65:17: the formula is over the limit of 10000"},
		{tower("'f0(p)' = 'p'", "'f%d(p)' = 'f%[2]d(f%[2]d(p))'", 60), "reaction = 'f60(u)'", "over the limit of 10000"},
		{tower("f0 = 'u'", "f%d = 'f%d(t + t)'", 60), "reaction = 'f60'", "over the limit of 10000"},
		{tower("f0 = 'u'", "f%d = 'f%d'", 64), "reaction = 'u'", "67:1: the model is over the limit of 64 definitions"},
	} {
		if _, err := withDefinitions(c.definitions, c.species); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %q", c.definitions, err, c.want)
		}
	}
}

func TestEquationsWithDefinitions(t *testing.T) {
	m, _ := withDefinitions("room = '1 - mean(u)'\n'phi(alpha)' = 'alpha^2'", "reaction = 'phi(u)*room'")
	const second = "∂v/∂t = ∂²v/∂x² − v"
	if got := m.Equations(false); !slices.Equal(got, []string{"∂u/∂t = u² (1 − ⟨u⟩)", second}) {
		t.Errorf("written out: %q", got)
	}
	if got := m.WrittenEquations(true); !slices.Equal(got, []string{"∂u/∂t = φ(u) room", second, "where room = 1 − u", "and φ(α) = α²"}) {
		t.Errorf("as written: %q", got)
	}
}

func TestAnEditedDefinitionAnswersForItsUses(t *testing.T) {
	m, _ := withDefinitions("D = 'a'\n'f(p)' = 'g*p'\ng = '2'", "reaction = 'f(u)'\ndiffusion = 'D'")
	for _, c := range []struct{ name, text, want string }{
		{"f(p, q)", "p*q", "in the reaction of u: f takes 2 arguments"},
		{"f", "", `in the reaction of u: unknown function "f"`},
		{"g", "f(u)", "circular"},
		{"D", "u", "in the diffusion of u: in D: diffusion cannot depend on u"},
		{"D", "-a", "the diffusion of u"},
		{"w", "1", "already a parameter"},
		{"k", "", "no formula"},
	} {
		if _, err := m.WithEdit([]dynamics.Formula{{Name: c.name, Defines: true, Text: c.text}}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s = %s: got %v, want %q", c.name, c.text, err, c.want)
		}
	}
	edited, err := m.WithEdit([]dynamics.Formula{{Name: "g", Defines: true, Text: "7"}, {Name: "D", Defines: true, Text: "3"}})
	if err != nil || slopeByU(edited.System(), 0, 0) != 7 || edited.System().Damping(0, 2) != 3 || slopeByU(m.System(), 0, 0) != 2 {
		t.Errorf("the edit is not in the copy alone: %v", err)
	}
}
