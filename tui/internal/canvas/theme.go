package canvas

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
)

// Terminal says what a screen can show.
type Terminal struct {
	Profile colorprofile.Profile
	// ASCII keeps every character within ASCII. NoBraille is for a font that has
	// lines and blocks, but no braille.
	ASCII, NoBraille bool
	// Light says that the background is.
	Light bool
}

// Theme is how things look on one terminal. Its hues are Okabe and Ito's, and its
// scale runs from blue to orange: both are safe for colour-blind readers.
type Theme struct {
	// ASCII keeps every character within ASCII.
	ASCII bool
	// Blocks says that a cell can be two coloured pixels. Without it, maps are
	// drawn with shade characters.
	Blocks bool
	// Braille says that a cell can be eight dots.
	Braille bool

	Plain, Strong, Dim, Frame, Accent Style
	Stable, Unstable, Caution         Style
	// Heat runs from far below the equilibrium to far above it, and Ramp from
	// little to much.
	Heat, Ramp []Color
	// StableTint is the background of a stable region, where there are Blocks.
	StableTint Color

	hues   []Style
	tints  [][tintShades]Color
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
	// In true colour a scale is given by its stops, and among 256 by all its levels.
	heat, ramp, heat256, ramp256 string
	// tints256 has each hue's shades as a background.
	tints256      [6]string
	stableTint256 string
}

const tintShades = 4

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
		heat:     "#b4e1ff #3d9be0 #1f5183 #20242c #83461c #e5892b #ffe0a3",
		ramp:     "#20242c #1d6b58 #2ec4a0 #d5f7c8",
		heat256:  "153 117 75 33 32 25 24 236 94 130 166 172 208 214 222",
		ramp256:  "236 23 29 36 42 79 121 194",
		tints256: [6]string{"24 31 25 67", "94 130 136 172", "23 29 30 36", "53 96 90 132", "58 100 64 142", "52 131 88 166"}, stableTint256: "236",
	}
	onLight = palette{
		hues: [6]swatch{
			{"#0072b2", "25", "4"}, {"#b86e00", "130", "3"}, {"#00805e", "29", "2"},
			{"#a8487f", "126", "5"}, {"#7d7400", "100", "3"}, {"#c2410c", "166", "1"},
		},
		grey: swatch{"#5f6672", "241", ""}, faintGrey: swatch{"#aab1bc", "249", ""},
		heat:     "#0b3d75 #2f86cc #a5d0f0 #f6f4ef #f8cb94 #e07b1a #7d3400",
		ramp:     "#f6f4ef #9fdcc0 #1f9e7a #0b4a3a",
		heat256:  "18 25 26 32 75 117 153 255 223 216 215 208 166 130 94",
		ramp256:  "255 194 158 115 72 35 29 22",
		tints256: [6]string{"153 111 117 75", "223 216 222 214", "158 115 122 79", "225 182 219 175", "230 186 228 185", "224 217 181 209"}, stableTint256: "254",
	}
)

// NewTheme returns the theme for a terminal.
func NewTheme(terminal Terminal) *Theme {
	p, profile, ascii := onDark, terminal.Profile, terminal.ASCII
	if terminal.Light {
		p = onLight
	}
	coloured := func(s swatch) lipgloss.Style {
		return lipgloss.NewStyle().Foreground(lipgloss.Complete(profile)(lipgloss.Color(s.of16), lipgloss.Color(s.of256), lipgloss.Color(s.full)))
	}
	fewColours := profile < colorprofile.ANSI256
	t := &Theme{ASCII: ascii, Blocks: !fewColours && !ascii, Braille: !ascii && !terminal.NoBraille, bare: profile <= colorprofile.NoTTY}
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

func colours(names string) (list []color.Color) {
	for name := range strings.FieldsSeq(names) {
		list = append(list, lipgloss.Color(name))
	}
	return list
}

func cellColours(list []color.Color) (cells []Color) {
	for _, c := range list {
		cells = append(cells, colourOf(c))
	}
	return cells
}

// blended has levels between each two stops, and the stops themselves.
func blended(stops []color.Color) []Color {
	const levelsPerStop = 5
	levels := stops[:1:1]
	for i := 1; i < len(stops); i++ {
		levels = append(levels, lipgloss.Blend1D(levelsPerStop+1, stops[i-1], stops[i])[1:]...)
	}
	return cellColours(levels)
}

func (t *Theme) blendFills(p palette) {
	t.Heat, t.Ramp = blended(colours(p.heat)), blended(colours(p.ramp))
	neutral := colours(p.ramp)[0]
	for i, hue := range p.hues {
		fourteenths := cellColours(lipgloss.Blend1D(15, neutral, lipgloss.Color(hue.full)))
		t.tints = append(t.tints, [tintShades]Color{fourteenths[5], fourteenths[9], fourteenths[7], fourteenths[11]})
		if i == blue {
			t.StableTint = fourteenths[2]
		}
	}
}

func (t *Theme) listFills(p palette) {
	t.Heat, t.Ramp = cellColours(colours(p.heat256)), cellColours(colours(p.ramp256))
	for _, shades := range p.tints256 {
		t.tints = append(t.tints, [tintShades]Color(cellColours(colours(shades))))
	}
	t.StableTint = colourOf(lipgloss.Color(p.stableTint256))
}

// Hue returns the style of a mode, or of a species.
func (t *Theme) Hue(n int) Style { return t.hues[n%len(t.hues)] }

// Tint returns one of the four shades of a hue as a background. It needs Blocks.
func (t *Theme) Tint(hue, shade int) Color { return t.tints[hue%len(t.tints)][shade] }
