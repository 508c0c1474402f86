package report_test

import (
	"fmt"
	"log"

	"taustar/presets"
	"taustar/tui/report"
)

func ExampleVerdict() {
	study, err := presets.Builtin().First().Study()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict(study))
	// Output: UNSTABLE τ = 12 > τ* = 6.0973: mode 1 oscillates, supercritical Hopf
}
