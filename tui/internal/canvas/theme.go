package canvas

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
)

// Theme is what one terminal can show. Its hues are Okabe and Ito's, and its
// scale runs from blue to orange: both are safe for colour-blind readers.
type Theme struct {
	// ASCII keeps every character within ASCII.
	ASCII bool
	// Blocks says that a cell can be two coloured pixels. Without it, maps are
	// drawn with shade characters.
	Blocks bool

	Plain, Strong, Dim, Frame, Accent Style
	Stable, Unstable, Caution         Style
	// Heat runs from far below the equilibrium to far above it.
	Heat []Color
	// StableTint is the background of a stable region, where there are Blocks.
	StableTint Color

	hues   []Style
	tints  [][2]Color
	border Canvas
	bare   bool // no escape sequences at all
}

// swatch is one colour in true colour, among 256 and among 16, as Lip Gloss spells
// them. An empty one is shown as faint text.
type swatch struct{ full, of256, of16 string }

// palette has the colours for one background.
type palette struct {
	hues            [6]swatch
	grey, faintGrey swatch
	// heat has the stops of the scale in true colour, and heat256 all its levels.
	heat, heat256 []string
	// tints256 has each hue as a faint and as a deep background.
	tints256      [6][2]string
	stableTint256 string
}

// The hues, by their places.
const (
	blue = iota
	_    // orange
	green
	_ // purple
	yellow
	vermilion
)

var (
	onDark = palette{
		hues: [6]swatch{
			{"#56b4e9", "74", "14"}, {"#f0a22e", "214", "11"}, {"#2ec4a0", "43", "10"},
			{"#d98ab8", "175", "13"}, {"#e8dd5a", "185", "3"}, {"#ff7a45", "209", "9"},
		},
		grey: swatch{"#9199a6", "246", ""}, faintGrey: swatch{"#4d5561", "240", ""},
		heat:     strings.Fields("#b4e1ff #3d9be0 #1f5183 #20242c #83461c #e5892b #ffe0a3"),
		heat256:  strings.Fields("153 117 75 33 32 25 24 236 94 130 166 172 208 214 222"),
		tints256: [6][2]string{{"24", "31"}, {"94", "172"}, {"23", "36"}, {"53", "132"}, {"58", "142"}, {"52", "166"}}, stableTint256: "17",
	}
	onLight = palette{
		hues: [6]swatch{
			{"#0072b2", "25", "4"}, {"#b86e00", "130", "3"}, {"#00805e", "29", "2"},
			{"#a8487f", "126", "5"}, {"#7d7400", "100", "3"}, {"#c2410c", "166", "1"},
		},
		grey: swatch{"#5f6672", "241", ""}, faintGrey: swatch{"#aab1bc", "249", ""},
		heat:     strings.Fields("#0b3d75 #2f86cc #a5d0f0 #f6f4ef #f8cb94 #e07b1a #7d3400"),
		heat256:  strings.Fields("18 25 26 32 75 117 153 255 223 216 215 208 166 130 94"),
		tints256: [6][2]string{{"153", "75"}, {"223", "215"}, {"158", "79"}, {"225", "175"}, {"229", "185"}, {"217", "209"}}, stableTint256: "195",
	}
)

// NewTheme returns the theme for a terminal.
func NewTheme(profile colorprofile.Profile, dark, ascii bool) *Theme {
	p := onLight
	if dark {
		p = onDark
	}
	coloured := func(s swatch) lipgloss.Style {
		return lipgloss.NewStyle().Foreground(lipgloss.Complete(profile)(lipgloss.Color(s.of16), lipgloss.Color(s.of256), lipgloss.Color(s.full)))
	}
	fewColours := profile < colorprofile.ANSI256
	t := &Theme{ASCII: ascii, Blocks: !fewColours && !ascii, bare: profile <= colorprofile.NoTTY}
	for _, hue := range p.hues {
		t.hues = append(t.hues, styleOf(coloured(hue)))
	}
	t.Strong = styleOf(lipgloss.NewStyle().Bold(true))
	t.Dim = styleOf(coloured(p.grey).Faint(fewColours))
	t.Frame = styleOf(coloured(p.faintGrey).Faint(fewColours))
	t.Accent, t.Stable, t.Unstable, t.Caution = t.hues[green], t.hues[blue], t.hues[vermilion], t.hues[yellow]
	t.border = t.renderBorder()
	if profile == colorprofile.TrueColor {
		t.blendFills(p)
	} else if !fewColours {
		t.listFills(p)
	}
	return t
}

func (t *Theme) blendFills(p palette) {
	const levelsPerStop = 5
	for i := 1; i < len(p.heat); i++ {
		blend := lipgloss.Blend1D(levelsPerStop+1, lipgloss.Color(p.heat[i-1]), lipgloss.Color(p.heat[i]))
		for _, c := range blend[min(i-1, 1):] { // its first is the last one's last
			t.Heat = append(t.Heat, colourOf(c))
		}
	}
	neutral := lipgloss.Color(p.heat[len(p.heat)/2])
	tenths := func(hue int) []color.Color { return lipgloss.Blend1D(11, neutral, lipgloss.Color(p.hues[hue].full)) }
	for hue := range p.hues {
		blend := tenths(hue)
		t.tints = append(t.tints, [2]Color{colourOf(blend[3]), colourOf(blend[6])})
	}
	t.StableTint = colourOf(tenths(blue)[2])
}

func (t *Theme) listFills(p palette) {
	named := func(name string) Color { return colourOf(lipgloss.Color(name)) }
	for _, name := range p.heat256 {
		t.Heat = append(t.Heat, named(name))
	}
	for _, pair := range p.tints256 {
		t.tints = append(t.tints, [2]Color{named(pair[0]), named(pair[1])})
	}
	t.StableTint = named(p.stableTint256)
}

// Hue returns the style of a mode, or of a species.
func (t *Theme) Hue(n int) Style { return t.hues[n%len(t.hues)] }

// Tint returns a mode's hue as a background, faint or deep. It needs Blocks.
func (t *Theme) Tint(n int, deep bool) Color {
	if deep {
		return t.tints[n%len(t.tints)][1]
	}
	return t.tints[n%len(t.tints)][0]
}
