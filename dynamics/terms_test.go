package dynamics_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"taustar/dynamics"
	"taustar/internal/cosine"
)

// withTerms has two species, of which u has the given reaction.
func withTerms(parameters, reaction string) (*dynamics.Model, error) {
	text := fmt.Sprintf("parameters = { %s }\nspecies.u.reaction = %q\nspecies.v = { reaction = '-v', diffusion = 1 }", parameters, reaction)
	return dynamics.ParseModel("m.toml", []byte(text))
}

// slopeByU returns the linearised reaction of u, on a wave in u, about u = 2 and v = 3.
func slopeByU(s *dynamics.System, λ complex128, mode int) (sum complex128) {
	table := s.Terms()
	point := table.Point()
	point.At([]float64{2, 3})
	for k, p := range table.Partials {
		if p.Row == 0 && table.Terms[p.Term].Species == 0 {
			sum += complex(point.Partial(k), 0) * table.Symbol(p.Term, λ, mode)
		}
	}
	return sum
}

func TestEachTermHasItsSymbol(t *testing.T) {
	const λ, k = 0.3 + 0.7i, 1.5 // mode 3 at l = 2
	ago := func(lag complex128) complex128 { return cmplx.Exp(-λ * lag) }
	for reaction, want := range map[string]complex128{
		"tophat(u, w)":                      complex(math.Sin(k*0.4)/(k*0.4), 0),
		"gauss(u(t-tau), 2*w)":              complex(math.Exp(-k*k*0.32), 0) * ago(5),
		"laplace(u, w) + laplace(u,1)":      1/(1+k*k*0.16) + 1/(1+k*k),
		"u(t-2*tau) + u(t-0.2)":             ago(10) + ago(0.2),
		"u(t-tau-w) + u(-w+t)":              ago(5.4) + ago(0.4),
		"u(x, t - tau + 1)":                 ago(4),
		"u(t - tau, x) + u(t, x)":           ago(5) + 1,
		"mean(v(t, x))*gauss(u(t-w, x), 0)": 3 * ago(0.4),
		"dxx(u^2)":                          -4 * k * k,
		"dx(v*dx(u(t-tau)))":                -3 * k * k * ago(5),
		"dx(v*dx(gauss(u, w)))":             complex(-3*k*k*math.Exp(-k*k*0.08), 0),
		"dx(u)^2 + dxx(mean(u)*v)":          0,
	} {
		m, err := withTerms("w = 0.4, l = 2, tau = 5", reaction)
		if err != nil {
			t.Fatalf("%s: %v", reaction, err)
		}
		if got := slopeByU(m.System(), λ, 3); cmplx.Abs(got-want) > 1e-12 {
			t.Errorf("%s has the symbol %v, want %v", reaction, got, want)
		}
	}
}

// With u = 2 + cos x and v = 3 + cos 2x, the flux v·u' is -(3 + cos 2x) sin x.
func TestAFluxIsExpandedByTheChainRule(t *testing.T) {
	const points = 8
	m, _ := withTerms("l = 1", "dx(v*dx(u))")
	table, coefficients := m.System().Terms(), [][]float64{{2, 1, 0, 0, 0, 0, 0, 0}, {3, 0, 1, 0, 0, 0, 0, 0}}
	field := table.RateField(points)
	for k, term := range table.Terms {
		table.Series(k, cosine.New(points)).Values(field.Input(k), coefficients[term.Species])
	}
	field.Run()
	for j, got := range field.Rate(0) {
		x := cosine.Point(j, points)
		if want := 2*math.Sin(2*x)*math.Sin(x) - (3+math.Cos(2*x))*math.Cos(x); math.Abs(got-want) > 1e-13 {
			t.Errorf("at x = %g the rate is %g, want %g", x, got, want)
		}
	}
}

func TestWhichParameterIsTheDelay(t *testing.T) {
	for reaction, want := range map[string]string{
		"u(t-b) + u(t-tau)":       "tau",
		"u(t-b) + u(t-2*tau)":     "tau, also a coefficient",
		"u(t-b) + v(t-a)":         "a",
		"u(t-2*a) + v(t-b)":       "b",
		"u(t-b/2)*tau":            "b, also a coefficient",
		"gauss(u(t-a), a)":        "a, also a coefficient",
		"u(t-0.2) + tau + u(t-0)": "none",
	} {
		m, err := withTerms("a = 1, b = 2, tau = 3, l = 1", reaction)
		if err != nil {
			t.Fatalf("%s: %v", reaction, err)
		}
		got := m.DelayName()
		if !m.HasDelay() {
			got = "none"
		} else if m.DelayIsCoefficient() {
			got += ", also a coefficient"
		}
		if got != want {
			t.Errorf("%s: the delay is %s, want %s", reaction, got, want)
		}
	}
}

func TestDelaysAndWidthsFollowTheirParameters(t *testing.T) {
	m, _ := withTerms("a = 1, b = 2, w = 1, l = 1", "u(t-a) + tophat(u(t-(b-a)), w)")
	if s, err := m.System().With("b", 7); err != nil || s.LongestDelay() != 6 || m.System().LongestDelay() != 1 {
		t.Errorf("the longest delay is not b - a: %v", err)
	}
	for name, want := range map[string]string{"a": "the delay a cannot", "b": "the delay b − a cannot", "w": "the width w cannot"} {
		if _, err := m.System().With(name, -1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s = -1: got %v, want %q", name, err, want)
		}
	}
}

func TestAFilesOwnNamesWinOverNewerBuiltInOnes(t *testing.T) {
	text := "parameters = { dx = 2, sinh = 3, heav = 5, u_x = 7, tau = 1 }\n" +
		"species.gauss.reaction = 'dx*sinh*heav*u_x*gauss(t-tau) + dxx(t-tau)'\nspecies.dxx.reaction = '0'\nspecies.u.reaction = '0'"
	m, err := dynamics.ParseModel("m.toml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	point := m.System().Terms().Point()
	point.At([]float64{1, 1, 0})
	if m.HasSpace() || m.HasMean() || point.Rate(0) != 211 {
		t.Errorf("it has space: %t, a kernel: %t, and the rate %v", m.HasSpace(), m.HasMean(), point.Rate(0))
	}
}

func TestWhatIsOutOfReachIsRefusedByName(t *testing.T) {
	for reaction, want := range map[string]string{
		"1 - dx(u)":             "2:27: drift is out of reach",
		"dx(u*v)":               "drift is out of reach",
		"exp(dx(u))*dx(v)":      "drift is out of reach",
		"dxx(v*dx(u))":          "second order only",
		"dx(heav(u)*dx(v))":     "use a steep tanh",
		"u(t-v)":                "a delay that depends on the state is out of reach",
		"u(t-x)":                "a delay cannot depend on x",
		"u(t+1)":                "the delay −1 cannot be negative",
		"u(2*t)":                "write u for the present value",
		"u(t-tau)":              "add tau = 1",
		"u(x-1, t)":             "write tophat(u, w)",
		"u(t, x+1)":             "write tophat(u, w)",
		"u(t, 0)":               "write u for the present value",
		"u(t, t)":               "write u for the present value",
		"u(x)":                  "write u for the present value",
		"u^l(t-1)":              "write u(...)^l",
		"u*sin(t)":              "forcing is out of reach",
		"u*x":                   "a habitat that varies is out of reach",
		"u_x^2":                 "for u_x write dx(u)",
		"v_xx":                  "for v_xx write dxx(v)",
		"lap(u)":                "write dxx(u)",
		"laplace(u)":            "for the Laplacian write dxx(u)",
		"conv(u, 1)":            "gauss(u, w)",
		"int(u)":                "l*pi*mean(u)",
		"gauss(u)":              "write gauss(u, w)",
		"gauss(u*v, 1)":         "takes one species and a width",
		"gauss(u, v)":           "a kernel's width that depends on the state",
		"gauss(dx(u), 1)*dx(v)": "put dx outside it",
		"gaus(u, 1)":            `did you mean "gauss"?`,
		"u(t-1)+u(t-2)+u(t-3)+u(t-4)+u(t-5)+u(t-6)+u(t-7)+u(t-8)+v(t-8.0)+u(t-9)": "2:92: the model is over the limit of 8 different delays",
	} {
		if _, err := withTerms("l = 1", reaction); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", reaction, err, want)
		}
	}
	if _, err := dynamics.ParseModel("m.toml", []byte("boundary = 'periodic'")); err == nil || !strings.Contains(err.Error(), "other boundaries are out of reach") {
		t.Errorf("a boundary: got %v", err)
	}
}

func TestEquationsWithKernelsAndTransport(t *testing.T) {
	m, _ := withTerms("m = 1, w = 1, l = 1, tau1 = 1", "-m*dx(v*dx(gauss(u(t-tau1-1), w))) + dxx(u)")
	for local, want := range map[bool]string{
		false: "∂u/∂t = −m ∂/∂x(v ∂gauss(u(t−τ1−1), w)/∂x) + ∂²u/∂x²",
		true:  "∂u/∂t = −m ∂/∂x(v ∂u(t−τ1−1)/∂x) + ∂²u/∂x²",
	} {
		if got := m.Equations(local); got[0] != want || got[1] != "∂v/∂t = ∂²v/∂x² − v" {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
