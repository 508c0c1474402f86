package plot

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/timeline"
)

// swinging returns a run of two species whose terms balance at 10, each with a
// swing of its own about a level.
func swinging(t *testing.T, lowest, level float64, equilibrium []float64, swings ...float64) *Run {
	t.Helper()
	m, err := dynamics.ParseModel("pair", fmt.Appendf(nil,
		"[species.u]\nreaction = '10 - u'\nrange = [%g, 99]\n[species.v]\nreaction = '10 - v'\nrange = [%[1]g, 99]", lowest))
	if err != nil {
		t.Fatal(err)
	}
	recorder := timeline.Recorder{Instants: 100, Stretches: 1}
	for i := range 100 {
		wave := math.Sin(float64(i) / 5)
		recorder.Add(float64(i), []timeline.Profile{{level + swings[0]*wave}, {level + swings[1]*wave}})
	}
	recorded := recorder.Snapshot()
	return &Run{System: m.System(), Equilibrium: equilibrium, Strip: recorded.Strip(recorded.Times(), 100)}
}

// filled returns the shares of its colours, and of its axis, that the first species' motion covers.
func filled(r *Run) (colours, axis float64) {
	field, _ := r.SpaceTime(0).Field()
	values := chart.Empty
	for column := range r.Strip.Columns() {
		values = values.With(field.At(r.Strip.Time(column), 0))
	}
	return values.Span() / field.Scale.Span(), values.Span() / r.Series(0).Y.Span()
}

func TestASmallMotionLooksSmallUntilItIsMagnified(t *testing.T) {
	for name, c := range map[string]struct {
		lowest, level float64
		equilibrium   []float64
	}{
		"a density":                   {0, 10, []float64{10, 10}},
		"far from its equilibrium":    {0, 1, []float64{10, 10}},
		"with no equilibrium":         {0, 10, nil},
		"dying out with none":         {0, 0.1, nil},
		"signed, about 0":             {-99, 0, []float64{0, 0}},
		"signed, about nearly 0":      {-99, 0.01, []float64{0.01, 0.01}},
		"signed, with no equilibrium": {-99, 0, nil},
	} {
		r := swinging(t, c.lowest, c.level, c.equilibrium, 0.1, 0.1)
		for _, magnified := range []bool{false, true} {
			r.Magnified = magnified
			r.Forget()
			Fit(r)
			colours, axis := filled(r)
			if small, large := max(colours, axis) < 0.05, min(colours, axis) > 0.4; small == magnified || large != magnified {
				t.Errorf("%s, magnified %t: it fills %.2f of the colours and %.2f of the axis", name, magnified, colours, axis)
			}
			for _, ch := range []chart.Chart{r.SpaceTime(0), r.Series(0, 1), r.Profile(0), r.Phase(0), r.ModeSizes(0, []float64{1})} {
				if strings.HasPrefix(ch.Title, "magnified") != magnified {
					t.Errorf("%s, magnified %t: a title is %q", name, magnified, ch.Title)
				}
			}
		}
	}
}

func TestRunsFittedTogetherShareTheirColours(t *testing.T) {
	rest := []float64{10, 10}
	small, large := swinging(t, 0, 10, rest, 2, 2), swinging(t, 0, 10, rest, 9, 9)
	Fit(small, large)
	if a, b := small.colours(0), large.colours(0); a != b || !a.Holds(19) {
		t.Errorf("the colours span %v and %v", a, b)
	}
}

func TestOnePlotNeverMixesValuesWithDepartures(t *testing.T) {
	for _, c := range []struct {
		equilibrium      []float64
		magnified, wants bool
	}{{[]float64{10, 10}, false, false}, {[]float64{10, 10}, true, true}, {[]float64{10, 90}, true, false}} {
		r := swinging(t, 0, 10, c.equilibrium, 1e-3, 3)
		r.Magnified = c.magnified
		Fit(r)
		series, phase := r.Series(0, 1), r.Phase(0)
		field, _ := r.SpaceTime(0).Field()
		for _, axis := range []chart.Axis{series.Y, *series.Right, phase.X, phase.Y, {Name: field.Scale.Name, Range: field.Scale.Range}} {
			if strings.Contains(axis.Name, "*") != c.wants || axis.Holds(10) == c.wants {
				t.Errorf("%v: %s spans %v", c, axis.Name, axis.Range)
			}
		}
	}
}
