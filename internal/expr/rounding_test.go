package expr

import (
	"math"
	"testing"
)

// Each formula is 0 for every u, so its value is its error.
func TestRoundingBoundsTheErrorAndNotByFar(t *testing.T) {
	for _, formula := range []string{
		"(u - 0.3)^3 - (u^3 - 0.9*u^2 + 0.27*u - 0.027)",
		"u/(1 + u) + 1/(1 + u) - 1",
		"exp(40*u)/exp(39*u) - exp(u)",
		"log(exp(u) - 1 + 1) - u",
		"exp(log(1 + u)) - 1 - u",
		"sqrt(u)*u^1.5 - u*u",
		"sin(30*u)^2 + cos(30*u)^2 - 1",
		"tan(atan(9*u)) - 9*u",
		"tanh(u)*cosh(u) - sinh(u)",
		"max(u/3, 0.2) + min(u/3, 0.2) - abs(-u)*heav(u)/3 - 0.2",
	} {
		syntax, err := Parse(formula)
		if err != nil {
			t.Fatal(err)
		}
		g := NewGraph()
		root, _ := g.Lower(syntax, Scope{Inputs: map[string]int{"u": 0}})
		machine := g.Compile([]Node{root}, []Stage{Present}).Point(nil)
		rounding, worst := machine.Rounding(1), 0.0
		for k := range 2000 {
			machine.Inputs[0] = 0.01 + float64(k)/997
			machine.Run()
			rounding.Run()
			worst = max(worst, math.Abs(machine.Output(0))/rounding.Output(0))
		}
		if !(worst <= 1 && worst > 0.005) {
			t.Errorf("%s: the error is at most %g of its bound", formula, worst)
		}
	}
}
