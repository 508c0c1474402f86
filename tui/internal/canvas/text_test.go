package canvas

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

func TestTheShortCutToAWidthIsRight(t *testing.T) {
	for r := rune(0x300); r < 0x3000; r++ {
		if got, want := runeWidth(r), ansi.StringWidthWc(string(r)); got != want {
			t.Errorf("%c takes %d columns, not %d", r, want, got)
		}
	}
}

func TestWrapping(t *testing.T) {
	for text, want := range map[string][]string{
		"":                     nil,
		"one two three":        {"one two", "three"},
		"one τ\u00a0=\u00a012": {"one", "τ = 12"},
		"a unbreakableword b":  {"a", "unbreak", "ablewor", "d b"},
		"捕食者と被食者 a":            {"捕食者", "と被食", "者 a"},
	} {
		if got := NewTheme(Terminal{}).Wrap(text, 7); !slices.Equal(got, want) {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

func TestAnEquationBreaksBetweenItsTerms(t *testing.T) {
	theme := &Theme{}
	for width, want := range map[int]string{
		40: "u = a b + c (f(u, v) − d e)",
		26: "u = a b|   + c (f(u, v) − d e)",
		15: "u = a b + c|   (f(u, v)|   − d e)",
	} {
		if got := strings.Join(theme.Hanging("u = a b + c (f(u, v) − d e)", width), "|"); got != want {
			t.Errorf("at %d columns: got %q, want %q", width, got, want)
		}
	}
}
