package cosine

// coarsest is the grid of most smooth runs. Its products are written out, since
// loops so short cost as much as the sums. Even modes are symmetric about the
// middle and odd ones antisymmetric, so half the grid is enough.
const coarsest = 8

var (
	coarsestSynthesis = (*[coarsest * coarsest]float64)(Synthesis(coarsest, 1, coarsest))
	coarsestAnalysis  = (*[coarsest * coarsest]float64)(Analysis(coarsest, coarsest))
)

func coarsestValues(dst, c *[coarsest]float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for j := range coarsest / 2 {
		row := coarsestSynthesis[coarsest*j:][:coarsest]
		even := c0 + row[2]*c2 + row[4]*c4 + row[6]*c6
		odd := row[1]*c1 + row[3]*c3 + row[5]*c5 + row[7]*c7
		dst[j], dst[coarsest-1-j] = even+odd, even-odd
	}
}

func coarsestCoefficients(dst, v *[coarsest]float64) {
	sum0, sum1, sum2, sum3 := v[0]+v[7], v[1]+v[6], v[2]+v[5], v[3]+v[4]
	gap0, gap1, gap2, gap3 := v[0]-v[7], v[1]-v[6], v[2]-v[5], v[3]-v[4]
	for k := range coarsest / 2 {
		even, odd := coarsestAnalysis[coarsest*2*k:][:4], coarsestAnalysis[coarsest*(2*k+1):][:4]
		dst[2*k] = even[0]*sum0 + even[1]*sum1 + even[2]*sum2 + even[3]*sum3
		dst[2*k+1] = odd[0]*gap0 + odd[1]*gap1 + odd[2]*gap2 + odd[3]*gap3
	}
}
