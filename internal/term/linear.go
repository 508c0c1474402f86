package term

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

type matrix [MaxSpecies][MaxSpecies]float64

// linear is the system u' = Σ M·u(t - lag), with a matrix for each lag. Where its
// rates are fast beside the lags, it has a growing wave just if Σ M·exp(-iω·lag)
// has an eigenvalue to the right of the imaginary axis, for some real ω.
type linear struct {
	size int
	// The first of the layers is the present.
	layers   []layer
	families int
	// work counts the cost of the eigenvalues found. A search that passes the limit says that a wave grows.
	work, limit int
}

type layer struct {
	lag float64
	// Lags in a simple ratio are of one family, and their phases are multiples of
	// its own. Any other ratio brings two phases near to every pair of values.
	family, multiple int
	matrix
}

func newLinear(size int, lags []float64) linear {
	s := linear{size: size, layers: []layer{{}}, limit: math.MaxInt}
	for _, lag := range lags {
		s.layers = append(s.layers, s.relate(lag))
	}
	return s
}

// relate finds the family of a lag that is longer than all so far.
func (s *linear) relate(lag float64) layer {
	const largestMultiple, rounding = 64, 1e-12
	for _, known := range s.layers[1:] {
		for parts := 1; ; parts++ {
			multiple := lag / known.lag * float64(known.multiple*parts)
			if multiple > largestMultiple {
				break
			}
			if math.Abs(multiple-math.Round(multiple)) > rounding {
				continue
			}
			for k := range s.layers {
				if s.layers[k].family == known.family {
					s.layers[k].multiple *= parts
				}
			}
			return layer{lag: lag, family: known.family, multiple: int(math.Round(multiple))}
		}
	}
	s.families++
	return layer{lag: lag, family: s.families - 1, multiple: 1}
}

func (s *linear) present() *matrix { return &s.layers[0].matrix }

func (s *linear) clear() {
	for k := range s.layers {
		s.layers[k].matrix = matrix{}
	}
}

func (s *linear) add(lag float64, row, column int, entry float64) {
	for k := range s.layers {
		if s.layers[k].lag == lag {
			s.layers[k].matrix[row][column] += finiteOrZero(entry)
		}
	}
}

// growing returns a species in which some wave grows, or -1. Each group of species
// that all act on each other is judged by itself, and so on its own scale.
func (s *linear) growing(withDelays bool) int {
	layers := s.layers[:1]
	if withDelays {
		layers = s.layers
	}
	var sizes matrix
	for i := range s.size {
		for j := range s.size {
			for k := range layers {
				sizes[i][j] += math.Abs(layers[k].matrix[i][j])
			}
		}
	}
	reaches := Reaches(s.size, func(on, by int) bool { return sizes[on][by] > 0 })
	for first := range s.size {
		var room [MaxSpecies]int
		g := group{system: s, layers: layers, species: room[:0]}
		for i := range s.size {
			if reaches[i] == reaches[first] {
				g.species = append(g.species, i)
			}
		}
		if g.species[0] == first && !g.dominated(sizes) && g.grows() {
			return first
		}
	}
	return -1
}

// group is the part of a linear system within some species.
type group struct {
	system  *linear
	layers  []layer
	species []int
}

// dominated reports whether, in some units, each species' own decay outweighs
// the sizes of all else in its row. That is so if elimination leaves no pivot positive.
func (g group) dominated(sizes matrix) bool {
	for _, i := range g.species {
		sizes[i][i] += 2 * min(g.layers[0].matrix[i][i], 0)
	}
	for at, k := range g.species {
		later := g.species[at+1:]
		if !(sizes[k][k] < 0) {
			return sizes[k][k] == 0 && len(later) == 0
		}
		for _, i := range later {
			for _, j := range later {
				sizes[i][j] -= sizes[i][k] * sizes[k][j] / sizes[k][k]
			}
		}
	}
	return true
}

// neutralLead is a real part, relative to the largest eigenvalue, that may be rounding.
const neutralLead = 1e-7

// grows searches the phases of one family after another.
func (g group) grows() bool {
	families := g.system.families
	var phases [MaxDelays]float64
	best := g.lead(&phases)
	if len(g.layers) == 1 {
		return best > neutralLead
	}
	const turnsPerOther = 6 // so that each family has answered the others a few times
	for turn := 0; turn <= turnsPerOther*(families-1) && best <= neutralLead; turn++ {
		best = g.turn(&phases, turn%families, best)
	}
	return best > neutralLead
}

// turn moves one family's phase to where the lead is greatest, and returns that.
func (g group) turn(phases *[MaxDelays]float64, family int, best float64) float64 {
	const samplesPerTurn, halvings = 16, 14
	try := func(phase float64) {
		trial := *phases
		trial[family] = phase
		lead := g.lead(&trial)
		if lead > best {
			best, *phases = lead, trial
		}
	}
	samples := samplesPerTurn
	for _, l := range g.layers {
		if l.family == family {
			samples = max(samples, samplesPerTurn*l.multiple)
		}
	}
	step := 2 * math.Pi / float64(samples)
	for j := range samples {
		try(float64(j) * step)
	}
	for range halvings {
		step /= 2
		centre := phases[family]
		try(centre - step)
		try(centre + step)
	}
	return best
}

// lead returns the greatest real part of an eigenvalue at some phases, over the
// size of the entries on the diagonal and of the eigenvalues.
func (g group) lead(phases *[MaxDelays]float64) float64 {
	const beyondClosedForm = 200 // times the work
	g.system.work++
	if len(g.species) > 2 {
		g.system.work += beyondClosedForm
	}
	if g.system.work > g.system.limit {
		return 1
	}
	var sum [MaxSpecies][MaxSpecies]complex128
	size := 0.0
	for k := range g.layers {
		l := &g.layers[k]
		factor := cmplx.Rect(1, float64(l.multiple)*phases[l.family])
		for row, i := range g.species {
			size += math.Abs(l.matrix[i][i])
			for column, j := range g.species {
				sum[row][column] += factor * complex(l.matrix[i][j], 0)
			}
		}
	}
	var room [2 * MaxSpecies]complex128
	rightmost := math.Inf(-1)
	for _, λ := range Eigenvalues(room[:0], &sum, len(g.species)) {
		rightmost, size = max(rightmost, real(λ)), max(size, cmplx.Abs(λ))
	}
	return finiteOrZero(rightmost / size)
}

// Eigenvalues appends those of a's first n rows and columns, and perhaps their conjugates.
func Eigenvalues(dst []complex128, a *[MaxSpecies][MaxSpecies]complex128, n int) []complex128 {
	switch n {
	case 1:
		return append(dst, a[0][0])
	case 2:
		middle, half := (a[0][0]+a[1][1])/2, (a[0][0]-a[1][1])/2
		gap := cmplx.Sqrt(half*half + a[0][1]*a[1][0])
		return append(dst, middle+gap, middle-gap)
	}
	asReal := mat.NewDense(2*n, 2*n, nil)
	for i := range n {
		for j, z := range a[i][:n] {
			asReal.Set(i, j, real(z))
			asReal.Set(n+i, n+j, real(z))
			asReal.Set(n+i, j, imag(z))
			asReal.Set(i, n+j, -imag(z))
		}
	}
	var eigen mat.Eigen
	if !eigen.Factorize(asReal, mat.EigenNone) {
		return dst
	}
	return append(dst, eigen.Values(nil)...)
}
