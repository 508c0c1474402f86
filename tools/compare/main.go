// Compare solves the benchmark problem with taustar and with R's deSolve, and
// prints the error and the CPU time of each. It needs Rscript, the deSolve
// package and a C compiler, and is run from the root of the repository:
//
//	go run ./tools/compare
//
// The problem is the schooling model at β = 0.5 and τ = 8, from the history
// u* + 0.05 cos(x/l), up to t = 1000. The error is the larger of those in u at
// the two ends.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"taustar/dynamics"
	"taustar/presets"
)

// From a separate cosine-collocation program, to eight digits.
const exactLeft, exactRight = 0.18303245, 0.74823657

// Both sides report their best batch, which discounts other work on the machine.
const batches, repeats = 10, 20

func main() {
	// With one thread that never waits, the time on the clock is the CPU time.
	runtime.GOMAXPROCS(1)
	fmt.Printf("%-46s %9s %10s\n", "solver", "error", "CPU ms")
	for _, tolerance := range []float64{dynamics.DefaultTolerance, 1e-5} {
		if err := own(tolerance); err != nil {
			log.Fatal(err)
		}
	}
	script := exec.Command("Rscript", "tools/compare/desolve/run.R", "tools/compare/desolve/schooling.c")
	script.Stderr = os.Stderr
	out, err := script.Output()
	if err != nil {
		log.Fatalf("deSolve did not run (%v); on Debian, install r-cran-desolve and r-base-dev", err)
	}
	for line := range strings.Lines(string(out)) {
		name, numbers, _ := strings.Cut(line, "\t")
		var left, right, seconds float64
		if _, err := fmt.Sscan(numbers, &left, &right, &seconds); err != nil {
			log.Fatalf("deSolve printed %q: %v", line, err)
		}
		report(name, left, right, seconds)
	}
}

func report(name string, left, right, seconds float64) {
	fmt.Printf("%-46s %9.1e %10.1f\n", name, max(math.Abs(left-exactLeft), math.Abs(right-exactRight)), 1000*seconds)
}

// own goes the way of any user's model: from the parsed file, through the general solver.
func own(tolerance float64) error {
	p, err := presets.Builtin().Preset("schooling-early-onset")
	if err != nil {
		return err
	}
	p.History = map[string]string{"u": "u_star + 0.05*cos(x/l)", "v": "v_star"}
	study, err := p.Study()
	if err != nil {
		return err
	}
	var u dynamics.Profile
	best := math.Inf(1)
	for range batches {
		start := time.Now()
		for range repeats {
			solver, err := p.Start(study.Centre(), dynamics.Options{Tolerance: tolerance})
			if err == nil {
				err = solver.Advance(context.Background(), 1000)
			}
			if err != nil {
				return err
			}
			u = solver.Profile(0, u)
		}
		best = min(best, time.Since(start).Seconds()/repeats)
	}
	report(fmt.Sprintf("taustar, tolerance %.0e", tolerance), u.At(0), u.At(1), best)
	return nil
}
