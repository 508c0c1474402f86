//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// startStreaming starts a run that prints CSV and saves a file, and reads its first byte.
func startStreaming(t *testing.T, end, path string) (p *os.Process, closePipe, wait func() error) {
	cmd := process(t, "simulate", "--csv", "--t-end", end, "--every", "0.1", "-o", path)
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := out.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	return cmd.Process, out.Close, cmd.Wait
}

func TestAClosedPipeDoesNotCutAFileShort(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run.csv")
	_, closePipe, wait := startStreaming(t, "100", path)
	_ = closePipe()
	err := wait()
	text, _ := os.ReadFile(path)
	if rows := bytes.Count(text, []byte("\n")); err != nil || rows != 1+1001*33 {
		t.Errorf("the file has %d rows (%v)", rows, err)
	}
}

func TestAHangUpLeavesNoDraft(t *testing.T) {
	folder := t.TempDir()
	p, closePipe, wait := startStreaming(t, "1e6", filepath.Join(folder, "run.csv"))
	_, _, _ = p.Signal(syscall.SIGHUP), p.Signal(syscall.SIGHUP), closePipe()
	err := wait()
	if entries, _ := os.ReadDir(folder); err == nil || len(entries) > 0 {
		t.Errorf("the folder holds %v (%v)", entries, err)
	}
}
