// Package conserved finds the weighted sums of species whose means never change.
//
// With such a total the equilibria form a line, on which the history's value picks
// one. The total's equation takes the place of one species' own, and mode 0 is
// left with one species, and one root at 0, fewer.
package conserved

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/expr"
	"taustar/internal/term"
)

type vector = [linalg.MaxSize]float64

// cancelled is the share of its terms below which a sum is taken for 0, where no bound on its rounding is at hand.
const cancelled = 1e-9

// Possible reports whether the Jacobian at a point's last state is singular, as a
// total makes it at every state. This spares most models the search for one.
func Possible(table term.Table, point *term.Point, species int) bool {
	jacobian := linalg.LU[float64]{N: species}
	var rows, columns vector
	for k, p := range table.Partials {
		if by := &table.Terms[p.Term]; by.Filter.Order == 0 {
			columns[by.Species] += math.Abs(point.Partial(k))
		}
	}
	for k, p := range table.Partials {
		if by := &table.Terms[p.Term]; by.Filter.Order == 0 {
			entry := point.Partial(k) / columns[by.Species]
			jacobian.M[p.Row][by.Species] += entry
			rows[p.Row] += math.Abs(entry)
		}
	}
	jacobian.Factor(math.Abs)
	share := math.Abs(jacobian.Determinant()) // of its largest possible size
	for _, size := range rows[:species] {
		share /= size
	}
	return !(share > cancelled) || jacobian.Singular()
}

// sample is the reactions at one state, with bounds on their rounding.
type sample struct{ rates, rounding vector }

func sampleOf(point *term.Point, species int) (s sample, finite bool) {
	s.rounding = point.Rounding()
	for i := range species {
		s.rates[i] = point.Rate(i)
	}
	return s, floats.Sum(s.rounding[:]) < 1e150 // which has a square
}

// slack allows for the rounding of fitted weights, beside that of the rates.
const slack = 1e3

// weighted returns a weighted sum of the rates, and how far rounding could take it from 0.
func (s *sample) weighted(weights *vector) (sum, rounding float64) {
	for i, w := range weights {
		sum += w * s.rates[i]
		rounding += slack * math.Abs(w) * s.rounding[i]
	}
	return sum, rounding
}

type samples []sample

func (list samples) cancel(weights *vector) bool {
	for k := range list {
		if sum, rounding := list[k].weighted(weights); !(math.Abs(sum) <= rounding) {
			return false
		}
	}
	return true
}

// sampler draws the same states every time, around the species' scales.
type sampler struct {
	species []dynamics.Species
	table   term.Table
	point   *term.Point
	scales  []float64
	random  *rand.Rand
}

func newSampler(s *dynamics.System) sampler {
	return sampler{s.Model().Species, s.Terms(), s.Terms().Point(), s.Scales(), rand.New(rand.NewPCG(1, 2))}
}

// state spreads each species over so many powers of ten.
func (s sampler) state(decades float64) (u vector) {
	for i, species := range s.species {
		u[i] = s.scales[i] * math.Exp(math.Ln10*decades*(s.random.Float64()-0.5))
		if !species.Positive() && s.random.IntN(2) == 0 {
			u[i] = -u[i]
		}
	}
	return u
}

// uniform returns enough samples that rates cannot agree by accident, or none if F
// is seldom finite. Those far from the scales bring out the slow terms.
func (s sampler) uniform() (list samples) {
	const spare, tries, near, far = 12, 400, 1, 12
	for k := range tries {
		u := s.state([...]float64{near, far}[k%2])
		s.point.At(u[:])
		if one, finite := sampleOf(s.point, len(s.species)); finite {
			list = append(list, one)
		}
		if len(list) == spare+4*len(s.species) {
			return list
		}
	}
	return nil
}

// sizes returns the median rounding of each rate, where it has any terms.
func (list samples) sizes() (sizes vector) {
	for i := range sizes {
		var bounds []float64
		for k := range list {
			if list[k].rounding[i] > term.Underflow {
				bounds = append(bounds, list[k].rounding[i])
			}
		}
		slices.Sort(bounds)
		sizes[i] = append(bounds, 1)[len(bounds)/2]
	}
	return sizes
}

// sums returns a basis of the weights under which the rates cancel. Each has as
// few species as it can, and no negative weight if another choice has none.
func (list samples) sums(species int, sizes *vector) (basis []vector) {
	sets := make([]uint, 0, 1<<species)
	for set := uint(1); set < 1<<species && len(list) > 0; set++ {
		sets = append(sets, set)
	}
	slices.SortStableFunc(sets, func(a, b uint) int { return bits.OnesCount(a) - bits.OnesCount(b) })
	var least []uint
	var found []vector
	for _, set := range sets {
		if slices.ContainsFunc(least, func(known uint) bool { return set&known == known }) {
			continue
		}
		weights := list.fit(set, sizes)
		if bits.OnesCount(set) > 2 && !list.cancel(&weights) {
			// A slow rate shows in few samples, and the first weights say which.
			for i := range weights {
				weights[i] = 1 / math.Abs(weights[i])
			}
			weights = list.fit(set, new(weights))
		}
		if list.cancel(&weights) {
			least, found = append(least, set), append(found, list.rounded(weights))
		}
	}
	slices.SortStableFunc(found, func(a, b vector) int {
		return cmp.Compare(math.Copysign(1, slices.Min(b[:])), math.Copysign(1, slices.Min(a[:])))
	})
	for _, weights := range found {
		with := Totals{Weights: append(slices.Clone(basis), weights)}
		if with.Eliminate(Alike).Count > len(basis) {
			basis = with.Weights
		}
	}
	return basis
}

// fit returns the weights on a set of species that come nearest to cancelling their
// rates. It is least squares by Gram-Schmidt, in units of the rates' rounding.
func (list samples) fit(set uint, sizes *vector) (weights vector) {
	var members []int
	for i := range sizes {
		if set>>i&1 == 1 {
			members = append(members, i)
		}
	}
	slices.Reverse(members)
	var rows [linalg.MaxSize][]float64
	var sums [linalg.MaxSize]vector // rows[i] stays the sum of the rates with the weights sums[i]
	for _, i := range members {
		rows[i], sums[i][i] = make([]float64, len(list)), 1/sizes[i]
	}
	for k := range list {
		unit := 0.0
		for _, i := range members {
			unit = max(unit, list[k].rounding[i]/sizes[i])
		}
		for _, i := range members {
			rows[i][k] = expr.Epsilon * list[k].rates[i] / sizes[i] / unit
		}
	}
	for done, i := range members {
		for pass := range 2 * done { // twice over, against rounding
			j := members[pass%done]
			overlap := floats.Dot(rows[i], rows[j]) / floats.Dot(rows[j], rows[j])
			floats.AddScaled(rows[i], -overlap, rows[j])
			floats.AddScaled(sums[i][:], -overlap, sums[j][:])
		}
	}
	first, smallest := members[len(members)-1], math.Inf(1)
	for _, i := range members {
		smallest = min(smallest, math.Abs(sums[first][i]))
	}
	for _, i := range members {
		weights[i] = sums[first][i] / smallest
	}
	return weights
}

// rounded returns 1 for 0.9999999999999998, if the rates cancel as well with it.
func (list samples) rounded(weights vector) vector {
	const digits = 9
	for i, weight := range weights {
		weights[i], _ = strconv.ParseFloat(strconv.FormatFloat(weight, 'g', digits, 64), 64)
		if !list.cancel(&weights) {
			weights[i] = weight
		}
	}
	return weights
}

// survivesDelays reports whether a sum of rates is still 0 where the past differs from the present.
func (s sampler) survivesDelays(weights *vector) bool {
	const histories = 4
	var list samples
	values := make([]float64, len(s.table.Terms))
	for range histories {
		var states [1 + term.MaxDelays + 1]vector
		for delay := range states {
			states[delay] = s.state(1)
		}
		for k, t := range s.table.Terms {
			values[k] = t.Filter.Uniform() * states[t.Delay][t.Species]
		}
		s.point.AtTerms(values)
		if one, finite := sampleOf(s.point, len(s.species)); finite {
			list = append(list, one)
		}
	}
	return list.cancel(weights)
}

// survivesSpace reports whether a sum of rates has the mean 0 over uneven profiles,
// as the divergence of a flux has. The trapezoid rule is exact to rounding for a
// smooth F. For another, every second place shows its error. everywhere says
// that the sum is 0 at each place.
func (s sampler) survivesSpace(weights *vector) (inTheMean, everywhere bool) {
	const modes, panels, swing, errorMargin = 3, 64, 0.2, 10
	var profiles [1 + term.MaxDelays + 1][modes]vector
	centre := s.state(0)
	for delay := range profiles {
		profiles[delay][0] = centre
		for mode := 1; mode < modes; mode++ {
			for i := range s.species {
				profiles[delay][mode][i] = swing * centre[i] * (2*s.random.Float64() - 1)
			}
		}
	}
	var fine, coarse, rounding float64
	everywhere = true
	values := make([]float64, len(s.table.Terms))
	for j := range panels + 1 {
		clear(values)
		for mode := range modes {
			sin, cos := math.Sincos(math.Pi * float64(mode*j) / panels)
			for k, t := range s.table.Terms {
				values[k] += profiles[t.Delay][mode][t.Species] * real(s.table.Spatial(k, mode)*complex(cos, sin))
			}
		}
		s.point.AtTerms(values)
		one, _ := sampleOf(s.point, len(s.species))
		sum, bound := one.weighted(weights)
		everywhere = everywhere && math.Abs(sum) <= bound
		if j == 0 || j == panels {
			sum /= 2
		}
		fine, coarse, rounding = fine+sum, coarse+2*sum*float64(1-j%2), rounding+bound
	}
	return !(math.Abs(fine) > rounding+errorMargin*math.Abs(fine-coarse)), everywhere
}
