package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The cosine transform's tests hold either way to the series itself.
func TestAMirrorIsTheSameInPlainGo(t *testing.T) {
	needVectors(t)
	random := rand.New(rand.NewPCG(13, 14))
	complexes := func(n int) (list []complex128) {
		for parts := range slices.Chunk(wholeNumbers(random, 2*n), 2) {
			list = append(list, complex(parts[0], parts[1]))
		}
		return list
	}
	for n := 1; n <= 4*Lanes; n++ {
		vectors := NewMirror(complexes(n), complexes(n))
		plain := Mirror{own: vectors.own, other: vectors.other}
		var places []int32
		for _, place := range random.Perm(n) {
			places = append(places, int32(place))
		}
		// Each has a number more, which neither may touch.
		reals, z := wholeNumbers(random, 2*n+1), complexes(n+1)
		gotReals, wantReals, gotZ, wantZ := slices.Clone(reals), slices.Clone(reals), slices.Clone(z), slices.Clone(z)
		vectors.ToReal(gotReals, z)
		plain.ToReal(wantReals, z)
		vectors.FromReal(gotZ, places, reals)
		plain.FromReal(wantZ, places, reals)
		if !slices.Equal(gotReals, wantReals) || !slices.Equal(gotZ, wantZ) {
			t.Errorf("of %d it gives %v and %v, want %v and %v", n, gotReals, gotZ, wantReals, wantZ)
		}
	}
}
