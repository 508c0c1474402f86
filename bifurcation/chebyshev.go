package bifurcation

import (
	"math"

	"taustar/bifurcation/internal/linalg"
)

// collocate approximates the roots nearest the origin by the eigenvalues of the
// generator d/dθ on Chebyshev points of [-τ, 0], whose row at θ = 0 is the
// equation itself (Breda, Maset and Vermiglio, SIAM J. Sci. Comput. 27, 2005).
// The far ones are spurious, so each needs Newton's method.
func (c *characteristic) collocate(τ float64, nodes int) []complex128 {
	point, weight := make([]float64, nodes+1), make([]float64, nodes+1)
	for k := range point {
		point[k], weight[k] = τ/2*(math.Cos(math.Pi*float64(k)/float64(nodes))-1), float64(1-2*(k%2))
	}
	weight[0], weight[nodes] = weight[0]/2, weight[nodes]/2
	slope := func(i, j int) float64 { return weight[j] / weight[i] / (point[i] - point[j]) }
	return linalg.Eigenvalues(c.n*(nodes+1), func(row, column int) (entry float64) {
		i, j, r, s := row/c.n, column/c.n, row%c.n, column%c.n
		switch {
		case i == 0 && j == 0:
			return c.a[r][s]
		case i == 0 && j == nodes:
			return c.b[r][s]
		case i == 0 || r != s:
			return 0
		case i != j:
			return slope(i, j)
		}
		for k := range point {
			if k != i {
				entry -= slope(i, k)
			}
		}
		return entry
	})
}
