// Package orbit computes periodic orbits, stable or not, and their Floquet
// multipliers.
//
// An orbit solves a boundary-value problem: it is a Fourier series in time and a
// cosine series in space, with an unknown period. A branch of orbits starts at a
// Hopf point, and is continued by arclength in one parameter, round folds and
// onto the side branches where a symmetry breaks. [Trace] does that in τ, the
// tracer of [NewTracerAlong] in any parameter, and [At] gives the orbits at one value.
package orbit
