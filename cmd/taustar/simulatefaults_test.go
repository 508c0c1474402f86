package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// simulated is what simulate --json gives.
type simulated struct {
	Resolved bool
	Warnings []string
	Outcome  struct {
		Pattern, Species  string
		Amplitude, Period float64
		Settled           bool
	}
	Final struct {
		X       []float64
		Species map[string][]float64
	}
}

// ownModels turns @name into the path of a model in testdata.
func ownModels(arguments string) string {
	if name, rest, _ := strings.Cut(arguments, " "); strings.HasPrefix(name, "@") {
		return "testdata/simulate/" + name[1:] + ".toml " + rest
	}
	return arguments
}

func simulateModel(t *testing.T, arguments string) (s simulated) {
	t.Helper()
	if err := json.Unmarshal([]byte(answer(t, "simulate --json --model "+ownModels(arguments))), &s); err != nil {
		t.Fatal(err)
	}
	if s.Warnings == nil || s.Resolved != (len(s.Warnings) == 0) {
		t.Errorf("%s: resolved is %t, with the warnings %q", arguments, s.Resolved, s.Warnings)
	}
	return s
}

// csvColumns runs to a CSV, and returns its columns by name.
func csvColumns(t *testing.T, arguments string) map[string][]float64 {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(answer(t, "simulate --csv --model "+ownModels(arguments)))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	columns := map[string][]float64{}
	for _, row := range rows[1:] {
		for k, text := range row {
			value, err := strconv.ParseFloat(text, 64)
			if err != nil {
				t.Fatal(err)
			}
			columns[rows[0][k]] = append(columns[rows[0][k]], value)
		}
	}
	return columns
}

func wantClose(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.8g, want %.8g within %g of it", what, got, want, relative)
	}
}

func wantDensity(t *testing.T, what string, values []float64, high float64) {
	t.Helper()
	if !(slices.Min(values) >= 0 && slices.Max(values) <= high) {
		t.Errorf("%s is from %.8g to %.8g, want it within 0 and %g", what, slices.Min(values), slices.Max(values), high)
	}
}

// lastCrossing returns where f, between the places x, last falls through a level.
func lastCrossing(x, f []float64, level float64) float64 {
	for j := len(f) - 2; j >= 0; j-- {
		if f[j] >= level {
			return x[j] + (x[j+1]-x[j])*(f[j]-level)/(f[j]-f[j+1])
		}
	}
	return math.NaN()
}

// The periods of delayed logistic growth are from log N, by the method of steps.
func TestCyclesOfEveryDepthAndPace(t *testing.T) {
	t.Parallel()
	for arguments, want := range map[string]struct {
		species           string
		period, amplitude float64
	}{
		"@hutchinson --set tau=4 --history N=0.5 --t-end 4000":    {"N", 55.6366, 0},
		"@hutchinson --set tau=5 --history N=0.5 --t-end 4000":    {"N", 149.427, 0},
		"@hutchinson --set tau=6.5 --history N=0.5 --t-end 40000": {"N", 666.145, 0},
		"@hutchinson --set tau=8 --history N=0.5 --t-end 40000":   {"N", 2981.96, 0},
		"@hutchinson --set K=1e16 --t-end 200":                    {"N", 8.8055, 1e16 * (2.90 - 0.068) / 2},
		"@hutchinson --set K=1e-14 --t-end 200":                   {"N", 8.8055, 1e-14 * (2.90 - 0.068) / 2},
		"@resource --t-end 500":                                   {"N", 8.8055, (2.90 - 0.068) / 2},
		"@van-der-pol --t-end 20000":                              {"y", 1614.4, 2},
		"wright --set tau=5 --t-end 5000":                         {"x", 149.427, 0},
	} {
		s := simulateModel(t, arguments)
		if o := s.Outcome; o.Pattern != "periodic" || !o.Settled || o.Species != want.species || !s.Resolved {
			t.Errorf("%s: got %+v, with %q", arguments, o, s.Warnings)
		}
		wantClose(t, arguments+": the period", s.Outcome.Period, want.period, 2e-4)
		if want.amplitude > 0 {
			wantClose(t, arguments+": the amplitude", s.Outcome.Amplitude, want.amplitude, 2e-3)
		}
	}
}

// The values for both fronts are from finite differences, extrapolated.
func TestFisherFront(t *testing.T) {
	t.Parallel()
	s := simulateModel(t, "@fisher --t-end 40 --points 801")
	x, u := s.Final.X, s.Final.Species["u"]
	wantDensity(t, "u", u, 1+1e-6)
	wantClose(t, "the front", lastCrossing(x, u, 0.5), 73.336, 1e-4)
	j, _ := slices.BinarySearch(x, 100)
	wantClose(t, "u(100)", u[j]*math.Pow(u[j-1]/u[j], (x[j]-100)/(x[j]-x[j-1])), 1.01e-11, 0.01)
}

func TestInvasion(t *testing.T) {
	t.Parallel()
	s := simulateModel(t, "invasion --set l=100 --t-end 60 --points 801")
	u, v := s.Final.Species["u"], s.Final.Species["v"]
	wantDensity(t, "v", v, 1.2281)
	wantClose(t, "the front", lastCrossing(s.Final.X, v, 0.5), 102.30, 2e-4)
	wantClose(t, "u(0)", u[0], 0.029224, 1e-4)
	if !s.Resolved {
		t.Error(s.Warnings)
	}
}

// The note promises a speed of 1.8, and a slower front for a higher m. Both are 2√(a/(h + 1) - m).
func TestInvasionKeepsItsNote(t *testing.T) {
	t.Parallel()
	for _, m := range []float64{0.6, 1} {
		front := func(end int) float64 {
			s := simulateModel(t, fmt.Sprintf("invasion --set m=%g --t-end %d --points 401 --tol 1e-2", m, end))
			return lastCrossing(s.Final.X, s.Final.Species["v"], 0.1)
		}
		wantClose(t, "the speed", (front(60)-front(40))/20, 2*math.Sqrt(2/1.4-m), 0.04)
	}
}

func TestRowsBetweenSteps(t *testing.T) {
	t.Parallel()
	wantDensity(t, "u", csvColumns(t, "@box --t-end 0.02 --points 201")["u"], 1)
}

func TestNarrowPatchAndShortPulse(t *testing.T) {
	t.Parallel()
	patch := simulateModel(t, "@fisher --set l=100 --history 'u=max(0, 1 - (x - 100)^2)' --t-end 5 --points 2001")
	wantClose(t, "the patch's peak", slices.Max(patch.Final.Species["u"]), 0.94, 0.005)
	if patch.Outcome.Pattern == "extinct" || !patch.Resolved {
		t.Errorf("got %+v, with %q", patch.Outcome, patch.Warnings)
	}
	wantClose(t, "u after the pulse", simulateModel(t, "@pulse --t-end 10").Final.Species["u"][0], 0.1*math.SqrtPi*math.Exp(-3.7), 2e-4)
}

func TestRobertsonKeepsItsTotal(t *testing.T) {
	t.Parallel()
	columns := csvColumns(t, "@robertson --t-end 1e5")
	a := columns["a"]
	wantClose(t, "a", a[len(a)-1], 0.017866, 1e-4)
	for k := range a {
		wantClose(t, "a + b + c", a[k]+columns["b"][k]+columns["c"][k], 1, 1e-9)
	}
}

func TestALargeCycleIsNotDyingAway(t *testing.T) {
	t.Parallel()
	s := simulateModel(t, "herd --set d1=0.5 --t-end 500")
	wantClose(t, "the amplitude", s.Outcome.Amplitude, 0.70, 0.01)
	if s.Outcome.Pattern != "periodic" {
		t.Errorf("got %+v", s.Outcome)
	}
}

func TestPredatorsComeBackFromTheirTroughs(t *testing.T) {
	t.Parallel()
	const arguments = "fear --set s=2 --t-end 500"
	columns := csvColumns(t, arguments+" --every 0.5 --points 2")
	from, _ := slices.BinarySearch(columns["t"], 60)
	outbreak := from + slices.IndexFunc(columns["v"][from:], func(v float64) bool { return v > 1 })
	wantClose(t, "the time of an outbreak", columns["t"][outbreak], 107, 0.05)
	if o := simulateModel(t, arguments).Outcome; o.Pattern != "irregular" || o.Settled || o.Species != "v" {
		t.Errorf("got %+v", o)
	}

	// Finite differences on 48 and 96 cells give log v(0, 250) = -67.99 and -68.80, which extrapolate to -69.07.
	columns = csvColumns(t, "fear --set tau=20 --t-end 500 --every 2 --points 2")
	wantDensity(t, "v", columns["v"], 10)
	wantClose(t, "log v(0, 250)", math.Log(columns["v"][slices.Index(columns["t"], 250)]), -69.07, 0.005)
}

// These two are sharper than any grid at the default tolerance, and take seconds to find that out.
func TestLongHabitatsFinish(t *testing.T) {
	t.Parallel()
	const loose = " --tol 0.03"
	columns := csvColumns(t, "schooling --set l=100 --t-end 500 --every 2 --points 401"+loose)
	wantDensity(t, "v", columns["v"], math.MaxFloat64)
	wantDensity(t, "u", columns["u"], 65)
	wantClose(t, "the prey's peak", slices.Max(columns["u"]), 62, 0.05)
	wantDensity(t, "v at the end", columns["v"][len(columns["v"])-401:], 1e-15)

	herd := simulateModel(t, "herd --set l=80 --t-end 30 --points 101"+loose)
	u := herd.Final.Species["u"]
	wantDensity(t, "the herd's prey", u, 100)
	if empty := len(u) - len(slices.DeleteFunc(slices.Clone(u), func(x float64) bool { return x < 1e-9 })); empty < len(u)/2 {
		t.Errorf("the prey is gone from %d places of %d, want most", empty, len(u))
	}
}

func TestOnlyAHistoryThatNeedsTheEquilibriumMissesIt(t *testing.T) {
	model := modelFlag(t, "[species.u]\nreaction = '1'\nhistory = '1'")
	for history, warns := range map[string]bool{"u=2": false, "u=u_star": true} {
		_, stderr, code := taustar(t, "simulate --t-end 1 --json --history "+history+" "+model)
		if code != 0 || strings.Contains(stderr, "u_star is") != warns {
			t.Errorf("%s: exit %d, with %q", history, code, stderr)
		}
	}
}
