// Command crosscheck simulates every built-in model with two builds of taustar,
// and exits with 1 unless they agree. The second may need an emulator:
//
//	go run ./tools/crosscheck ./taustar qemu-aarch64 arm64/taustar
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"

	"taustar/presets"
)

// endTime is beyond the models' delays, and too soon for chaos to magnify rounding.
const endTime = 20

// build is the command that runs one.
type build []string

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: crosscheck BINARY [EMULATOR] OTHER-BINARY")
	}
	native, other := build(os.Args[1:2]), build(os.Args[2:])
	failed := false
	for _, model := range presets.Builtin().Models() {
		gap, err := check(model, native, other)
		if err != nil {
			fmt.Printf("%-13s FAIL %v\n", model.Name, err)
			failed = true
		} else {
			fmt.Printf("%-13s agrees to %.0e\n", model.Name, gap)
		}
	}
	if failed {
		os.Exit(1)
	}
}

func check(model presets.Model, native, other build) (gap float64, err error) {
	want, err := native.simulate(model.Name)
	if err != nil {
		return 0, err
	}
	got, err := other.simulate(model.Name)
	if err != nil {
		return 0, err
	}
	return compare(model.Species, got, want)
}

func (b build) simulate(model string) (s simulation, err error) {
	args := slices.Concat(b[1:], []string{"simulate", "--json", "--model", model, "--t-end", fmt.Sprint(endTime), "--tol", fmt.Sprint(tolerance)})
	var complaint strings.Builder
	command := exec.Command(b[0], args...)
	command.Stderr = &complaint
	output, err := command.Output()
	if err == nil {
		err = json.Unmarshal(output, &s)
	}
	if err != nil {
		return s, fmt.Errorf("%s: %w: %s", strings.Join(b, " "), err, strings.TrimSpace(complaint.String()))
	}
	return s, nil
}
