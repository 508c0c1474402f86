package presets_test

import (
	"fmt"
	"log"

	"taustar/presets"
)

func Example() {
	p, err := presets.Builtin().Preset("herd-p1")
	if err != nil {
		log.Fatal(err)
	}
	study, err := p.Study()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: τ* = %.4f\n", p.Source, study.Analysis.Critical.Tau)
	// Output: Peng and Li, §4.1, Fig. 3, top: τ* = 1.0823
}
