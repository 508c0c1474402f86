package dynamics_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/dynamics"
)

func TestTransportAgainstClosedForms(t *testing.T) {
	for name, c := range map[string]struct {
		model     string
		time      float64
		want      func(fraction float64) float64
		tolerance float64
	}{
		"Barenblatt's drop": {modelOf("l = 2", "0; dx(u*dx(u)); max(1 - x^2/6, 0)"), 2, func(s float64) float64 {
			x := 2 * math.Pi * s
			return max(1-x*x/(6*math.Cbrt(9)), 0) / math.Cbrt(3)
		}, 3e-4},
		"turning cross-diffusion": {modelOf("l = 1", "1; 30*dxx(v); 2 + cos(x)", "1; -30*dxx(u); 2"), 0.5, func(s float64) float64 {
			return 2 + math.Exp(-0.5)*math.Cos(15)*math.Cos(math.Pi*s)
		}, 2e-3},
		"taxis at rest": {modelOf("l = 1", "1; -4*dx(u*dx(v)); 1", "0; 0; 1 + cos(x)"), 30, func(s float64) float64 {
			const besselI0Of4 = 11.30192195213633
			return math.Exp(4*math.Cos(math.Pi*s)) / besselI0Of4
		}, 5e-4},
		"drift with no diffusion": {modelOf("l = 1", "0; -dx(u*dx(v)); 1", "0; 0; 1 + cos(x)"), 1, func(s float64) float64 {
			return 1 / (math.Cosh(1) - math.Sinh(1)*math.Cos(math.Pi*s))
		}, 3e-4},
		"Cole and Hopf's, which is no flux": {modelOf("l = 1", "0; dxx(u) + dx(u)^2; log(3 + cos(x))"), 1, func(s float64) float64 {
			return math.Log(3 + math.Cos(math.Pi*s)/math.E)
		}, 1e-4},
		"a delayed flux, in its first delay": {modelOf("l = 1", "1; dxx(u(t-2))/2; 2 + cos(x)"), 1, func(s float64) float64 {
			return 2 + (1.5/math.E-0.5)*math.Cos(math.Pi*s)
		}, 2e-4},
	} {
		for _, method := range methods {
			solver := startOn(t, method, c.model, 0)
			advance(t, solver, c.time)
			for j, got := range sample(solver, 0, 9) {
				near(t, fmt.Sprintf("%s on %s, at place %d", name, method, j), got, c.want(float64(j)/8), c.tolerance)
			}
			if !solver.Resolved() {
				t.Errorf("%s on %s: %v", name, method, solver.Warnings())
			}
		}
	}
}

func TestMassIsKeptToRounding(t *testing.T) {
	for name, model := range map[string]string{
		"a spike":          modelOf("l = 1", "1; -5*dx(u*dx(v)); 1 + cos(x)/9", "1; u - v; 1"),
		"a saturated flux": modelOf("l = 1, c = 2", "0.3; -(c*dx(u/(1 + u^2)*dx(v)))/3; 1 + cos(x)/2", "1; u - v; 1 + cos(2*x)/2"),
		"an edge":          modelOf("l = 2", "0; mean(u)*dxx(u^2); max(1 - x^2, 0)"),
		"memory":           modelOf("l = 1", "1; dx(u*dx(gauss(u(t-0.5), 0.3))); 1 + cos(x)/2"),
		"dispersal":        modelOf("l = 3", "0; tophat(u, 0.7) - u; exp(-x^2)"),
		"an exchange":      modelOf("l = 1", "0.1; dxx(u*v)/9 - u*v + v/2; 1 + cos(x)/2", "0.2; u*v - v/2; 0.3"),
	} {
		for _, method := range methods {
			solver := startOn(t, method, model, 0)
			mass := func() float64 {
				if name == "an exchange" {
					return solver.Profile(0, nil)[0] + solver.Profile(1, nil)[0]
				}
				return solver.Profile(0, nil)[0]
			}
			want := mass()
			for time := 0.3; time < 4; time += 0.7 {
				advance(t, solver, time)
				near(t, fmt.Sprintf("with %s on %s, the mass at t = %.2g", name, method, time), mass(), want, 1e-12*want)
			}
		}
	}
}

const taxisWithMemory = "0.5; -dx(u/(1 + u)*dx(v(t-0.5))) + dx(u*dx(u))/4 + u*(1 - gauss(u, 0.5)); 1 + cos(x)/2"

// The error falls 16-fold when the step, or the cell, is halved.
func TestTransportIsOfOrderFour(t *testing.T) {
	model := system(t, modelOf("l = 1", taxisWithMemory, "1; u - v; 1 + cos(2*x)/4"), nil)
	mode := func(method string, points int, step float64) float64 {
		return advance(t, on(method, start(t, model, dynamics.Options{Points: points, Step: step})), 0.5)[1]
	}
	for what, result := range map[string]func(fineness int) float64{
		"a series' step": func(n int) float64 { return mode("series", 12, 0.02/float64(n)) },
		"a cell's step":  func(n int) float64 { return mode("cells", 12, 0.01/float64(n)) },
		"a cell":         func(n int) float64 { return mode("cells", 16*n, 0.01) },
	} {
		coarse, middle, fine := result(1), result(2), result(4)
		near(t, "the order in "+what, math.Log2((coarse-middle)/(middle-fine)), 4, 0.5)
	}
}

// An explicit step would be about 1e-5 long on these grids.
func TestStiffTransportTakesLongSteps(t *testing.T) {
	for name, model := range map[string]string{
		"nonlinear diffusion": modelOf("l = 1", "0; dx(u*dx(u)) + u*(1 - u); 1 + 0.9*cos(x)"),
		"cross-diffusion":     modelOf("l = 1", "0.01; dxx(u*(u + 9*v)) + u*(1 - u); 1 + cos(x)/2", "0.01; dxx(v*(u + v)); 1"),
		"a brief lag":         modelOf("l = 1", "1; dx(u*dx(u(t-1e-7)))/2 + u*(1 - u); 1 + cos(x)/2"),
	} {
		fine := start(t, system(t, model, nil), dynamics.Options{Points: 256})
		agree(t, name, fine, startOn(t, "series", model, 1e-6), 2, 2e-4)
		if steps, _ := fine.Work(); steps > 500 {
			t.Errorf("%s took %d steps", name, steps)
		}
	}
}

// Diffusion written as a flux takes the coupled step, and as a key the split one.
func TestAFluxKeepsTheDigitsOfFrontsAndTroughs(t *testing.T) {
	for name, c := range map[string]struct {
		parameters, reaction string
		time, below          float64
	}{
		"ahead of a front": {"l = 24", "u*(1 - u); exp(-x^2/4)", 28, 1e-9},
		"in a trough":      {"l = 1", "u*(1 - u(t-5.5)); 0.5 + cos(x)/9", 90, 1e-60},
	} {
		var logs [2]float64
		for k, form := range []string{"1; ", "0; dxx(u) + "} {
			solver := startOn(t, "series", modelOf(c.parameters, form+c.reaction), 0)
			advance(t, solver, c.time)
			logs[k] = math.Log(sample(solver, 0, 2)[1])
		}
		near(t, "log u "+name, logs[1], logs[0], 0.05)
		if logs[0] > math.Log(c.below) {
			t.Errorf("log u %s is only %g", name, logs[0])
		}
	}
}

// Just past its threshold, a pattern's size magnifies any error in a mode's rate.
func TestAFaintPatternKeepsItsSizeOnCells(t *testing.T) {
	s := system(t, modelOf("l = 2", "1; -dx(3.51*u/(1 + u^2)*dx(v)) + u*(1 - u); 1 + cos(x/l)/500", "1; u - v/10; 10"), nil)
	want := advance(t, start(t, s, dynamics.Options{Points: 16, Step: 0.1}), 300)[1]
	near(t, "mode 1", advance(t, on("cells", start(t, s, dynamics.Options{})), 300)[1], want, 2e-3*want)
}

func TestAStationaryPatternHasAHeight(t *testing.T) {
	solver := startOn(t, "series", modelOf("l = 1", "1; 4*dx(u*dx(v)); 1", "0; 0; 1 + cos(x)"), 0)
	advance(t, solver, 30)
	const besselI1OverI0At4 = 0.8635226110
	near(t, "the height", solver.Outcome(nil).Height, -2*besselI1OverI0At4, 1e-4)
}

// The predator gathers in sharp herds, and reads the prey's past from a coarser grid.
func TestStrongMemoryIsResolved(t *testing.T) {
	model := strings.Replace(referenceRuns["memory"].model, "3.6", "40", 1)
	solver := startOn(t, "series", model, 0)
	finest := 0
	for time := 1.0; time <= 20; time++ {
		advance(t, solver, time)
		_, points := solver.Work()
		finest = max(finest, points)
	}
	if predator := solver.Profile(1, nil)[0]; !solver.Resolved() || finest > 1024 || predator < 2.5*math.Exp(-0.1*20) {
		t.Errorf("on up to %d points the predator's mean is %g, with the warnings %v", finest, predator, solver.Warnings())
	}
	agree(t, "u", solver, on("cells", start(t, system(t, model, nil), dynamics.Options{Points: 256})), 20, 2e-4)
}

func TestAFluxCanTakeADensityBelowZero(t *testing.T) {
	solver := startOn(t, "series", modelOf("l = 1", "0; dxx(v); 0.1", "0; 0; 1 + cos(x)"), 0)
	advance(t, solver, 1)
	near(t, "u at 0", sample(solver, 0, 1)[0], -0.9, 1e-3)
	if warnings := solver.Warnings(); len(warnings) != 1 || warnings[0].Caveat != dynamics.BelowZero {
		t.Errorf("the warnings are %v", warnings)
	}
}

func TestAFluxInAModelThatDefinesDx(t *testing.T) {
	solver := startOn(t, "cells", modelOf("l = 1, dx = 2", "0; dx*dxx(u); 2 + cos(x)"), 0)
	near(t, "mode 1", advance(t, solver, 0.5)[1], 1/math.E, 1e-4)
}

func TestSeriesAndCellsAgreeOnRandomTerms(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		seen := func(species string) string {
			form := rapid.SampledFrom([]string{"%s", "mean(%s)", "tophat(%s, w)", "gauss(%s, w)", "laplace(%s, 2*w)"}).Draw(t, "filter")
			return fmt.Sprintf(form, species+rapid.SampledFrom([]string{"", "(t-a)", "(t-b)", "(t-a-b)"}).Draw(t, "lag"))
		}
		within := func(name string, low, high float64) string {
			return fmt.Sprintf("%s = %f, ", name, rapid.Float64Range(low, high).Draw(t, name))
		}
		model := modelOf(within("w", 0, 2)+within("a", 0, 1)+within("b", 0, 1)+within("c", -1, 1)+within("d", 0, 0.5)+"l = 1",
			fmt.Sprintf("0.3; d*dx(u*dx(u)) + c*dx(u*dx(%s)) + u*(1 - %s); 1 + cos(x)/2", seen("v"), seen("u")),
			fmt.Sprintf("0.5; %s - v; 1 + cos(2*x)/3", seen("u")))
		series := startOn(t, "series", model, 1e-5)
		agree(t, model, startOn(t, "cells", model, 1e-5), series, 2, 2e-4)
		if !series.OnCells() {
			compared++
		}
	})
	if compared < 6 {
		t.Errorf("only %d runs stayed on a series", compared)
	}
}

// A patch and a ripple are the same as a start from the state that they leave.
func TestALiveRunWithTransport(t *testing.T) {
	model := func(history string) string {
		return modelOf("l = 1, c = 1", "0.2; -c*dx(u*dx(tophat(v, 0.4))) + u*(1 - u); "+history, "1; u - v; 1")
	}
	for _, method := range methods {
		s := system(t, model("1"), nil)
		live := on(method, start(t, s, dynamics.Options{}))
		advance(t, live, 3)
		must(t, live.Change(with(t, s, values{"c": 3})))
		must(t, live.Disturb(2, 0.3))
		must(t, live.AddPatch(0, 0.5, 1))
		fresh := start(t, system(t, model("1 + 0.3*cos(2*x) + 2^-((x/pi - 0.5)*24)^2"), values{"c": 3}), dynamics.Options{})
		near(t, "mode 2 on "+method, advance(t, live, 4)[2], advance(t, fresh, 1)[2], 1e-4)
	}
}

func BenchmarkTerms(b *testing.B) {
	for _, name := range []string{"gauss", "memory", "taxis", "two delays"} {
		for _, method := range methods {
			b.Run(name+"/"+method, func(b *testing.B) {
				for b.Loop() {
					advance(b, startOn(b, method, referenceRuns[name].model, 0), 200)
				}
			})
		}
	}
}
