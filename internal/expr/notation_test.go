package expr

import (
	"strings"
	"testing"
)

func TestOtherNotationsAreToldTheirSpellingHere(t *testing.T) {
	for formula, want := range map[string]string{
		// Mathematica
		"u[t - tau]": "write u(t - tau)", "u[x, t]": "write u(x, t)", "Exp[u]": "write exp(u)", "2*Sqrt[1 + u]": "write sqrt(1 + u)",
		"Exp[-u[t]]": "write exp(...)", "Max[u, v]": "write max(u, v)", "Mean[u]": "write mean(u)", "D[u, x]": "write dx(...)",
		"UnitStep[u]": "write heav(...)", "ArcTan[u]": "write atan(...)", "E^u": "write exp(...)", "log(2, u)": "log(...)/log(b)",
		"Exp[u": "write exp(...)",
		// textbooks
		"sin^2(x)": "write sin(x)^2", "cos²(2*x)": "write cos(2*x)^2", "sin^2 x": "write sin(...)^2", "sin^(1/2)(u)": "write sin(u)^(1/2)",
		"tan^-1(u)": "atan(...)", "u^2(t-tau)": "write u(t-tau)^2", "v*u^beta(x, t)": "write u(...)^beta", "sin^beta(u)": "write sin(...)^beta", "ln u": "write ln(...)",
		"|u|": "abs(...)", "⟨u⟩": "mean(u)", "du/dt = u": "right-hand side", "∂u/∂x": "dx(...)", "Δ u": "dxx(u)", "sech(u)": "1/cosh(...)",
		// MATLAB, Julia and Python
		"u.*v": "for .* write *", "u.^2": "for .^ write ^", "u;": "leave it out", "u*(u > 1)": "heav(u - a)", "u[1]": "write u1",
		"np.exp(u)": "write exp alone", "pow(u, 2)": "a^b", "log10(u)": "log(...)/log(10)",
		// LaTeX
		`\frac{u}{v}`: "(a)/(b)", `\beta*u`: "write beta or β", `\varphi`: "write phi or φ", `u \cdot v`: "for a product write *",
		`\sqrt{u}`: "write sqrt(...)", `\left(u\right)`: "the bracket alone", "u^{2}": "write ( ) for braces", `\`: "no backslash",
		// products all the same
		"u[1 - u]": "u*[1 - u]", "beta[1 - u(t)]": "beta*[1 - u(t)]", "u^2(1 - u)": "2*(", "u^2 v": "2*v", "(u)^2(t)": "2*(", "u.v": "write *",
	} {
		_, _, err := lower(formula)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", formula, err, want)
		} else if !strings.Contains(want, "*") && !strings.HasPrefix(formula, "Δ") && strings.Contains(err.Error(), "product") {
			t.Errorf("%s is no product: %v", formula, err)
		}
	}
}

func TestAnOwnNameIsNotTakenForAnotherNotation(t *testing.T) {
	s, _ := Parse("step(1 - step)")
	if _, err := NewGraph().Lower(s, Scope{Inputs: map[string]int{"step": 0}}); err == nil || !strings.Contains(err.Error(), "step*(...)") {
		t.Errorf("got %v", err)
	}
}
