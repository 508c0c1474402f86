package bifurcation_test

import (
	"fmt"
	"log"

	"taustar/bifurcation"
	"taustar/presets"
)

func Example() {
	system := presets.Builtin().First().System
	all, err := bifurcation.Equilibria(system)
	if err != nil {
		log.Fatal(err)
	}
	a, err := bifurcation.Analyze(system, all[bifurcation.DefaultEquilibrium(system, all)])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("τ* = %.4f in mode %d; W1 = %v\n", a.Critical.Tau, a.Critical.Mode, a.Set(1))
	// Output: τ* = 6.0973 in mode 1; W1 = [0 1]
}
