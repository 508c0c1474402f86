package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkStart times the built program from its start to its exit. The test
// binary would not do, since it sets up more packages.
func BenchmarkStart(b *testing.B) {
	program := filepath.Join(b.TempDir(), "taustar.exe")
	out, err := exec.CommandContext(b.Context(), "go", "build", "-o", program, ".").CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	for _, command := range []string{
		"--version", "presets", "models", "analyze", "analyze fear-turing --json", "simulate --t-end 1 --json", "__complete f",
	} {
		b.Run(command, func(b *testing.B) {
			for b.Loop() {
				if err := exec.CommandContext(b.Context(), program, strings.Fields(command)...).Run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
