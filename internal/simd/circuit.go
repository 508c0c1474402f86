package simd

// Circuit takes a vector through products into a memory, does steps there, and takes
// that through products into another vector. On a small grid, a call for each of the
// three would cost a third as much again as their arithmetic.
type Circuit struct {
	// instead is set for one that vector instructions cannot do.
	instead func(dst, src []float64)

	in, out              []product
	memory               []float64
	steps                []Step
	length               int
	dstLength, srcLength int
}

// NewCircuit takes the steps as [Run] does, but there may be none.
func NewCircuit(in Products, memory []float64, steps []Step, length int, out Products) Circuit {
	return Circuit{
		in: in.list, out: out.list, memory: memory[:max(in.dstLength, out.xLength)], steps: steps, length: length,
		dstLength: out.dstLength, srcLength: in.xLength,
	}
}

// PlainCircuit returns one that calls a function instead.
func PlainCircuit(run func(dst, src []float64)) Circuit { return Circuit{instead: run} }

// Run does it all. Neither vector may overlap the memory.
func (c *Circuit) Run(dst, src []float64) { runCircuit(c, dst, src) }

// runInstead is also where the assembly goes with too short a vector.
func runInstead(c *Circuit, dst, src []float64) {
	if c.instead == nil {
		panic("simd: a vector is too short for its circuit")
	}
	c.instead(dst, src)
}
