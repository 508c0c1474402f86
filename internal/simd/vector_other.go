//go:build !amd64 || purego

package simd

// Available says that the processor has the instructions. Nothing else here may be called if not.
const Available = false

const unavailable = "simd: there are no vector instructions here"

func multiply(_, _, _ *float64, _ int) { panic(unavailable) }

// Run does steps on runs of a length, which is a multiple of [Lanes]. They must lie within memory.
func Run([]float64, []Step, int) { panic(unavailable) }

// Butterflies has no passes here.
var Butterflies [6]func(z, twiddles []complex128, length int)
