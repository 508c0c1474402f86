package dynamics_test

import (
	"math"
	"testing"
)

const tank = "parameters = { l = 2, a = 3 }\n[species.u]\ndiffusion = 1\nreaction = '0'\nhistory = 'a*x'"

func TestTheMeanOfAHistory(t *testing.T) {
	s, length := system(t, tank, nil), 2*math.Pi
	for formula, want := range map[string]float64{
		"2 + t":                      2,
		"1 + cos(64*x/l)":            1,
		"heav(1 - x)":                1 / length,
		"abs(x - 1)":                 (1 + (length-1)*(length-1)) / 2 / length,
		"sqrt(x)":                    2 * math.Sqrt(length) / 3,
		"heav(0.001 - abs(x - 2.2))": 0.002 / length,
		"exp(-((x - 2.2)/0.001)^2)":  0.001 * math.Sqrt(math.Pi) / length,
		"u_star*(1 + 0.1*cos(x/l))":  1.5 * length, // the file's stands in
	} {
		means, err := s.WithHistory(map[string]string{"u": formula}).HistoryMeans()
		must(t, err)
		near(t, formula, means[0], want, 1e-10*want)
	}
	for _, formula := range []string{"-1", "1/(x - x)", "2u", "v"} {
		if means, err := s.WithHistory(map[string]string{"u": formula}).HistoryMeans(); err == nil {
			t.Errorf("%s has the mean %v", formula, means)
		}
	}
}

func TestTheMeanOfAHistoryFollowsTheParameters(t *testing.T) {
	s := system(t, tank, nil)
	for _, set := range []values{{"a": 3, "l": 2}, {"a": 5, "l": 2}, {"a": 5, "l": 1}} {
		means, err := with(t, s, set).HistoryMeans()
		must(t, err)
		near(t, "the mean", means[0], set["a"]*set["l"]*math.Pi/2, 1e-12)
	}
}
