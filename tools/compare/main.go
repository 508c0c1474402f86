//go:build unix

// Compare solves four problems with taustar and with R's deSolve. Each solver gets
// the setting at which it is soonest within the same error. It needs Rscript, the
// deSolve package and a C compiler, and is run from the root of the repository:
//
//	go run ./tools/compare [PROBLEM...]
package main

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"gonum.org/v1/gonum/floats"
)

// timing is one solver at one setting.
type timing struct {
	setting        string
	error, seconds float64
}

func soonest(timings []timing) timing {
	return slices.MinFunc(timings, func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
}

func main() {
	runtime.GOMAXPROCS(1) // or the collector would take idle cores, and count their time
	for _, p := range problems {
		if len(os.Args) > 1 && !slices.Contains(os.Args[1:], p.name) {
			continue
		}
		// deSolve is quicker with no output on the way, so both cases count.
		for _, outputs := range []int{1000, 1} {
			if err := compare(p, outputs); err != nil {
				log.Fatalf("%s: %v", p.name, err)
			}
		}
	}
}

func compare(p problem, outputs int) error {
	reference, theirs, err := deSolve(p, outputs)
	if err != nil {
		return err
	}
	ours, err := own(p, outputs, reference)
	if err != nil {
		return err
	}
	fmt.Printf("%s, outputs: %d, within %g of %.8g\n", p.name, outputs, p.allowed, reference)
	for _, t := range []timing{ours, theirs} {
		fmt.Printf("  %-62s error %.1e %10.3f ms\n", t.setting, t.error, 1000*t.seconds)
	}
	fmt.Printf("  taustar is %.3g times as fast\n", theirs.seconds/ours.seconds)
	return nil
}

// deSolve also returns the reference values, which are its own on a fine grid at a tight tolerance.
func deSolve(p problem, outputs int) (reference []float64, best timing, err error) {
	script := exec.Command("Rscript", "tools/compare/desolve/run.R", "tools/compare/desolve/rates.c", p.name, fmt.Sprint(p.allowed), fmt.Sprint(outputs))
	script.Stderr = os.Stderr
	out, err := script.Output()
	if err != nil {
		return nil, best, fmt.Errorf("deSolve did not run (%w); on Debian, install r-cran-desolve and r-base-dev", err)
	}
	first, rest, _ := strings.Cut(string(out), "\n")
	for field := range strings.FieldsSeq(first) {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return nil, best, fmt.Errorf("deSolve printed %q: %w", first, err)
		}
		reference = append(reference, value)
	}
	var timings []timing
	for line := range strings.Lines(rest) {
		setting, numbers, _ := strings.Cut(line, "\t")
		t := timing{setting: "deSolve, " + setting}
		if _, err := fmt.Sscan(numbers, &t.error, &t.seconds); err != nil {
			return nil, best, fmt.Errorf("deSolve printed %q: %w", line, err)
		}
		timings = append(timings, t)
	}
	if len(timings) == 0 {
		return nil, best, fmt.Errorf("no setting of deSolve is within %g", p.allowed)
	}
	return reference, soonest(timings), nil
}

// own takes the loosest tolerance that is within the error, with the next three, as deSolve does.
func own(p problem, outputs int, reference []float64) (timing, error) {
	solve, err := p.solver(outputs)
	if err != nil {
		return timing{}, err
	}
	const firstDecade, lastDecade, perDecade, inARow = 2.0, 9, 4, 4
	var passed []timing // in a row
	var loosest float64
	for decades := firstDecade; decades <= lastDecade && len(passed) < inARow; decades += 1.0 / perDecade {
		tolerance := math.Pow(10, -decades)
		observed, err := solve(tolerance)
		if err != nil {
			return timing{}, err
		}
		t := timing{setting: fmt.Sprintf("taustar, tolerance %.1e", tolerance), error: floats.Distance(observed, reference, math.Inf(1))}
		if len(passed) == 0 {
			loosest = tolerance
		}
		passed = append(passed, t)
		if !(t.error <= p.allowed) {
			passed = nil
		}
	}
	if passed == nil {
		return timing{}, fmt.Errorf("no tolerance of taustar is within %g", p.allowed)
	}
	passed[0].seconds = bestTime(func() { _, _ = solve(loosest) })
	return passed[0], nil
}

// bestTime is the mean CPU time of the best batch, as it is for deSolve. A shared
// machine can be half as slow again for a second at a time, so there are many.
func bestTime(run func()) (seconds float64) {
	const batches, batchTime = 20, 100 * time.Millisecond
	runs := 0
	for start := cpuTime(); cpuTime()-start < batchTime; runs++ {
		run()
	}
	seconds = math.Inf(1)
	for range batches {
		seconds = min(seconds, meanTime(run, runs))
	}
	return seconds
}

func meanTime(run func(), runs int) (seconds float64) {
	start := cpuTime()
	for range runs {
		run()
	}
	return (cpuTime() - start).Seconds() / float64(runs)
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail for the process itself
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
