//go:build !amd64 || purego

package simd

// Available says that the processor has the instructions. If not, only the sums,
// a [Mirror] and a [PlainCircuit] may be used.
const Available = false

const unavailable = "simd: there are no vector instructions here"

func multiply(_ []product, _, _ []float64) { panic(unavailable) }

// Run does one or more steps on runs of a length, which is a multiple of [Block]. They must lie within memory.
func Run([]float64, []Step, int) { panic(unavailable) }

func runCircuit(c *Circuit, dst, src []float64) { runInstead(c, dst, src) }

func mixToReal([]float64, []complex128, []float64) { panic(unavailable) }

func mixFromReal([]float64, []complex128, []float64, []int32) { panic(unavailable) }

// Butterflies has no passes here.
var Butterflies [6]func(z, twiddles []complex128, length int)
