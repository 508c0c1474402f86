// Package cells steps a solution that a cosine series cannot follow: one with
// fronts, empty patches, deep troughs or a stiff reaction.
//
// The habitat is cut into equal cells. The basic step is of first order: the
// reaction by Euler's method, linearly implicit where it is stiff, and then
// diffusion by the implicit Euler method. Both keep a density positive, and both
// err by a share of each cell's own value, however small. The step is repeated
// in 1, 2, 3 and 4 parts, and the results are extrapolated to order four (Hairer
// and Wanner, Solving Ordinary Differential Equations II, IV.9).
//
// With transport the basic step is not split. It is linearly implicit in the
// fluxes, the diffusion and the reaction together.
package cells
