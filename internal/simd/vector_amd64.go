//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Available says that the processor has the instructions. Nothing else here may be called if not.
var Available = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func multiply(dst, entries, x *float64, size int)

// Run does steps on runs of a length, which is a multiple of [Lanes]. They must lie within memory.
//
//go:noescape
func Run(memory []float64, steps []Step, length int)
