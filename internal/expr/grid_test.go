package expr

import (
	"math"
	"math/rand/v2"
	"testing"

	"taustar/internal/simd"
)

func TestAGridHasTheSameBitsWithAndWithoutVectorInstructions(t *testing.T) {
	for _, formula := range []string{
		"-(u*v - beta)/(d1 + u) + sqrt(u)*exp(-v/u) - 1/(u - v)",
		// Each step takes the last one's result, as its first operand, its second or both.
		"sqrt(((u + v)*u - v)/u + v)", "v + u/(v - u*(v + u))", "-((u + v)*(u + v))",
	} {
		checkGridBits(t, formula)
	}
}

func checkGridBits(t *testing.T, formula string) {
	g, n, err := lower(formula)
	if err != nil {
		t.Fatal(err)
	}
	program, random := g.Compile([]Node{n}, testStages), rand.New(rand.NewPCG(1, 1))
	inputs := []float64{0, math.Copysign(0, -1), -1, math.Inf(1), math.NaN(), 5e-324, 3}
	for range 10 {
		inputs = append(inputs, random.ExpFloat64())
	}
	for points := 1; points <= len(inputs); points++ {
		for _, vectors := range []bool{false, simd.Available} {
			grid := program.grid([]float64{0.5, 0, 0, 7}, points, vectors)
			copy(grid.Input(1), inputs)
			grid.Fill(2, 3)
			grid.Run(Delayed)
			grid.Run(Present)
			for j, got := range grid.Output(0) {
				if want := evaluate(g, n, inputs[j]); math.Float64bits(got) != math.Float64bits(want) && !(math.IsNaN(got) && math.IsNaN(want)) {
					t.Errorf("%s on %d points, with vectors %t, at u = %g: got %g, want %g", formula, points, vectors, inputs[j], got, want)
				}
			}
		}
	}
}
