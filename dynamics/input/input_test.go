package input_test

import (
	"math"
	"strings"
	"testing"
	"unicode"

	"taustar/dynamics/input"
)

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]float64{
		"1e-3": 0.001, ".5": 0.5, "5.": 5, "1/3": 1.0 / 3, "0,5": 0.5, "0,125": 0.125, "-1,5e2": -150, "+2": 2, "−0.3": -0.3, "2*pi": 2 * math.Pi,
	} {
		if got, err := input.Number(text); err != nil || got != want {
			t.Errorf("%q is %g, %v; want %g", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"": "not a finite", "NaN": "not a finite", "inf": "not a finite", "1/0": "not a finite", "1e999": "not a finite", "1 2": "not a finite", "1,000": "1.000 or 1000",
	} {
		if _, err := input.Number(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestPlainLeavesNothingForATerminalToObey(t *testing.T) {
	for text, want := range map[string]string{
		"a\x1b[31mb\x1b[0m": "ab", "\x1b]0;title\ax": "x", "\x1b]52;c;AAAA\x1b\\x": "x", "a\u009b2Jb": "ab", "a\r\nb": "a  b", "\u202eτ*\x00\x7f": "τ*",
	} {
		if got := input.Plain(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestKeysKeepTheOrderOfTheFile(t *testing.T) {
	root, err := input.Parse("f", []byte("z = 1\n'β' = 2\nτ = 3\n[[s]]\nb = 1\n[[s]]\nb = 1\n[s.in]\ny = 1\na = 2\n"))
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(append(root.Keys(), root.List("s").Table("1").Table("in").Keys()...), " "); got != "z β τ s y a" {
		t.Errorf("keys %s", got)
	}
}

func FuzzPlain(f *testing.F) {
	for _, seed := range []string{"\x1b[", "\x1b\x1b[m[31m", "\xff\x9b", "a\u2028b"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := input.Plain(text); strings.ContainsFunc(got, unicode.IsControl) {
			t.Errorf("%q became %q", text, got)
		}
	})
}
