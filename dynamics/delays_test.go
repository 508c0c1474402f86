package dynamics_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/dynamics"
)

// sumOfLags returns the model u' = Σ u(t - lag)/n, with the history 1. It rounds the lags to units of 1e-9.
func sumOfLags(lags []float64) string {
	var terms []string
	for k, lag := range lags {
		terms = append(terms, fmt.Sprintf("u(t - %d*unit)", int(math.Round(lag*1e9))))
		lags[k] = math.Round(lag*1e9) * 1e-9
	}
	return modelOf("unit = 1e-9, l = 1", fmt.Sprintf("0; (%s)/%d; 1", strings.Join(terms, " + "), len(lags)))
}

// solvedByPowers is that model's solution: 1 + Σ (t - s)^k/k!, over each sum s < t
// of k - 1 lags, with each lag weighted 1/n.
func solvedByPowers(lags []float64, time float64) float64 {
	sum, factorial := 1.0, 1.0
	reached := map[int]float64{0: 1} // weights, by the sum in units
	for k := 1.0; k < 16; k++ {
		factorial *= k
		next := map[int]float64{}
		for units, weight := range reached {
			sum += weight * math.Pow(time-float64(units)*1e-9, k) / factorial
			for _, lag := range lags {
				if later := units + int(math.Round(lag*1e9)); float64(later)*1e-9 < time {
					next[later] += weight / float64(len(lags))
				}
			}
		}
		reached = next
	}
	return sum
}

func TestSeveralDelaysAgainstTheirClosedForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lag := rapid.OneOf(rapid.SampledFrom([]float64{0, 1e-9, 0.5, 0.500000001, 1e4}), rapid.Float64Range(0.2, 2))
		lags := rapid.SliceOfN(lag, 2, 8).Draw(t, "lags")
		model := sumOfLags(lags)
		want := solvedByPowers(lags, 1.5)
		for _, method := range methods {
			near(t, "u on "+method, advance(t, startOn(t, method, model, 1e-7), 1.5)[0], want, 2e-7*want)
		}
	})
}

// A step across a kink would be of order two or three.
func TestStepsLandOnSumsOfDelays(t *testing.T) {
	lags := []float64{0.31, 0.47}
	s, want := system(t, sumOfLags(lags), nil), solvedByPowers(lags, 2)
	miss := func(step float64) float64 {
		return math.Abs(advance(t, start(t, s, dynamics.Options{Step: step}), 2)[0] - want)
	}
	if coarse, fine := miss(0.04), miss(0.01); fine > coarse/150 {
		t.Errorf("a quarter of the step takes the error from %g to %g", coarse, fine)
	}
}

// v integrates u = t, so each delay shows in it by itself.
func TestEachDelayCanChangeInMidRun(t *testing.T) {
	for _, method := range methods {
		s := system(t, modelOf("a = 1, b = 2, l = 1", "0; 1; 9 + t", "0; u(t-a) + 2*u(t-2*b); 1"), nil)
		solver := on(method, start(t, s, dynamics.Options{Tolerance: 1e-8}))
		want, now := 1.0, 0.0
		for _, set := range []values{{"a": 1, "b": 2}, {"a": 1, "b": 3}, {"a": 9, "b": 0}, {"a": 0, "b": 0.1}} {
			must(t, solver.Change(with(t, s, set)))
			advance(t, solver, now+10)
			want += 10 * (3*(9+now+5) - set["a"] - 4*set["b"])
			now += 10
			near(t, fmt.Sprintf("v on %s after %v", method, set), solver.Profile(1, nil)[0], want, 1e-7*want)
		}
	}
}

func TestTheHistoryReachesBackToTheLongestDelay(t *testing.T) {
	const reaction = "0; u(t-tau)/1e9 + v(t-5); 1"
	if _, err := system(t, modelOf("tau = 1, l = 1", reaction, "0; 0; 3 + t"), nil).History(nil, []float64{1, 1}); err == nil ||
		!strings.Contains(err.Error(), "negative (-2 at t = -5") {
		t.Errorf("got %v", err)
	}
	// Both delays bring back a pulse that no sampling would find.
	solver := startOn(t, "series", modelOf("tau = 3, l = 1", "0; v(t-tau) + v(t-50); 1", "0; 0; 1e4*exp(-(1e4*(t + 2))^2)"), 0)
	near(t, "u", advance(t, solver, 60)[0], 1+2*math.Sqrt(math.Pi), 1e-3)
}
