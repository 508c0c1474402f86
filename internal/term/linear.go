package term

import "math"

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
