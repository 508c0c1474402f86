package expr

import (
	"errors"
	"math"
	"strings"
	"testing"

	"taustar/internal/wide"
)

var testScope = Scope{Inputs: map[string]int{"beta": 0, "u": 1, "v": 2, "d1": 3}}

var testStages = []Stage{Fixed, Present, Delayed, Fixed}

func lower(formula string) (*Graph, Node, error) {
	g := NewGraph()
	s, err := Parse(formula)
	if err != nil {
		return g, Zero, err
	}
	n, err := g.Lower(s, testScope)
	return g, n, err
}

// evaluate uses beta = 0.5, v = 3 and d1 = 7.
func evaluate(g *Graph, n Node, u float64) float64 {
	m := g.Compile([]Node{n}, testStages).Point([]float64{0.5, u, 3, 7})
	m.Run()
	return m.Output(0)
}

func TestValues(t *testing.T) {
	for formula, want := range map[string]float64{
		"-u^2": -4, "2^3^2": 512, "2^-1": 0.5, "2+-1": 1, "2**3": 8, "8/4/2": 1, "1-2-3": -4, "--u": 2,
		"1e-3 + .5": 0.501, "1E+2": 100, "pi": math.Pi, "ln(exp(u))": 2, "min(u, v) + max(u, v)*10": 32,
		"sinh(u) + cosh(u)": math.Exp(2), "4*atan(1)": math.Pi, "heav(u) + 2*heav(u - 2) + 4*heav(-u)": 1,
		"abs(1 - v)": 2, "u^v": 8, "u^0": 1, "u^-2": 0.25, "v^0.5": math.Sqrt(3), "[u + v]*2": 10,
		"β·u² − √(u + 2) × d₁": -12, "u⁻¹": 0.5, "√u*√u": 2, "𝑢\u00a0+\u200b𝛽": 2.5, "1e−1": 0.1, "π": math.Pi,
	} {
		g, n, err := lower(formula)
		if got := evaluate(g, n, 2); err != nil || math.Abs(got-want) > 1e-14 {
			t.Errorf("%s = %g, %v; want %g", formula, got, err, want)
		}
	}
}

func TestErrorsNameThePlaceAndTheFix(t *testing.T) {
	for _, c := range []struct {
		formula string
		offset  int
		want    string
	}{
		{"2u", 1, "2*u"}, {"1 + uv", 4, "u*v"}, {"βu", 0, "beta*u"}, {"u(1-u)", 0, "u*(...)"}, {"(u)(v)", 3, ")*("},
		{"bta*u", 0, `"beta"`}, {"sqr(u)", 0, `"sqrt"`}, {"e^u", 0, "exp(...)"}, {"sin", 0, "sin(...)"},
		{"u*(1-u", 2, "never closed"}, {"u)", 1, "closes nothing"}, {"(u]", 2, "does not match"}, {"u +", 3, "ends"}, {"", 0, "ends"},
		{"u * * v", 4, "should stand before"}, {"0,5*u", 1, "0.5"}, {"min(u)", 0, "two arguments"}, {"exp(0,5)", 0, "one argument"},
		{"1.2.3", 0, "not a finite number"}, {"1e999", 0, "not a finite number"}, {"u\x1b", 1, `'\x1b'`},
		{strings.Repeat("(", 201) + "u" + strings.Repeat(")", 201), 201, "200 levels"},
		{strings.Repeat("u+", 5000) + "u", 0, "10,000 characters"},
	} {
		_, _, err := lower(c.formula)
		if e, ok := errors.AsType[*Error](err); !ok || e.Offset != c.offset || !strings.Contains(e.Message, c.want) {
			t.Errorf("%.20q: got %#v, want %q at %d", c.formula, err, c.want, c.offset)
		}
	}
	if _, _, err := lower(strings.Repeat("(", 200) + "u" + strings.Repeat(")", 200)); err != nil {
		t.Errorf("200 levels: %v", err)
	}
}

// Each derivative is checked against a difference of the one before it.
func TestDerivativesToThirdOrder(t *testing.T) {
	for _, formula := range []string{
		"u*v^2/(1 + u*v)", "exp(-u^2)", "log(1 + u)", "log(u)", "1 - exp(-u)", "sqrt(u)", "sin(u)*cos(2*u)", "tan(u)", "tanh(v*u)", "sinh(u)*cosh(v*u)", "atan(v*u)*heav(u)",
		"abs(u^3 - 1)", "min(u^4, v)", "max(u^4, -u)", "u^beta", "v^u", "u^u", "1/u^3",
	} {
		g, n, err := lower(formula)
		if err != nil {
			t.Fatal(err)
		}
		for order := 1; order <= 3; order++ {
			d := g.Derive([]Node{n}, func(input int) Node { return map[int]Node{1: One}[input] })[0]
			const u, h = 0.7, 1e-5
			got, want := evaluate(g, d, u), (evaluate(g, n, u+h)-evaluate(g, n, u-h))/(2*h)
			if !(math.Abs(got-want) < 1e-7*(1+math.Abs(want))) {
				t.Errorf("%s, order %d: %g, want %g", formula, order, got, want)
			}
			n = d
		}
	}
}

func TestGridAgreesWithPointAndDoesNotAllocate(t *testing.T) {
	g, n, _ := lower("beta*d1*u*v^2/(1 + v*u) - sqrt(v) + tanh(u)")
	grid := g.Compile([]Node{n}, testStages).Grid([]float64{0.5, 0, 0, 7}, 3)
	copy(grid.Input(1), []float64{0.1, 1, 5})
	grid.Fill(2, 3)
	if allocations := testing.AllocsPerRun(5, func() { grid.Run(Delayed); grid.Run(Present) }); allocations != 0 {
		t.Errorf("%g allocations a run", allocations)
	}
	for j, u := range grid.Input(1) {
		if got, want := grid.Output(0)[j], evaluate(g, n, u); math.Abs(got-want) > 1e-14 {
			t.Errorf("at u = %g: %g, want %g", u, got, want)
		}
	}
}

func evaluateWide(t *testing.T, formula string, u wide.Float) wide.Float {
	g, n, err := lower(formula)
	if err != nil {
		t.Fatal(err)
	}
	m := g.Compile([]Node{n}, testStages).WideGrid([]float64{0.5, 0, 3, 7}, 1)
	m.Input(1)[0] = u
	m.Run()
	return m.Output(0)[0]
}

// Each formula is its slope times u, to rounding, when u is 1e-4343.
func TestWideNumbersKeepATinyDensity(t *testing.T) {
	u := wide.Exp(-1e4)
	for formula, slope := range map[string]float64{
		"u*v/(1 + u)": 3, "1 - exp(-v*u)": 3, "exp(u) - 1": 1, "log(1 + d1*u)": 7, "sin(u) + tan(u) + tanh(u)": 3, "sinh(u) + atan(u)*cosh(u)*heav(u)": 2,
		"sqrt(u)*u^beta": 1, "u^2/(u + u*v)": 0.25, "max(u, -u) + min(abs(-u), 1)": 2, "exp(log(u))*cos(u)": 1, "(-u)^v/u^2": -1,
	} {
		if got := evaluateWide(t, formula, u).Over(u); !(math.Abs(got-slope) < 1e-10) {
			t.Errorf("%s is %g times u, want %g", formula, got, slope)
		}
	}
}

func TestWideNumbersKeepAHugeDensity(t *testing.T) {
	for _, formula := range []string{"log(1 + u)", "log(exp(log(u)) - 1)"} {
		if got := evaluateWide(t, formula, wide.Exp(1e4)).Float64(); !(math.Abs(got-1e4) < 1e-8) {
			t.Errorf("%s is %g, want 1e4", formula, got)
		}
	}
}

func TestBoundsHoldEveryValue(t *testing.T) {
	for _, formula := range []string{
		"exp(-(u - 1)^2)", "sin(3*u)*cos(u)", "tan(u)", "1/(u - 1)", "abs(u - 1) - u", "max(0, 1 - u^2)", "min(u, 1)^3",
		"sqrt(u)", "log(u)", "u^beta", "(u - 1)^(v - 1)", "v^u", "tanh(-u)", "cosh(u - 1)", "sinh(u - v)", "atan(u)", "heav(u - v)",
	} {
		g, n, _ := lower(formula)
		m := g.Compile([]Node{n}, testStages).Bounds([]float64{0.5, 0, 3, 7})
		for _, u := range []Interval{{-1, 0.5}, {0.2, 0.3}, {0.9, 1.7}, {-4, 9}} {
			m.Inputs[1] = u
			bounds := m.Run()
			for k := 1.0; k < 50; k++ {
				if y := evaluate(g, n, u.Low+(u.High-u.Low)*k/50); y < bounds.Low || y > bounds.High {
					t.Errorf("%s is %g within %v, outside its bounds %v", formula, y, u, bounds)
				}
			}
		}
		m.Inputs[1] = Interval{0.2, 0.2 + 1e-9}
		if bounds := m.Run(); !(bounds.High-bounds.Low < 1e-8) {
			t.Errorf("%s has the loose bounds %v", formula, bounds)
		}
	}
}

// A bounded result, as of atan or max, may hide an operation that has none.
func TestBoundsSayWhetherAFormulaIsDefined(t *testing.T) {
	for formula, want := range map[string]bool{
		"sqrt(u)": true, "log(1 + u)/(3 - u)": true, "u^beta + tan(u/2)": true,
		"sqrt(u - 1)": false, "max(0, log(u))": false, "(u - 1)^beta": false, "atan(1/(u - 1))": false, "sin(tan(u))": false, "1/exp(400*u)": false,
	} {
		g, n, _ := lower(formula)
		m := g.Compile([]Node{n}, testStages).Bounds([]float64{0.5, 0, 3, 7})
		m.Inputs[1] = Interval{0, 2}
		m.Run()
		if m.Defined() != want {
			t.Errorf("for %s from 0 to 2, Defined is %t", formula, !want)
		}
	}
}

func TestWorkIsSharedAndDoneInItsOwnStage(t *testing.T) {
	g, n, _ := lower("(2*3*beta)*(u*v + v*u) + sqrt(v)")
	code := g.Compile([]Node{n}, testStages).code
	if got := [3]int{len(code[Fixed]), len(code[Delayed]), len(code[Present])}; got != [3]int{1, 1, 4} {
		t.Errorf("instructions by stage = %v, want 6*beta; sqrt; and a product, a sum, a product and a sum", got)
	}
}

func TestPretty(t *testing.T) {
	for formula, want := range map[string]string{
		"u*(1 - mean(u)) - alpha*u*v^2/(1 + u*v)": "u (1 − ⟨u⟩) − α u v²/(1 + u v)",
		"r*v*(sqrt(u(t-tau)) - beta)":             "r v (√u(t−τ) − β)",
		"a/b*c":                                   "a/b · c", "a/(b*c)": "a/(b c)", "a - (b - c)": "a − (b − c)", "sqrt(u)*v": "√u · v",
		"-x^2*y": "−x² y", "(-x)^2": "(−x)²", "2*3": "2 · 3", "a^(b + 1)": "a^(b + 1)", "sqrt(u)^3": "(√u)³", "a*-b": "a (−b)",
	} {
		if s, _ := Parse(formula); s.Pretty() != want {
			t.Errorf("%s is shown as %q, want %q", formula, s.Pretty(), want)
		}
	}
}

// FuzzFormula checks that any text is refused at a place within it, or else
// evaluates alike on a point and on a grid, and can be differentiated and shown.
func FuzzFormula(f *testing.F) {
	for _, seed := range []string{"u*v^2/(1 + u*v)", "-√u²·β", "min(u, v)^-.5e1", "2u", "((", "u(t-tau)", "0^0/0", "1e308*10 - u", "u⁻", "abs(-0)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, formula string) {
		g, n, err := lower(formula)
		if err != nil {
			if e, ok := errors.AsType[*Error](err); !ok || e.Offset < 0 || e.Offset > len([]rune(formula)) {
				t.Fatalf("error %#v", err)
			}
			return
		}
		for _, root := range append(g.Derive([]Node{n}, func(int) Node { return One }), n) {
			grid := g.Compile([]Node{root}, testStages).Grid([]float64{0.5, 2, 3, 7}, 3)
			grid.Run(Delayed)
			grid.Run(Present)
			if got, want := grid.Output(0)[2], evaluate(g, root, 2); got != want && !math.IsNaN(want) {
				t.Errorf("%g on a grid, and %g at a point", got, want)
			}
		}
		if s, _ := Parse(formula); s.Pretty() == "" {
			t.Error("it is shown as nothing")
		}
	})
}
