// Package orbit computes periodic orbits, stable or not, and their Floquet
// multipliers.
//
// An orbit solves a boundary-value problem: it is a Fourier series in time and a
// cosine series in space, with an unknown period. [Trace] starts each mode's
// branch at its first Hopf point and continues it in τ, round folds and onto the
// side branches where a symmetry breaks. [At] gives the orbits at one τ.
package orbit
