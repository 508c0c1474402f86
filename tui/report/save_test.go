package report_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"taustar/tui/report"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func TestSaveWritesThroughLinksThatLeadNowhereYet(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.Mkdir("out", 0o700), os.Symlink("run.csv", "out/near.csv"), os.Symlink("out/near.csv", "far.csv"), report.Save("far.csv", writeNew))
	text, _ := os.ReadFile("out/run.csv")
	if _, notLink := os.Readlink("far.csv"); err != nil || notLink != nil || string(text) != "new" {
		t.Errorf("the target holds %q (%v, %v)", text, err, notLink)
	}
}

func TestSaveRefusesByTheUsersOwnName(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("kept.csv", []byte("old"), 0o400), os.Symlink("kept.csv", "link.csv"), os.Symlink("gone/x", "lost.csv"), os.Symlink("loop.csv", "loop.csv")); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"kept.csv": "read-only", "link.csv": "read-only", "lost.csv": "cannot be written", "loop.csv": "circle"} {
		if err := report.Save(path, writeNew); err == nil || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
	if text, _ := os.ReadFile("kept.csv"); string(text) != "old" {
		t.Errorf("the read-only file holds %q", text)
	}
	err := report.Save("late.csv", func(io.Writer) error { return os.MkdirAll("late.csv/full", 0o700) })
	if err == nil || !strings.HasPrefix(err.Error(), "late.csv: not saved") || strings.Contains(err.Error(), ".taustar-") {
		t.Errorf("a failure at the end gives %v", err)
	}
}
