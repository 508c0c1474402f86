package canvas

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
)

// A terminal that is sent only the changes must end up like one sent everything.
func TestPaintingChangesMatchesAWholeFrame(t *testing.T) {
	const width, height = 30, 6
	random, theme := rand.New(rand.NewPCG(1, 1)), NewTheme(colorprofile.TrueColor, true, false)
	styles := []Style{theme.Plain, theme.Strong, theme.Dim, theme.Unstable.Badge(), {FG: theme.Heat[0], BG: theme.Heat[9]}}
	c, patched := New(width, height, theme), vt.NewEmulator(width, height)
	var display Display
	for range 300 {
		text := []string{"τ* = 6", "▀▀▀", "漢字", "   ", "a long line that cannot fit in the room"}[random.IntN(5)]
		c.Text(random.IntN(width), random.IntN(height), text, styles[random.IntN(len(styles))])
		whole := vt.NewEmulator(width, height)
		_, _ = patched.Write(display.Paint(c))
		_, _ = whole.WriteString(strings.ReplaceAll(c.String(), "\n", "\r\n"))
		for i := range width * height {
			if got, want := patched.CellAt(i%width, i/width), whole.CellAt(i%width, i/width); got.Content != want.Content || (got.Content != " " && !got.Equal(want)) {
				t.Fatalf("cell %d is %+v, want %+v", i, got, want)
			}
		}
		for line := range strings.SplitSeq(c.String(), "\n") {
			if ansi.StringWidth(line) > width {
				t.Fatalf("%q is too wide", line)
			}
		}
	}
	if out := display.Paint(c); len(out) > 0 {
		t.Errorf("an unchanged frame sent %q", out)
	}
}

func TestToASCII(t *testing.T) {
	for text, want := range map[string]string{
		"τ* ≤ β2, W2 ∅": "tau* <= beta2, W2 {}", "∂²u/∂x² − ⟨u⟩": "d^2u/dx^2 - mean(u)", "u⁻¹²": "u^-12", "modèle 漢": "modele ?",
	} {
		if got := ToASCII(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
