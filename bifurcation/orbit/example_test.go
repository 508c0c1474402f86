package orbit_test

import (
	"context"
	"fmt"
	"log"

	"taustar/bifurcation/orbit"
	"taustar/presets"
)

func Example() {
	study, err := presets.Builtin().First().Study()
	if err != nil {
		log.Fatal(err)
	}
	branches, err := orbit.Trace(context.Background(), study.Analysis, []int{1}, 8)
	if err != nil {
		log.Fatal(err)
	}
	orbits, err := orbit.At(context.Background(), branches, 8)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("period %.4f, stable %t\n", orbits[0].Period, orbits[0].Stable())
	// Output: period 42.2744, stable true
}
