package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestACircuitDoesItsThreeParts(t *testing.T) {
	needVectors(t)
	random := rand.New(rand.NewPCG(11, 12))
	for _, size := range []int{Block, 2 * Block} {
		var in, out Products
		in.Add(NewMatrix(size, shaped(random, mirroredRows, size).At), 0, size)
		in.Add(NewMatrix(size, shaped(random, firstEverywhere, size).At), size, 0)
		out.Add(NewMatrix(size, shaped(random, mirroredColumns, size).At), 1, 0)
		for _, steps := range [][]Step{nil, {{Op: Sub, Dst: 0, A: uint32(size), B: 0}}} {
			src, memory := wholeNumbers(random, 2*size), make([]float64, 2*size)
			got, want := make([]float64, size+1), make([]float64, size+1)
			in.Apply(memory, src)
			if steps != nil {
				Run(memory, steps, size)
			}
			out.Apply(want, memory)

			circuit := NewCircuit(in, make([]float64, 2*size), steps, size, out)
			circuit.Run(got, src)
			if !slices.Equal(got, want) {
				t.Errorf("with %d steps it gives %v, want %v", len(steps), got, want)
			}
			mustPanic(t, "a short source", func() { circuit.Run(got, src[1:]) })
			mustPanic(t, "a short destination", func() { circuit.Run(got[1:], src) })
		}
	}
}
