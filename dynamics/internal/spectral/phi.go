package spectral

import "math"

// Each cosine coefficient obeys u' = -κu + N. Both kinds of step solve the
// diffusion -κu exactly, so that a fine grid never shortens them, and take N for a
// polynomial in time. Over a step h, with z = -κh, the power (t/h)^k then adds h·k!·φ_(k+1)(z).

// inverseFactorials reaches as far as any φ's series is summed.
var inverseFactorials = func() (list [40]float64) {
	list[0] = 1
	for k := 1; k < len(list); k++ {
		list[k] = list[k-1] / float64(k)
	}
	return list
}()

// fillPhi writes φ_k(z) = Σ z^j/(j+k)! for each k, given z ≤ 0.
func fillPhi(φ []float64, z float64) {
	last := len(φ) - 1
	if z < -float64(last)/2 {
		φ[0] = math.Exp(z)
		for k, inverse := 0, 1/z; k < last; k++ {
			φ[k+1] = (φ[k] - inverseFactorials[k]) * inverse
		}
		return
	}
	// Nearer zero that recurrence cancels, so sum the last and recur the other way.
	const negligible = 1e-17
	sum := inverseFactorials[last]
	for k, power := last+1, z; math.Abs(power)*inverseFactorials[k] > negligible*sum; k, power = k+1, power*z {
		sum += power * inverseFactorials[k]
	}
	φ[last] = sum
	for k := last - 1; k >= 0; k-- {
		φ[k] = inverseFactorials[k] + z*φ[k+1]
	}
}
