// Command walk simulates the papers' models at seeded points of their sliders'
// ranges, and says how many runs finish in time, are resolved, and stay positive.
// It exits with 1 if a target is missed.
//
//	go run ./tools/walk [-points 200] [-seed 1] [-v]
//
// Each run has a process of its own, so that its CPU time and memory can be told apart.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"
)

// The targets.
const (
	mostSeconds, mostMegabytes   = 5, 200
	finishedShare, resolvedShare = 0.97, 0.8
)

// patience ends a run that has long since missed its target.
const patience = 8 * mostSeconds * time.Second

func main() {
	count := flag.Int("points", 200, "how many points to walk")
	seed := flag.Uint64("seed", 1, "which points")
	verbose := flag.Bool("v", false, "list every run, and not only those that miss a target")
	only := flag.Int("only", -1, "run that one point, and print its result as JSON")
	flag.Parse()
	if *only >= 0 {
		if err := json.NewEncoder(os.Stdout).Encode(newPoint(*seed, *only).run()); err != nil {
			log.Fatal(err)
		}
		return
	}
	var all tally
	for i := range *count {
		r := runApart(*seed, i)
		all.add(r)
		if *verbose || !r.finished() || !r.Resolved || r.Negative {
			fmt.Printf("%3d %5.2f s %4.0f MB  %s\n      %s\n", i, r.Seconds, r.Megabytes, newPoint(*seed, i), r.Summary)
		}
	}
	if !all.report() {
		os.Exit(1)
	}
}

func runApart(seed uint64, i int) (r result) {
	self, err := os.Executable()
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	child := exec.CommandContext(ctx, self, "-seed", strconv.FormatUint(seed, 10), "-only", strconv.Itoa(i))
	output, err := child.Output()
	if err == nil {
		err = json.Unmarshal(output, &r)
	}
	if err != nil {
		r.Summary = err.Error()
	}
	state := child.ProcessState
	if state != nil {
		r.Seconds = (state.UserTime() + state.SystemTime()).Seconds()
	}
	return r
}

func (r result) finished() bool {
	return r.Ended && r.Seconds <= mostSeconds && r.Megabytes <= mostMegabytes
}

type tally struct {
	finished, resolved, negative int
	seconds, megabytes           []float64
}

func (t *tally) add(r result) {
	if r.finished() {
		t.finished++
	}
	if r.Resolved {
		t.resolved++
	}
	if r.Negative {
		t.negative++
	}
	t.seconds, t.megabytes = append(t.seconds, r.Seconds), append(t.megabytes, r.Megabytes)
}

// report prints the totals, and says whether they meet the targets.
func (t *tally) report() bool {
	count := len(t.seconds)
	if count == 0 {
		return true
	}
	slices.Sort(t.seconds)
	fmt.Printf("%d of %d finish within %d s and %d MB (target %.0f%%)\n", t.finished, count, mostSeconds, mostMegabytes, 100*finishedShare)
	fmt.Printf("%d are resolved (target %.0f%%), and %d negative (target none)\n", t.resolved, 100*resolvedShare, t.negative)
	fmt.Printf("CPU time: median %.2f s, longest %.2f s; most memory %.0f MB\n", t.seconds[count/2], t.seconds[count-1], slices.Max(t.megabytes))
	return float64(t.finished) >= finishedShare*float64(count) && float64(t.resolved) >= resolvedShare*float64(count) && t.negative == 0
}
