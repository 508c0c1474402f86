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
	"strconv"
	"time"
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
