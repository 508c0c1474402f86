package cells

import (
	"taustar/dynamics/internal/packed"
	"taustar/internal/wide"
)

// A step in values conserves whatever the equations do. But keeping a density
// positive, and interpolating it, each err by a little in its mass. Where species
// are moved by fluxes or kernels, that little is given back.

func (m *Method) keepsMass(species int) bool {
	return m.moves && m.form(species) != packed.Logarithm && m.kinds[species] != emptying
}

// massFactor returns what takes a mean to another, unless they are too far apart to be the same mass.
func massFactor(ratio float64) float64 {
	const farthest = 2
	if ratio > 1.0/farthest && ratio < farthest {
		return ratio
	}
	return 1
}

// restoreMean scales a density to a mean.
func restoreMean(u []wide.Float, mean wide.Float) {
	wide.ScaleTo(u, massFactor(mean.Over(wide.Mean(u))), u)
}

// packedMean leaves out the values that are so small as to be logarithms.
func packedMean(form packed.Form, values []float64) (sum float64) {
	for _, x := range values {
		if !form.HoldsLog(x) {
			sum += x
		}
	}
	return sum / float64(len(values))
}

// restorePackedMean scales a density, or shifts a signed species, to a mean.
func restorePackedMean(form packed.Form, values []float64, mean float64) {
	const clearOfLogs = 1e-150
	had := packedMean(form, values)
	for j, x := range values {
		switch {
		case form == packed.Signed:
			values[j] += mean - had
		case !form.HoldsLog(x) && had > clearOfLogs:
			values[j] *= massFactor(mean / had)
		}
	}
}

// interpolateMean gives packed values within the last step the mean that the
// nodes' own lead to, unless those lie on no polynomial.
func (m *Method) interpolateMean(values []float64, species int, t float64) {
	nodes, form := m.recent.nodes, m.form(species)
	var times, means packed.Values
	for k := range nodes {
		times[k], means[k] = nodes[k].Time, packedMean(form, nodes[k].Row(species))
	}
	stencil := packed.NewStencil(times[:len(nodes)], t)
	mean, doubt := packed.Signed.Blend(&stencil, &means)
	if doubt < m.Tolerance*mean {
		restorePackedMean(form, values, mean)
	}
}

// resample moves a species' packed values to another grid.
func (m *Method) resample(r *packed.Resampler, species int, form packed.Form, dst, values []float64) {
	r.ToCells(form, dst, values)
	if m.keepsMass(species) {
		restorePackedMean(form, dst, packedMean(form, values))
	}
}
