package term_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"taustar/internal/cosine"
	"taustar/internal/expr"
	"taustar/internal/term"
)

// table is that of F = a·u·p²·m + s, with a = 3, τ = 2 and l = 4.
func table(t *testing.T) term.Table {
	terms := []term.Term{term.Plain(0), {Delay: term.Tau}, {Filter: term.Filter{Kernel: term.Mean}}, {Filter: term.Filter{Kernel: term.Laplace}}}
	formula, err := expr.Parse("a*u*p^2*m + s")
	if err != nil {
		t.Fatal(err)
	}
	g := expr.NewGraph()
	rate, err := g.Lower(formula, expr.Scope{Inputs: map[string]int{"a": 0, "u": 1, "p": 2, "m": 3, "s": 4}})
	if err != nil {
		t.Fatal(err)
	}
	return term.Compile(g, []expr.Node{rate}, 1, terms).Table([]float64{3}, term.Extents{Tau: 2, Length: 4, Widths: []float64{1}})
}

func TestDerivativesByTerm(t *testing.T) {
	table := table(t)
	point := table.Point()
	point.At([]float64{2})
	got := []float64{point.Rate(0)}
	for k, p := range table.Partials {
		if p.Term != k {
			t.Errorf("partial %d is by term %d", k, p.Term)
		}
		got = append(got, point.Partial(k))
	}
	if want := []float64{50, 24, 48, 24, 1}; !slices.Equal(got, want) {
		t.Errorf("rate and partials are %v, want %v", got, want)
	}
	byU, byP := []complex128{1i, 0, 0, 0}, []complex128{0, 1 + 1i, 0, 0}
	if got, want := point.Second(byU, byP)[0], 24*1i*(1+1i); got != want {
		t.Errorf("second derivative %v, want %v", got, want)
	}
	if got, want := point.Third(byU, byP, byP)[0], 12*1i*2i; got != want {
		t.Errorf("third derivative %v, want %v", got, want)
	}
}

func TestSymbols(t *testing.T) {
	table := table(t)
	for k, want := range []complex128{1, cmplx.Exp(-2i), 0, 0.8} {
		if got := table.Symbol(k, 1i, 2); cmplx.Abs(got-want) > 1e-15 {
			t.Errorf("term %d has the symbol %v in mode 2, want %v", k, got, want)
		}
	}
}

// A series and a matrix are two routes to a term's values.
func TestRoutesToValuesAgree(t *testing.T) {
	const points = 8
	table, coefficients := table(t), []float64{5, 0, 1, 0, 0, 0, 0, 0}
	for k, gain := range []float64{1, 1, 0, 0.8} {
		bySeries := make([]float64, points)
		table.Series(k, cosine.New(points)).Values(bySeries, coefficients)
		matrix := table.Synthesis(k, 2, 2, points)
		for j := range points {
			want := 5 + gain*math.Cos(2*cosine.Point(j, points))
			got := []float64{bySeries[j], 5*matrix[2*j] + matrix[2*j+1]}
			if slices.Max(got)-want > 1e-14 || want-slices.Min(got) > 1e-14 {
				t.Errorf("term %d at point %d is %v, want %g", k, j, got, want)
			}
		}
	}
}
