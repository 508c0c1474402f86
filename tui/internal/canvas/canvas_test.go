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
	random, theme := rand.New(rand.NewPCG(1, 1)), NewTheme(Terminal{Profile: colorprofile.TrueColor})
	styles := []Style{theme.Plain, theme.Strong, theme.Dim, theme.Unstable.Badge(), {FG: theme.Heat[0], BG: theme.Heat[9]}}
	c, patched := New(width, height, theme), vt.NewEmulator(width, height)
	var display Display
	for range 300 {
		text := []string{"τ* = 6", "▀▀▀", "漢字", "   ", "a long line that cannot fit in the room", "ผู้ล่า", "ผีล้า"}[random.IntN(7)]
		c.Text(random.IntN(width), random.IntN(height), text, styles[random.IntN(len(styles))])
		_, _ = patched.Write(display.Paint(c))
		showsTheSame(t, patched, c)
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

func TestAChangeOfAMarkAloneIsPainted(t *testing.T) {
	var display Display
	for _, text := range []string{"e", "e\u0301", "e\u0300"} {
		c := Borrow(9, 1, NewTheme(Terminal{}))
		c.Text(0, 0, "caf"+text+"s", Style{})
		if out := string(display.Paint(c)); text != "e" && out != ansi.CursorPosition(4, 1)+text {
			t.Errorf("for %+q it sent %+q", text, out)
		}
		c.Return()
	}
}

func TestALineThatShrinksIsGivenNoTrailingSpaces(t *testing.T) {
	var display Display
	for _, text := range []string{"ab  a longer line", "a"} {
		c := New(20, 1, NewTheme(Terminal{}))
		c.Text(0, 0, text, Style{})
		if out := string(display.Paint(c)); text == "a" && out != ansi.CursorPosition(2, 1)+ansi.EraseLineRight {
			t.Errorf("it sent %q", out)
		}
	}
}

func TestToASCII(t *testing.T) {
	for text, want := range map[string]string{
		"τ* ≤ β2, W2 ∅": "tau* <= beta2, W2 {}", "∂²u/∂x² − ⟨u⟩": "d^2u/dx^2 - mean(u)", "u⁻¹²": "u^-12", "modèle 漢": "modele ?", "mode\u0300le": "modele",
	} {
		if got := toASCII(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

// A picture that scrolls between fixed margins must arrive intact, for a small part of a repaint's bytes.
func TestScrollingSendsLittleMoreThanTheNewColumns(t *testing.T) {
	const width, height, margin = 100, 20, 12
	random, theme := rand.New(rand.NewPCG(2, 2)), NewTheme(Terminal{Profile: colorprofile.ANSI256})
	patched, position, sent := vt.NewEmulator(width, height), 0, 0
	var display Display
	c := Borrow(width, height, theme)
	for frame := range 30 {
		position += random.IntN(4)
		c.Return()
		c = Borrow(width, height, theme)
		picture := New(width-3*margin, height-2, theme)
		picture.Scrolls()
		for i := range picture.W * picture.H {
			x, y := i%picture.W, i/picture.W
			pixels := rand.New(rand.NewPCG(uint64(position+x), uint64(y)))
			picture.Set(x, y, '▀', Style{FG: theme.Heat[pixels.IntN(len(theme.Heat))], BG: theme.Heat[pixels.IntN(len(theme.Heat))]})
		}
		c.Box("map", "").Sub(margin, 0, width, height).Copy(picture, 0)
		c.Text(width-margin, 1+frame%5, "at right", theme.Accent)
		out := display.Paint(c)
		_, _ = patched.Write(out)
		if frame > 0 {
			sent += len(out)
		}
		showsTheSame(t, patched, c)
	}
	if perColumn := sent / position; perColumn > 1000 {
		t.Errorf("a column took %d bytes, where a whole frame takes %d", perColumn, len(c.String()))
	}
}

func showsTheSame(t *testing.T, patched *vt.Emulator, c Canvas) {
	t.Helper()
	whole := vt.NewEmulator(c.W, c.H)
	_, _ = whole.WriteString(strings.ReplaceAll(c.String(), "\n", "\r\n"))
	for i := range c.W * c.H {
		if got, want := patched.CellAt(i%c.W, i/c.W), whole.CellAt(i%c.W, i/c.W); got.Content != want.Content || (got.Content != " " && !got.Equal(want)) {
			t.Fatalf("cell %d is %+v, want %+v", i, got, want)
		}
	}
}

func TestATableKeepsItsColumnsAndStyles(t *testing.T) {
	theme := NewTheme(Terminal{Profile: colorprofile.ANSI256})
	c := theme.Table([]Column{{Width: 5}, {Width: 6, Gap: 1, Right: true}},
		[]Entry{{"漢字", theme.Plain}, {"-5e-3", theme.Unstable.Strengthened()}}, []Entry{{"one two", theme.Dim}})
	if got, want := ansi.Strip(c.String()), "漢字   -5e-3\none\ntwo"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if c.StyleAt(7, 0) != theme.Unstable.Strengthened() || c.StyleAt(0, 2) != theme.Dim {
		t.Errorf("the styles are lost in %q", c.String())
	}
}
