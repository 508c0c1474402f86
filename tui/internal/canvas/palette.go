package canvas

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
