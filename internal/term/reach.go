package term

// Reaches returns, for each of n species, a bit for itself and for each species
// that acts on it, directly or through others. It is Warshall's transitive closure.
func Reaches(n int, acts func(on, by int) bool) (reaches [MaxSpecies]uint) {
	for on := range n {
		for by := range n {
			if on == by || acts(on, by) {
				reaches[on] |= 1 << by
			}
		}
	}
	for via := range n {
		for on := range n {
			if reaches[on]>>via&1 == 1 {
				reaches[on] |= reaches[via]
			}
		}
	}
	return reaches
}
