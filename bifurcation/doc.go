// Package bifurcation finds a system's equilibria, and how they lose stability.
//
// [Equilibria] lists them, and [Analyze] gives one's crossings, mode sets,
// critical delay and verdict. An [Analysis] then offers the characteristic
// roots and the Hopf normal form. [Sweep] and [SweepPlane] repeat it over one or
// two parameters, and give a [Diagram] and a [Plane]. [Along] follows an equilibrium
// through a [Span] of any parameter, and gives a [Path] with each [Event] on it.
//
// Everything follows from the characteristic matrix of the mode cos(nx/l),
//
//	Δn(λ) = λI + Dn²/l² - Σ (∂F/∂term)·symbol
//
// where each term of the reaction F has a symbol: e^(-λτ) for a delay, say, and
// for a mean 1 in mode 0 alone.
package bifurcation
