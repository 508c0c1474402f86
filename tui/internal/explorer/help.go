package explorer

import (
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
)

const (
	helpColumnWidth, mostHelpColumns = 38, 3
	// helpIndent is the room for a key, or a term, before its meaning.
	helpIndent = 7
)

var glossary = []struct{ term, meaning string }{
	{"τ*", "the least delay at which the equilibrium E* loses stability"},
	{"K*", "in a model without delay, the nearest value of a parameter K at which the verdict turns"},
	{"mode", "the ripple cos(nx/l): mode 0 is uniform, and mode 1 a tilt"},
	{"H0", "the hypothesis that an equilibrium with every species present exists"},
	{"H1 H2", "that every mode is stable without delay: H1 if nonlocal, H2 if local"},
	{"W1 W2", "the modes whose roots cross the axis at one frequency, and at two"},
	{"W3", "the modes that no delay moves across; one may be unstable all along"},
	{"W1′", "W1 for the local model; likewise W2′ and W3′"},
	{"P Q R", "a mode's crossing frequencies ω solve ω⁴ + Pω² + QR = 0. Under H1, Q > 0, so R < 0 means W1. W2 needs R > 0, P < 0 and P² > 4QR"},
	{"R10", "on the plane, where mode 1 crosses first and mode 0 next"},
	{"θ δ", "at a double Hopf point, how much each wave holds back the other. If both are positive and each wave alone is stable, θδ > 1 lets the history choose, and θδ < 1 mixes them"},
	{"swing", "where cycles are too dense to draw, the furthest that they reach"},
	{"seen", "what the simulation shows, measured without the theory"},
	{"/", "finds the example models too, such as wright and brusselator"},
}

func helpPage(commands []widget.Command) *page {
	offered := slices.DeleteFunc(slices.Clone(commands), func(c widget.Command) bool { return !c.Enabled() })
	return &page{
		title: func() (string, string) { return "Keys", "the mouse works on tabs, parameters and maps" },
		paint: func(c canvas.Canvas) int {
			y := paintCommands(c, offered) + 1
			for _, entry := range glossary {
				c.Text(0, y, entry.term, c.Strong)
				y = c.Sub(helpIndent, 0, c.W, c.H).Paragraph(y, entry.meaning, c.Dim)
			}
			return y
		},
	}
}

// paintCommands puts each group in the shortest of as many columns as fit, and
// returns how many rows it used.
func paintCommands(c canvas.Canvas, commands []widget.Command) int {
	heights := make([]int, min(max(c.W/helpColumnWidth, 1), mostHelpColumns))
	column := 0
	nextRow := func() canvas.Canvas {
		heights[column]++
		return c.Sub(column*c.W/len(heights), heights[column]-1, c.W/len(heights), 1)
	}
	for i, command := range commands {
		if i == 0 || command.Group != commands[i-1].Group {
			column = slices.Index(heights, slices.Min(heights))
			if heights[column] > 0 {
				nextRow()
			}
			nextRow().Text(0, 0, command.Group.String(), c.Strong)
		}
		row := nextRow()
		row.Text(0, 0, command.Help().Key, c.Accent)
		row.Text(helpIndent, 0, command.Help().Desc, c.Plain)
	}
	return slices.Max(heights)
}
