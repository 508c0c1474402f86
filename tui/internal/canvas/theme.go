package canvas

import (
	"image/color"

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

	hues  []Style
	tints [][2]Color
	bare  bool // no escape sequences at all
}

// paint is one colour for each kind of terminal, on a dark and on a light background.
type paint struct {
	hex   [2]string
	index [2]Color
	basic [2]Color
}

var (
	blue      = paint{[2]string{"#56b4e9", "#0072b2"}, [2]Color{74, 25}, [2]Color{14, 4}}
	orange    = paint{[2]string{"#f0a22e", "#b86e00"}, [2]Color{214, 130}, [2]Color{11, 3}}
	green     = paint{[2]string{"#2ec4a0", "#00805e"}, [2]Color{43, 29}, [2]Color{10, 2}}
	purple    = paint{[2]string{"#d98ab8", "#a8487f"}, [2]Color{175, 126}, [2]Color{13, 5}}
	yellow    = paint{[2]string{"#e8dd5a", "#7d7400"}, [2]Color{185, 100}, [2]Color{3, 3}}
	vermilion = paint{[2]string{"#ff7a45", "#c2410c"}, [2]Color{209, 166}, [2]Color{9, 1}}
	grey      = paint{[2]string{"#9199a6", "#5f6672"}, [2]Color{246, 241}, [2]Color{}}
	faintGrey = paint{[2]string{"#4d5561", "#aab1bc"}, [2]Color{240, 249}, [2]Color{}}
)

// NewTheme returns the theme for a terminal.
func NewTheme(profile colorprofile.Profile, dark, ascii bool) *Theme {
	side := 1
	if dark {
		side = 0
	}
	style := func(p paint) Style {
		switch {
		case profile == colorprofile.TrueColor:
			return Style{FG: rgb(lipgloss.Color(p.hex[side]))}
		case profile == colorprofile.ANSI256:
			return Style{FG: indexed | p.index[side]}
		case profile == colorprofile.ANSI && p.basic[side] != 0:
			return Style{FG: indexed | p.basic[side]}
		}
		return Style{Faint: p == grey || p == faintGrey}
	}
	t := &Theme{
		ASCII: ascii, Blocks: profile >= colorprofile.ANSI256 && !ascii, bare: profile <= colorprofile.NoTTY,
		Strong: Style{Bold: true}, Dim: style(grey), Frame: style(faintGrey), Accent: style(green),
		Stable: style(blue), Unstable: style(vermilion), Caution: style(yellow),
	}
	hues := []paint{blue, orange, green, purple, yellow, vermilion}
	for _, p := range hues {
		t.hues = append(t.hues, style(p))
	}
	switch profile {
	case colorprofile.TrueColor:
		var stops []color.Color
		for _, hex := range [2][]string{
			{"#b4e1ff", "#3d9be0", "#1f5183", "#20242c", "#83461c", "#e5892b", "#ffe0a3"},
			{"#0b3d75", "#2f86cc", "#a5d0f0", "#f6f4ef", "#f8cb94", "#e07b1a", "#7d3400"},
		}[side] {
			stops = append(stops, lipgloss.Color(hex))
		}
		for i := 1; i < len(stops); i++ {
			for _, c := range lipgloss.Blend1D(6, stops[i-1], stops[i])[min(i-1, 1):] {
				t.Heat = append(t.Heat, rgb(c))
			}
		}
		for _, p := range hues {
			blend := lipgloss.Blend1D(11, stops[3], lipgloss.Color(p.hex[side]))
			if t.tints = append(t.tints, [2]Color{rgb(blend[3]), rgb(blend[6])}); p == blue {
				t.StableTint = rgb(blend[2])
			}
		}
	case colorprofile.ANSI256:
		for _, n := range [2][]Color{
			{153, 117, 75, 33, 32, 25, 24, 236, 94, 130, 166, 172, 208, 214, 222},
			{18, 25, 26, 32, 75, 117, 153, 255, 223, 216, 215, 208, 166, 130, 94},
		}[side] {
			t.Heat = append(t.Heat, indexed|n)
		}
		for _, pair := range [2][][2]Color{
			{{24, 31}, {94, 172}, {23, 36}, {53, 132}, {58, 142}, {52, 166}},
			{{153, 75}, {223, 215}, {158, 79}, {225, 175}, {229, 185}, {217, 209}},
		}[side] {
			t.tints = append(t.tints, [2]Color{indexed | pair[0], indexed | pair[1]})
		}
		t.StableTint = indexed | [2]Color{17, 195}[side]
	}
	return t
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
