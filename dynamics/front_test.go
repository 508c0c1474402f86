package dynamics_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"taustar/dynamics"
)

// fisherWave is the exact wave of u_t = u_xx + u(1 - u), with speed 5/√6
// (Ablowitz and Zeppetella, Bull. Math. Biol. 41, 1979).
func fisherWave(x, t float64) float64 {
	return math.Pow(1+math.Exp((x-40)/math.Sqrt(6)-5*t/6), -2)
}

func waveErrors(t *testing.T, options dynamics.Options) (absolute, relative float64) {
	const l, end, places = 50, 20, 201
	solver := start(t, system(t, spreading("u*(1 - u)", "(1 + exp((x - 40)/sqrt(6)))^-2", l, 0), nil), options)
	advance(t, solver, end)
	// The far end reflects the tail, so the last of the habitat is left out.
	for j, got := range sample(solver, 0, places)[:170] {
		want := fisherWave(l*math.Pi*float64(j)/(places-1), end)
		absolute, relative = max(absolute, math.Abs(got-want)), max(relative, math.Abs(got/want-1))
	}
	if !solver.Resolved() {
		t.Errorf("%+v: %v", options, solver.Warnings())
	}
	return absolute, relative
}

// The relative error counts down to u = 1e-19.
func TestExactTravellingWave(t *testing.T) {
	t.Parallel()
	for _, tolerance := range []float64{1e-4, 1e-6} {
		if absolute, relative := waveErrors(t, dynamics.Options{Tolerance: tolerance}); !(absolute < 10*tolerance && relative < 50*tolerance) {
			t.Errorf("tolerance %g gave an error of %g, and a relative one of %g", tolerance, absolute, relative)
		}
	}
}

func TestCellsAreOfFourthOrder(t *testing.T) {
	t.Parallel()
	order := func(coarse, fine dynamics.Options) float64 {
		a, _ := waveErrors(t, coarse)
		b, _ := waveErrors(t, fine)
		return math.Log2(a / b)
	}
	// The step is halved with the cell, so this is the lesser of the two orders.
	if got := order(dynamics.Options{Points: 400, Step: 0.4}, dynamics.Options{Points: 800, Step: 0.2}); got < 3.5 {
		t.Errorf("order %.2f, want 4", got)
	}
}

// A seed of 1e-250 spreads and grows by a linear equation, whose solution is a Gaussian.
func TestAFaintSeedBreaksOutInTheRightPlace(t *testing.T) {
	t.Parallel()
	const l, end = 15, 30
	solver := start(t, system(t, spreading("u*(1 - u)", "1e-250*exp(-x^2/4)", l, 0), nil), dynamics.Options{})
	advance(t, solver, end)
	for j, got := range sample(solver, 0, 11)[:9] {
		x := l * math.Pi * float64(j) / 10
		want := math.Log(1e-250) + end - x*x/(4*(1+end)) - math.Log(1+end)/2
		near(t, fmt.Sprintf("log u(%.1f)", x), math.Log(got), want, 0.01)
	}
}

// A box diffuses into error functions, at times far shorter than a step would be.
func TestValuesBetweenSteps(t *testing.T) {
	t.Parallel()
	for _, floor := range []float64{0, 1} { // on cells, and as a series
		history := fmt.Sprintf("%g + (tanh(200*(x - 1)) - tanh(200*(x - 2)))/2", floor)
		solver := start(t, system(t, spreading("0", history, 1, 0), nil), dynamics.Options{})
		// A tanh edge spreads like one that has already diffused for this long.
		const head = math.Pi * math.Pi / 24 / (200 * 200)
		for _, time := range []float64{7e-4, 1e-3, 2.3e-3, 0.01} {
			advance(t, solver, time)
			for j, got := range sample(solver, 0, 101) {
				x, width := math.Pi*float64(j)/100, 2*math.Sqrt(time+head)
				near(t, fmt.Sprintf("u(%.2f, %g)", x, time), got, floor+(math.Erf((x-1)/width)-math.Erf((x-2)/width))/2, 2e-4)
			}
		}
	}
}

// Each patch is far narrower than a cell of the finest grid.
func TestANarrowPatchKeepsItsMass(t *testing.T) {
	t.Parallel()
	const l, width = 10, 1e-5
	for _, floor := range []float64{0, 1} {
		history := fmt.Sprintf("%g + exp(-((x - 12.3456)/%g)^2)/%[2]g", floor, width)
		solver := start(t, system(t, spreading("0", history, l, 0), nil), dynamics.Options{Memory: 4 << 20})
		near(t, "the mass", (advance(t, solver, 1)[0]-floor)*l*math.Pi, math.SqrtPi, 2e-3)
		near(t, "the peak", slices.Max(sample(solver, 0, 2001))-floor, 0.5, 1e-3)
	}
	for _, end := range []string{"0", "l*pi"} {
		solver := start(t, system(t, spreading("0", fmt.Sprintf("exp(-((x - %s)/%g)^2)/%[2]g", end, width), l, 0), nil), dynamics.Options{Memory: 4 << 20})
		near(t, "the mass at x = "+end, advance(t, solver, 0.1)[0]*l*math.Pi, math.SqrtPi/2, 1e-3)
	}
}

func TestAShortPulseIsNotMissed(t *testing.T) {
	t.Parallel()
	for _, width := range []float64{1e-2, 1e-5} {
		for _, floor := range []float64{0, 1} {
			history := fmt.Sprintf("%g + exp(-((t + 3.7)/%g)^2)/%[2]g", floor, width)
			solver := start(t, system(t, density("u(t-tau) - u", history, 10), nil), dynamics.Options{})
			near(t, history, advance(t, solver, 9)[0], floor+math.SqrtPi*math.Exp(width*width/4-2.7), 1e-4)
		}
	}
}

func TestAPulseInAHistoryWithoutFormula(t *testing.T) {
	t.Parallel()
	history := dynamics.History{At: func(_ int, t, _ float64) float64 { return 1 + 100*math.Exp(-1e4*(t+3.7)*(t+3.7)) }}
	solver, err := dynamics.NewSolver(system(t, density("u(t-tau) - u", "1", 10), nil), history, dynamics.Options{})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "u", advance(t, solver, 9)[0], 1+math.SqrtPi*math.Exp(-2.7), 1e-4)
}

// The fast u passes the pulse on to itself, and the slow total must catch every return.
func TestAPulseIsNotMissedWhenItReturns(t *testing.T) {
	t.Parallel()
	model := density("200*(u(t-tau) - u)", "1 + 100*exp(-((t + 3.7)/0.01)^2)", 10) + "\n[species.total]\nreaction = 'u - 1'\nhistory = 1"
	solver := start(t, system(t, model, nil), dynamics.Options{})
	advance(t, solver, 50)
	near(t, "the total", solver.Profile(1, nil)[0], 1+5*math.SqrtPi, 2e-3)
}

// On an empty habitat, a patch must not seed the far end.
func TestAPatchStartsAFront(t *testing.T) {
	t.Parallel()
	solver := start(t, system(t, spreading("u*(1 - u)", "0", 100, 0), nil), dynamics.Options{})
	advance(t, solver, 5)
	if err := solver.AddPatch(0, 0, 0.1); err != nil {
		t.Fatal(err)
	}
	advance(t, solver, 45)
	if u := sample(solver, 0, 3); u[0] < 0.99 || u[1] > 1e-6 || u[2] > 1e-60 || u[2] <= 0 {
		t.Errorf("u is %g at the patch, midway and at the far end", u)
	}
}

// The patch is gone by t = 0, and acts only through the delay. Its source lasts
// for an instant, and then spreads as a Gaussian.
func TestAPatchInTheEarlierHistory(t *testing.T) {
	t.Parallel()
	const history = "1 + 100*exp(-((x - 4)/0.1)^2 - ((t + 3)/0.01)^2)"
	solver := start(t, system(t, spreading("u(t-tau) - 1", history, 3, 5), nil), dynamics.Options{})
	advance(t, solver, 3)
	near(t, "the peak", slices.Max(sample(solver, 0, 501)), 1+0.1*math.SqrtPi/math.Sqrt(4.01), 2e-4)
}

// Ahead of both species the predation is 0/0.
func TestRatioDependenceOnAnEmptyHabitat(t *testing.T) {
	t.Parallel()
	const patch = "max(0, 1 - x^2)"
	model := spreading("u - u*v/(u + v)", patch, 10, 0) + "\n[species.v]\ndiffusion = 1\nreaction = 'u*v/(u + v)'\nhistory = '" + patch + "'"
	solver := start(t, system(t, model, nil), dynamics.Options{Memory: 4 << 20})
	// The two stay equal, so each grows at the rate 1/2.
	near(t, "the prey's total", advance(t, solver, 2)[0]*10*math.Pi, math.E*2/3, 1e-3)
}
