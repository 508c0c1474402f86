//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Available says that the processor has the instructions. If not, only the sums,
// a [Mirror] and a [PlainCircuit] may be used.
var Available = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func multiply(list []product, dst, x []float64)

// Run does one or more steps on runs of a length, which is a multiple of [Block]. They must lie within memory.
//
//go:noescape
func Run(memory []float64, steps []Step, length int)

//go:noescape
func runCircuit(c *Circuit, dst, src []float64)

//go:noescape
func mixToReal(reals []float64, z []complex128, rows []float64)

//go:noescape
func mixFromReal(reals []float64, z []complex128, rows []float64, places []int32)

var _ = runInstead // the assembly calls it

// The cosines and sines of these parts of a turn, for the assembly.
var (
	third     = complex(-0.5, 0.8660254037844386)                //nolint:unused
	fifth     = complex(0.30901699437494745, 0.9510565162951535) //nolint:unused
	twoFifths = complex(-0.8090169943749475, 0.5877852522924731) //nolint:unused
)

// Butterflies has, by radix, a pass of an FFT by decimation in time. It joins each
// few transforms of an even length in z. twiddles has a run for each but the first.
var Butterflies = [...]func(z, twiddles []complex128, length int){2: twos, 3: threes, 4: fours, 5: fives}

//go:noescape
func twos(z, twiddles []complex128, length int)

//go:noescape
func threes(z, twiddles []complex128, length int)

//go:noescape
func fours(z, twiddles []complex128, length int)

//go:noescape
func fives(z, twiddles []complex128, length int)
