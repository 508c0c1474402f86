package canvas

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

func TestTheShortCutToAWidthIsRight(t *testing.T) {
	for r := rune(0x300); r < 0x3000; r++ {
		if got, want := runeWidth(r), ansi.StringWidthWc(string(r)); got != want && !unicode.Is(unicode.Hangul, r) {
			t.Errorf("%c takes %d columns, not %d", r, want, got)
		}
	}
}

func TestWrapping(t *testing.T) {
	for text, want := range map[string][]string{
		"":                            nil,
		"one two three":               {"one two", "three"},
		"one τ\u00a0=\u00a012":        {"one", "τ = 12"},
		"a unbreakableword b":         {"a", "unbreak", "ablewor", "d b"},
		"捕食者と被食者 a":                   {"捕食者", "と被食", "者 a"},
		"น้ำน้ำน้ำน้ำ":                {"น้ำน้ำน้ำ", "น้ำ"},
		"किकिकिकि":                    {"किकिकि", "कि"},
		"re\u0301sume\u0301e\u0301 a": {"re\u0301sume\u0301e\u0301", "a"},
	} {
		if got := NewTheme(Terminal{}).Wrap(text, 7); !slices.Equal(got, want) {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

func TestCombiningMarksAreKept(t *testing.T) {
	theme := NewTheme(Terminal{})
	for text, width := range map[string]int{
		"Jose\u0301": 4, "Vie\u0323\u0302t": 4, "ผู้ล่า": 3, "शिकारी हिन्दी": 12, "\u1112\u1161\u11ab": 2, "か\u3099": 2, "می\u200cرود": 5,
	} {
		drawn, copied := New(width+1, 1, theme), New(width+1, 1, theme)
		end := drawn.Text(0, 0, text+"|", Style{})
		copied.Copy(drawn, 0)
		if got := copied.String(); got != text+"|" || end != width+1 {
			t.Errorf("%+q became %+q, in %d columns", text, got, end-1)
		}
	}
}

func TestTextIsCutBetweenWholeCharacters(t *testing.T) {
	for text, want := range map[string]string{
		"cafe\u0301 noir": "cafe\u0301…", "aकिकिकि": "aकि…", "aน้ำน้ำน้ำ": "aน้ำ…",
		"\u0301a\u202eb\ufe0f": "ab", "a" + strings.Repeat("\u0301", 500): "a" + strings.Repeat("\u0301", longestCluster/2),
	} {
		c := New(5, 1, NewTheme(Terminal{}))
		if c.Text(0, 0, text, Style{}); c.String() != want {
			t.Errorf("%+.40q became %+q, want %+q", text, c.String(), want)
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
