package plot

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"

	"taustar/tui/internal/canvas"
)

func lines(values ...float64) string {
	c := canvas.New(Margin+6, 4, canvas.NewTheme(colorprofile.NoTTY, true, false))
	Lines(c, Empty.With(values...).Rounded(), Series{Values: values})
	return c.String()
}

func TestLines(t *testing.T) {
	want := strings.Join([]string{"     3┤  ╭╮", "      │ ╭╯│", "      │╭╯ │", "     0┤╯  ╰─"}, "\n")
	if got := lines(0, 1, 2, 3, 0); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Each of these makes asciigraph panic or mislead when it is called directly.
func TestLinesWithAwkwardData(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, values := range [][]float64{nil, {nan, nan}, {1, inf, -inf, 2}, {5e-324, 0}, {7, 7, 7}, {1 - 1e-9, 1 + 1e-9}, {-1e300, 1e300}} {
		rows := strings.Split(lines(values...), "\n")
		label := func(row string) string { return strings.Split(row, "┤")[0] }
		if len(rows) != 4 || label(rows[0]) == label(rows[3]) || regexp.MustCompile(`NaN|Inf|\?`).MatchString(lines(values...)) {
			t.Errorf("%v:\n%s", values, lines(values...))
		}
	}
}
