// Package bifurcation finds a system's equilibria, and how they lose stability.
//
// [Equilibria] lists them, and [Analyze] gives one's crossings, mode sets,
// critical delay and verdict. An [Analysis] then offers the characteristic
// roots and the Hopf normal form. [Sweep] and [Map] repeat it over one or two
// parameters.
//
// Everything follows from the characteristic matrix of the mode cos(nx/l),
//
//	Δn(λ) = λI - An - Bn e^(-λτ)
//
// where An holds diffusion and the undelayed Jacobian, Bn the delayed one, and
// derivatives by a mean count in mode 0 alone.
package bifurcation
