package workspace

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"taustar/dynamics"
)

// expectedCycle guesses the period until one is measured. Past the first
// crossing, each half of a cycle grows by about as much as τ does.
func expectedCycle(v Verdict, centre []float64) float64 {
	system := v.Preset.System
	a := v.Analysis
	if a != nil && len(a.Crossings) > 0 && a.Crossings[0].Omega > 0 {
		first := a.Crossings[0]
		period := 2 * math.Pi / first.Omega
		return max(period+2*(system.Tau()-first.Tau), period/2)
	}
	return max(slowestTime(rates(system, centre)), 2*system.LongestDelay())
}

// rates returns the eigenvalues of the reactions at a state, without the delay.
// They do not depend on the species' units. There are none if they are not finite.
func rates(system *dynamics.System, state []float64) []complex128 {
	table := system.Terms()
	point := table.Point()
	point.At(state)
	jacobian := mat.NewDense(len(state), len(state), nil)
	for k, p := range table.Partials {
		column := table.Terms[p.Term].Species
		jacobian.Set(p.Row, column, jacobian.At(p.Row, column)+point.Partial(k)*table.Terms[p.Term].Filter.Uniform())
	}
	var eigen mat.Eigen
	size := mat.Norm(jacobian, 2)
	if !(size < math.Inf(1)) || !eigen.Factorize(jacobian, mat.EigenNone) {
		return nil
	}
	return eigen.Values(nil)
}

// slowestTime is that of the slowest rate, since the faster ones are soon over.
func slowestTime(rates []complex128) float64 {
	const (
		// A rate this far below the fastest is a conserved total, or rounding.
		negligible = 1e-9
		// Growth or decay by so many factors of e counts as one cycle.
		foldings = 2
		// unknown is for a system with no rate at all, such as one of diffusion alone.
		unknown = 10
	)
	fastest := 0.0
	for _, rate := range rates {
		fastest = max(fastest, cmplx.Abs(rate))
	}
	rates = slices.DeleteFunc(rates, func(rate complex128) bool { return cmplx.Abs(rate) <= negligible*fastest })
	if len(rates) == 0 {
		return unknown
	}
	slowest := slices.MinFunc(rates, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) })
	if imag(slowest) != 0 {
		return 2 * math.Pi / cmplx.Abs(slowest)
	}
	return foldings / cmplx.Abs(slowest)
}
