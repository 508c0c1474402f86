package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"

	"taustar/dynamics"
	"taustar/presets"
)

var models = []string{"schooling", "cooperation", "herd", "fear"}

// logScales gives the parameters that are drawn on a log scale. Those whose
// sliders start at 0 need a positive end.
var logScales = map[string][2]float64{
	dynamics.Length: {0.1, 100}, dynamics.Delay: {0.1, 100}, "d1": {0.01, 5}, "d2": {0.01, 5},
}

// point is a model with a value for each parameter.
type point struct{ presets.Preset }

func newPoint(seed uint64, i int) point {
	model, err := presets.Builtin().Model(models[i%len(models)])
	if err != nil {
		log.Fatal(err)
	}
	p, random := presets.FromModel(model), rand.New(rand.NewPCG(seed, uint64(i)))
	for _, parameter := range model.Parameters {
		share := random.Float64()
		value := parameter.Min + share*(parameter.Max-parameter.Min)
		if ends, ok := logScales[parameter.Name]; ok {
			value = ends[0] * math.Pow(ends[1]/ends[0], share)
		}
		// Three digits make a command that can be typed.
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
		p.System, err = p.System.With(parameter.Name, value)
		if err != nil {
			log.Fatal(err)
		}
	}
	return point{p}
}

func (p point) end() float64 { return 200 + 5*p.System.Tau() }

// String is the same run, as arguments to taustar.
func (p point) String() string {
	text := fmt.Sprintf("simulate --model %s --t-end %.7g", p.Name, p.end())
	for i, parameter := range p.Model.Parameters {
		text += fmt.Sprintf(" --set %s=%g", parameter.Name, p.System.Value(i))
	}
	return text
}

type result struct {
	Ended, Resolved, Negative bool
	Seconds, Megabytes        float64
	Summary                   string
}

// run looks at the solution as a CSV of 200 times and 101 places would.
func (p point) run() (r result) {
	const times, places = 200, 101
	study, _ := p.Study() // with no equilibrium there is still a history
	solver, err := p.Start(study.Centre(), dynamics.Options{End: p.end()})
	row := make([]float64, places)
	for k := 0; k <= times && err == nil; k++ {
		err = solver.Advance(context.Background(), p.end()*float64(k)/times)
		for i := range p.Model.Species {
			solver.Sample(i, row)
			r.Negative = r.Negative || !(slices.Min(row) >= 0)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	r.Megabytes = float64(memory.Sys) / 1e6 // all that was ever asked of the system
	if err != nil {
		r.Summary = err.Error()
		return r
	}
	steps, points := solver.Work()
	r.Ended, r.Resolved = true, solver.Resolved()
	r.Summary = fmt.Sprintf("%s after %d steps, on %d points", solver.Outcome(nil).Pattern, steps, points)
	for _, warning := range solver.Warnings() {
		r.Summary += "; " + warning.String()
	}
	return r
}
