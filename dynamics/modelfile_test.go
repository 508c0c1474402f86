package dynamics_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	utf "golang.org/x/text/encoding/unicode"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

const clean = `title = "Herd"
[parameters]
beta = { value = 0.8, min = 0, max = 1, about = "death rate" }
d1 = 0.5
l = 1.5
tau = 1.1
[species.u]
diffusion = "d1"
reaction = "u*(1 - mean(u)) - sqrt(u)*v^2"
[species.v]
reaction = "3*v*(sqrt(u(t-tau)) - beta)"
range = [0, 5]
`

// fingerprint holds all that a model means.
func fingerprint(m *dynamics.Model) string {
	r := m.System().Reaction()
	r.At([]float64{0.3, 0.7})
	return fmt.Sprint(m.Title, m.Parameters, r.Rate(0), r.Rate(1), m.System().Partials(), m.System().Damping(0, 1), m.Species[1].Max)
}

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func TestFilesAsPeopleWriteThem(t *testing.T) {
	encoded := func(e encoding.Encoding, text string) string {
		data, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	pasted := edited("beta", "β", "tau", "τ", "d1", "d₁", "u*(1 - mean(u)) - sqrt(u)*v^2", "u·(1 − mean(u)) − √u × v²")
	want, _ := dynamics.ParseModel("m", []byte(clean))
	for name, text := range map[string]string{
		"byte-order mark":         "\ufeff" + clean,
		"CRLF":                    edited("\n", "\r\n"),
		"CR":                      edited("\n", "\r"),
		"UTF-16":                  encoded(utf.UTF16(utf.LittleEndian, utf.UseBOM), pasted),
		"UTF-16, big and no mark": encoded(utf.UTF16(utf.BigEndian, utf.IgnoreBOM), pasted),
		"Western code page":       encoded(charmap.Windows1252, "# modèle\n"+edited("*v^2", "×v²", `"Herd"`, "“Herd”", "1 - mean", "1 – mean")),
		"Greek code page":         encoded(charmap.Windows1253, edited("beta", "β", "tau", "τ")),
		"Japanese code page":      encoded(japanese.ShiftJIS, "# 群れ\n"+edited("beta", "β", "tau", "τ")),
		"Chinese code page":       encoded(simplifiedchinese.GBK, "# 群体\n"+edited("beta", "β", "tau", "τ")),
		"copied from Markdown":    "```toml\n" + clean + "```\n",
		"curly quotes":            edited(`= "`, "= “", "\"\n", "”\n", `" }`, "” }"),
		"one curly quote":         edited(`"Herd"`, `"Herd”`, `"d1"`, "‘d1’"),
		"pasted from a PDF":       pasted,
		"no-break spaces":         edited(" = ", "\u00a0=\u00a0"),
		"other numbers":           edited("d1 = 0.5", "d1 = 1/2 # half", "l = 1.5", "l = 1,5", "0.8", ".8", "1.1", `"11e-1"`),
		"no quotes":               edited(`"3*v*(sqrt(u(t-tau)) - beta)"`, "3*v*(sqrt(u(t-tau)) - beta)"),
		"a long string":           edited(`"3*v*(sqrt(u(t-tau)) - beta)"`, "\"\"\"\n3*v*(sqrt(u(x, t-tau))\n  - beta)\"\"\""),
	} {
		if got, err := dynamics.ParseModel("m", []byte(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if fingerprint(got) != fingerprint(want) {
			t.Errorf("%s gives %s, want %s", name, fingerprint(got), fingerprint(want))
		}
	}
}

func TestErrorsGiveThePlaceAndTheFix(t *testing.T) {
	many := func(format string, n int) (text string) {
		for i := range n {
			text += fmt.Sprintf(format, i)
		}
		return text
	}
	for _, c := range []struct{ text, place, want string }{
		{edited("3*v", "3v"), "11:14", "3*v"},
		{edited("sqrt(u)*v", "uv"), "9:31", "u*v"},
		{edited("u*(1 -", "u(1 -"), "9:13", "u*(...)"},
		{edited("- beta)", "- betta)"), "11:35", `"beta"`},
		{edited(`"3*v*`, `"\u0033*v*`, "- beta)", "- betta)"), "11:40", `"beta"`},
		{edited(`"3*v*`, "\"\"\"\n3*v\n*w*", `beta)"`, `beta)"""`), "13:2", `unknown name "w"`},
		{edited("t-tau", `t-\tau`), "11:29", `\tau is LaTeX`},
		{edited("- beta)", `- \beta)`), "11:35", "write beta or β"},
		{edited("3*v", `\alpha*v`), "11:13", "write alpha or α"},
		{edited(`"Herd"`, `"old\log\m.toml"`), "1:10", "write a path with /"},
		{edited("diffusion", "difusion"), "8:1", `"diffusion"`},
		{edited("[parameters]", "[parameter]"), "2:2", `"parameters"`},
		{edited("max = 1", "mx = 1"), "3:32", `"max"`},
		{edited("tau = 1.1\n", ""), "10:27", "add tau = 1"},
		{edited("l = 1.5\n", ""), "2:2", "add l = 1"},
		{edited("mean(u)", "mean(u*v)"), "9:20", "mean takes one species"},
		{edited("mean(u)", "x"), "9:20", "cannot depend on x"},
		{edited(`"d1"`, `"d1*u"`), "8:17", "diffusion cannot depend on u"},
		{edited("tau = 1.1", "tau = -1"), "6:7", "cannot be negative"},
		{edited("d1 = 0.5", "d1 = -0.5"), "8:14", "diffusion of u"},
		{edited("l = 1.5", "l = 0"), "5:5", "positive"},
		{edited("l = 1.5", "l = nan"), "5:5", "not a finite number"},
		{edited("l = 1.5", "l = 1,500"), "5:5", "ambiguous"},
		{edited("l = 1.5", "l = true"), "5:5", "should be a number"},
		{edited("l = 1.5", "β = 1\nl = 1"), "5:1", "already a parameter"},
		{edited("l = 1.5", "l = 1\nl = 2"), "6:1", "already"},
		{edited("l = 1.5", "l = 1\nexp = 2"), "6:1", "another name"},
		{edited("l = 1.5", "l = 1\n'=cmd' = 2"), "6:1", "cannot be a name"},
		{edited("[0, 5]", "[5, 0]"), "12:1", "two rising numbers"},
		{edited("range = [0, 5]", "history = 'v'"), "12:12", "v_star"},
		{edited(`"Herd"`, `"Herd`), "1:14", "quotes"},
		{"format = 2\n" + clean, "1:1", "later release"},
		{"", "1:1", "no species"},
		{"[species.u]", "1:10", "no reaction"},
		{many("[species.u%d]\nreaction = 0\n", 7), "13:10", "6 species"},
		{"[parameters]\n" + many("k%d = 1\n", 65) + "[species.u]\nreaction = 0", "66:1", "64 parameters"},
		{"a = " + strings.Repeat("[", 1000), "1:14", "8 levels"},
	} {
		_, err := dynamics.ParseModel("m.toml", []byte(c.text))
		if !errors.As(err, new(*input.Error)) || !strings.HasPrefix(err.Error(), "m.toml:"+c.place+": ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q at %s", err, c.want, c.place)
		}
	}
	if _, err := dynamics.ParseModel("m", []byte(clean+strings.Repeat("#\n", 1<<19))); err == nil || !strings.Contains(err.Error(), "1 MiB") {
		t.Errorf("a long file: got %v", err)
	}
}

func TestOrdinaryNames(t *testing.T) {
	s := system(t, "[parameters]\ne = 2\nE = 3\ngamma = 5\nN = 7\n[species.S]\nreaction = 'e*E*γ*N*I'\n[species.I]\nreaction = 'x'\n[species.x]\nreaction = 1", nil)
	r := s.Reaction()
	r.At([]float64{1, 11, 13})
	if r.Rate(0) != 2310 || r.Rate(1) != 13 || s.Model().HasSpace() || s.Model().HasDelay() {
		t.Errorf("rates %g and %g", r.Rate(0), r.Rate(1))
	}
}

func TestEquations(t *testing.T) {
	want := []string{"∂u/∂t = d1 ∂²u/∂x² + u (1 − u) − √u · v²", "∂v/∂t = 3 v (√u(t−τ) − β)"}
	if got := system(t, clean, nil).Model().Equations(true); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestHistoriesAreChecked(t *testing.T) {
	s := system(t, clean, nil)
	for formula, want := range map[string]string{
		"0.5 - cos(x/l)": "negative", "1 + t": "at t = -1.", "log(t)": "no finite value", "2u_star": "2*u_star", "u_str": `"u_star"`,
		"1 + sqrt(1 - x)": "no finite value", "2 + sin(1/x)": "no finite value",
	} {
		if _, err := s.History(map[string]string{"u": formula}, []float64{1, 1}); !errors.As(err, new(*input.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", formula, err, want)
		}
	}
}

// FuzzModelFile checks that any file is refused with a place, or gives a model
// whose text is safe to show.
func FuzzModelFile(f *testing.F) {
	for _, seed := range []string{
		clean, schooling, edited("Herd", `\u001b[2J`), "\xff\xfe[\x00", "[[species]]\n[[species]]", "species = 1", "a = {b = [1, {c = '", "[species.u]\nreaction = 'mean()'",
		"parameters.tau.value = 1\nspecies.u.reaction = '-u(t-tau)'", "'''", "[species.u]\nreaction = '''\n\\",
		"parameters = { l = 1_0, w = { value = 2,0, max = inf }, a = 0x1 }\nspecies.u.reaction = 'tophat(u(t-a-2*w), w/2) - dx(u*dx(gauss(u(t-0.2), w))) + dxx(sinh(u))*heav(u)'",
		"parameters.l = 1\n[define]\nf(a, x) = a(t-1)*g\ng = 'mean(u)'\n[species.u]\nreaction = 'f(u, g(t-2, x))'",
		"title = '\x95\xdf\x90H' # \xe9\nparameters.dx = 1\nspecies.gauss.reaction = 'dx*gauss(t-dx)'",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := dynamics.ParseModel("m", data)
		shown := fmt.Sprint(err)
		if e, ok := errors.AsType[*input.Error](err); err != nil && (!ok || e.Line < 1 || e.Column < 1) {
			t.Fatalf("error %#v", err)
		} else if err == nil {
			m.System().Reaction().At(make([]float64, len(m.Species)))
			shown = fmt.Sprint(m.Title, m.Citation, m.Parameters, m.Equations(false), m.WrittenEquations(true), m.Species[0].About)
		}
		if strings.ContainsFunc(shown, unicode.IsControl) {
			t.Errorf("%q would reach the terminal", shown)
		}
	})
}
