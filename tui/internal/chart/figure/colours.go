package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/palette/moreland"

	"taustar/tui/internal/chart"
)

func hex(rgb uint32) color.NRGBA {
	return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}
}

// The hues are Okabe and Ito's, which colour-blind readers can tell apart, with
// their yellow darkened to show on white.
var (
	hues = [chart.Hues]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xa39a00, 0xd55e00}
	inks = [...]uint32{
		chart.Plain: 0x000000, chart.Dim: 0x6e6e6e, chart.Faint: 0xaaaaaa, chart.Accent: 0x5d3a9b,
		chart.Stable: 0x0072b2, chart.Unstable: 0xd55e00, chart.Caution: 0x7d7400,
	}
)

func colourOf(ink chart.Ink) color.NRGBA {
	if n, ok := ink.Hue(); ok {
		return hex(hues[n])
	}
	return hex(inks[ink])
}

// paler mixes a share of a colour with white.
func paler(c color.NRGBA, share float64) color.NRGBA {
	mix := func(v uint8) uint8 { return uint8(255 - share*float64(255-v)) }
	return color.NRGBA{mix(c.R), mix(c.G), mix(c.B), 255}
}

func fillColour(f chart.Fill) color.NRGBA {
	shares := [...]float64{
		chart.Blank: 0, chart.Quiet: 0.12, chart.Backdrop: 0.12, chart.Hatched: 0.1, chart.BackHatched: 0.1, chart.CrossHatched: 0.1,
		chart.Tinted: 0.3 + 0.16*float64(f.Shade), chart.Solid: 1,
	}
	return paler(colourOf(f.Ink), shares[f.Pattern])
}

// fillAt returns the colour of one pixel of a fill, which is darker on a stroke of its hatching.
func fillAt(f chart.Fill, i, j int) color.NRGBA {
	const spacing, thickness, depth = 16, 2, 0.6
	rising, falling := (i+j)%spacing < thickness, (i+(spacing-1)*j)%spacing < thickness
	if (rising && (f.Pattern == chart.Hatched || f.Pattern == chart.CrossHatched)) || (falling && (f.Pattern == chart.BackHatched || f.Pattern == chart.CrossHatched)) {
		return paler(colourOf(f.Ink), depth)
	}
	return fillColour(f)
}

// levels is how many colours a scale has.
const levels = 255

// shading returns the colour of each value on a scale.
func shading(s chart.Scale) func(value float64) color.Color {
	const darkest, lightest = 40, 235 // of Kindlmann's, whose ends are black and white
	sampled := func(m palette.ColorMap) []color.Color {
		m.SetMin(0)
		m.SetMax(1)
		return m.Palette(levels).Colors()
	}
	colours, span := sampled(moreland.SmoothBlueRed()), chart.Range{Low: -1, High: 1}
	if s.Centre == nil {
		colours, span = sampled(moreland.Kindlmann())[darkest:lightest], chart.Range{High: 1}
	}
	return func(value float64) color.Color {
		if math.IsNaN(value) {
			return color.White
		}
		return colours[int(math.Round(span.Share(s.Level(value))*float64(len(colours)-1)))]
	}
}
