package presets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
)

var errNotFound = errors.New("the quantity does not exist at these values")

const (
	// thresholdPrecision is far beyond any digit that a paper prints.
	thresholdPrecision = 1e-10
	// quotientPrecision is what the quotient of two numbers printed to four digits has.
	quotientPrecision = 1e-3
	// sweepPoints are spread over a statement's range, and then bisected.
	sweepPoints = 24
)

// measures has one way to compute each kind of statement.
var measures = map[string]func(context.Context, Printed, *bifurcation.Analysis) (Comparison, error){
	"equilibrium": func(_ context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		return p.numbers(a.Equilibrium...), nil
	},
	"equilibria": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		all, err := bifurcation.EquilibriaContext(ctx, a.System)
		return p.numbers(slices.Concat(all...)...), err
	},
	"boundary": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		all, err := bifurcation.BoundaryEquilibria(ctx, a.System)
		var values []float64
		var texts []string
		for _, e := range all {
			for _, value := range e.State {
				values = append(values, value)
				texts = append(texts, fmt.Sprintf("%.6g", value))
			}
		}
		c := p.words(strings.Join(texts, ", ")) // they are exact, so a unit of the last digit is too loose
		c.Computed = values
		return c, err
	},
	"first-delay": func(_ context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		c, err := p.crossing(a)
		return p.numbers(c.Tau), err
	},
	"critical": func(_ context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		if a.Critical == nil {
			return Comparison{}, errNotFound
		}
		c := p.numbers(a.Critical.Tau)
		c.ComputedText += fmt.Sprintf(" (mode %d)", a.Critical.Mode)
		return c, nil
	},
	"first-mode": func(_ context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		if a.Critical == nil {
			return Comparison{}, errNotFound
		}
		c := p.words(fmt.Sprint("mode ", a.Critical.Mode))
		c.Computed = []float64{a.Critical.Tau}
		c.ComputedText += fmt.Sprintf(", at %.6g", a.Critical.Tau)
		return c, nil
	},
	"fold": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		value, err := p.threshold(ctx, func(*bifurcation.Analysis) bool { return true }, a.System)
		return p.numbers(value), err
	},
	// With time in units of the delay, a root moves at τ Re λ'.
	"scaled-root-speed": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		f, err := p.normalForm(ctx, a)
		return p.numbers(f.Crossing.Tau * real(f.DLambda)), err
	},
	"growth": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		roots, err := a.Roots(ctx)
		i := slices.IndexFunc(roots, func(r bifurcation.Root) bool { return r.Mode == p.mode })
		if i >= 0 {
			return p.numbers(real(roots[i].Lambda)), nil
		}
		return Comparison{}, cmp.Or(err, errNotFound)
	},
	"enters-w1": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		value, err := p.threshold(ctx, func(a *bifurcation.Analysis) bool { return slices.Contains(a.Set(1), p.mode) }, a.System)
		return p.numbers(value), err
	},
	"solve": func(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
		value, err := p.threshold(ctx, func(a *bifurcation.Analysis) bool {
			c, err := p.crossing(a)
			return err == nil && c.Tau < p.number(0)
		}, a.System)
		return Comparison{PrintedText: "not printed", ComputedText: fmt.Sprintf("%.5g", value), Computed: []float64{value}, Standing: Inferred}, err
	},
	"signs": measureSigns, "root-speed": measureRootSpeed, "double-hopf": measureDoubleHopf,
	"verdict": measureVerdict, "uniform-cycle": measureUniformCycle, "outcome": measureOutcome,
}

func (p Printed) crossing(a *bifurcation.Analysis) (bifurcation.Crossing, error) {
	if p.mode >= len(a.Modes) || len(a.Modes[p.mode].Crossings) == 0 {
		return bifurcation.Crossing{}, errNotFound
	}
	return a.Modes[p.mode].Crossings[0], nil
}

func (p Printed) normalForm(ctx context.Context, a *bifurcation.Analysis) (bifurcation.NormalForm, error) {
	c, err := p.crossing(a)
	if err != nil {
		return bifurcation.NormalForm{}, err
	}
	return a.HopfContext(ctx, c)
}

// threshold bisects the statement's range for the value at which holds changes.
func (p Printed) threshold(ctx context.Context, holds func(*bifurcation.Analysis) bool, s *dynamics.System) (float64, error) {
	var failure error // of any analysis, whose edge must not pass for the threshold
	at := func(value float64) bool {
		there := p.setting
		var err error
		there.System, err = s.With(p.axis.Parameter, value)
		if err != nil {
			return false
		}
		study, err := there.StudyContext(ctx, Study{})
		failure = cmp.Or(failure, err)
		return study.Analysis != nil && holds(study.Analysis)
	}
	low, high := p.axis.From, p.axis.To
	atLow := at(low)
	if at(high) == atLow {
		return 0, cmp.Or(failure, errNotFound)
	}
	for high-low > thresholdPrecision {
		middle := (low + high) / 2
		if at(middle) == atLow {
			low = middle
		} else {
			high = middle
		}
	}
	return low, failure
}

func sign(value float64) string { return []string{"-", "0", "+"}[1+cmp.Compare(value, 0)] }

// The sizes of the normal form's numbers depend on scalings, and their signs do not.
func measureSigns(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
	f, err := p.normalForm(ctx, a)
	byName := map[string]float64{"mu2": f.Mu2, "beta2": f.Beta2, "t2": f.T2, "dlambda": real(f.DLambda), "c1": real(f.C1)}
	var signs []string
	var values []float64
	for _, name := range p.of {
		signs = append(signs, sign(byName[name]))
		values = append(values, byName[name])
	}
	c := p.words(strings.Join(signs, ", "))
	c.Computed = values
	return c, err
}

// The printed β2 and μ2 share their scaling, which -β2/(2μ2) = Re λ' cancels.
func measureRootSpeed(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
	f, err := p.normalForm(ctx, a)
	printed, computed := -p.number(0)/(2*p.number(1)), real(f.DLambda)
	return Comparison{
		PrintedText: fmt.Sprintf("%.4g", printed), ComputedText: fmt.Sprintf("%.4g", computed),
		Computed: []float64{computed}, Standing: standing(math.Abs(printed/computed-1) < quotientPrecision),
	}, err
}

func measureDoubleHopf(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
	d, err := bifurcation.Sweep(ctx, a.System, a.Equilibrium, p.axis, nil)
	if err != nil {
		return Comparison{}, err
	}
	all := p.numbers()
	var texts []string
	for _, point := range d.DoubleHopf {
		c := p.numbers([]float64{point.Values[0], point.Tau}[:len(p.values)]...)
		texts = append(texts, c.ComputedText)
		all.Computed = append(all.Computed, c.Computed...)
		if c.Standing == Agrees {
			all.Standing = Agrees
		}
	}
	all.ComputedText = cmp.Or(strings.Join(texts, " and "), "none")
	return all, nil
}

// measureVerdict says whether any delay is stable, anywhere in the statement's range.
func measureVerdict(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
	d, err := bifurcation.Sweep(ctx, a.System, a.Equilibrium, p.axis, nil)
	if err != nil {
		return Comparison{}, err
	}
	for _, point := range d.Points {
		if point.Equilibrium == nil {
			return Comparison{}, cmp.Or(point.Reason, errNotFound)
		}
		if len(point.StableIntervals) > 0 {
			return p.words("stable in places"), nil
		}
	}
	return p.words("unstable"), nil
}

// measureUniformCycle lets a uniform history settle on its cycle, and then says
// whether that outlasts a faint ripple in the statement's mode.
func measureUniformCycle(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
	const ripple = 1e-4
	isUniformCycle := func(o dynamics.Outcome) bool { return o.Pattern == dynamics.Periodic && o.Mode == 0 }
	solver, err := p.run(ctx, a)
	if err != nil || !isUniformCycle(solver.Outcome(a.Equilibrium)) {
		return Comparison{}, cmp.Or(err, errNotFound)
	}
	err = cmp.Or(solver.Disturb(p.mode, ripple), solver.Advance(ctx, 2*p.end))
	if isUniformCycle(solver.Outcome(a.Equilibrium)) {
		return p.words("stable"), err
	}
	return p.words("unstable"), err
}

// run simulates the statement's setting to its end.
func (p Printed) run(ctx context.Context, a *bifurcation.Analysis) (*dynamics.Solver, error) {
	solver, err := p.setting.StartContext(ctx, a.Equilibrium, dynamics.Options{End: p.end})
	if err != nil {
		return nil, err
	}
	return solver, solver.Advance(ctx, p.end)
}

func measureOutcome(ctx context.Context, p Printed, a *bifurcation.Analysis) (Comparison, error) {
	solver, err := p.run(ctx, a)
	if err != nil {
		return Comparison{}, err
	}
	o := solver.Outcome(a.Equilibrium)
	c := Comparison{PrintedText: strings.Join(p.values, ", mode "), ComputedText: string(o.Pattern)}
	if o.Mode >= 0 {
		c.ComputedText += fmt.Sprintf(", mode %d", o.Mode)
	}
	c.Standing = standing(c.PrintedText == c.ComputedText)
	return c, nil
}
