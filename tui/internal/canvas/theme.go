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
