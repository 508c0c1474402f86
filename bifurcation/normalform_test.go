package bifurcation_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// The values come from a separate program, with symbolic derivatives. Each is c1 or the cubic coefficient.
func TestNormalFormsWithEveryTermMatchTheReference(t *testing.T) {
	for name, c := range map[string]struct {
		model string
		span  bifurcation.Span
		want  []complex128
	}{
		"gauss":  {schoolingWith("gauss"), bifurcation.Span{Parameter: "tau", From: 0.5, To: 25}, []complex128{-0.377092094 + 0.115263105i, -1.59041147 - 1.46675643i}},
		"tophat": {tophatModel, bifurcation.Span{Parameter: "d", From: 0.001, To: 0.005}, []complex128{-0.0609405854, -0.0731814688}},
		"memory": {memoryModel, bifurcation.Span{Parameter: "tau", From: 0.5, To: 12}, []complex128{-0.961801474 - 0.0631724904i, -1.52084623 + 0.276527404i}},
		"taxis":  {taxisModel, bifurcation.Span{Parameter: "c", From: 2, To: 6}, []complex128{0.451931424, 0.328301627}},
		"two delays": {twoDelays, bifurcation.Span{Parameter: "tau2", From: 0.1, To: 3},
			[]complex128{0.967922016 - 1.85628188i, -1.35111121 - 7.69493181i, -4.89595627 + 0.370833802i, -2.33905502 + 1.43381919i}},
		"neurons": {twoNeurons, bifurcation.Span{Parameter: "a", From: 0.1, To: 2}, []complex128{-0.559812562 + 0.0870540124i}},
	} {
		events := pathAlong(t, system(t, c.model, nil), c.span.Parameter, c.span.From, c.span.To).Events
		if len(events) != len(c.want) {
			t.Fatalf("%s has %d events", name, len(events))
		}
		for i, e := range events {
			f := formOf(t, e)
			near(t, name+": the relative error", cmplx.Abs(f.cubic/c.want[i]-1), 0, 1e-7)
			if f.undecided != "" || f.speed*float64(e.Direction) <= 0 || (f.othersUnstable == 0) != e.Turns {
				t.Errorf("%s, at %g: %+v", name, e.Value, f)
			}
		}
	}
}

// onsetForm is what a Hopf and a Turing form have in common: z' = speed·s·z + cubic·z|z|², in the real parts.
type onsetForm struct {
	cubic          complex128
	speed          float64
	shape          []complex128
	undecided      string
	othersUnstable int
}

func formOf(t *testing.T, e bifurcation.Event) onsetForm {
	t.Helper()
	o := e.Onset(t.Context())
	if f := o.Hopf; f != nil {
		return onsetForm{f.C1, real(f.DLambda), f.Shape, f.Undecided, f.OthersUnstable}
	}
	if o.Turing == nil {
		t.Fatalf("no normal form at %+v", e)
	}
	f := onsetForm{complex(o.Turing.Cubic, 0), o.Turing.DLambda, nil, o.Turing.Undecided, o.Turing.OthersUnstable}
	for _, q := range o.Turing.Shape {
		f.shape = append(f.shape, complex(q, 0))
	}
	return f
}

// DDE-BifTool prints these for the two neurons.
func TestDoubleHopfFormWithTwoDelaysAgreesWithDDEBifTool(t *testing.T) {
	s := system(t, twoNeurons, values{"a": 0.20729627, "tau": 8.6340742})
	f, err := bifurcation.DoubleHopfAt(t.Context(), s, []float64{0, 0}, [2]int{}, [2]float64{0.32871541, 0.91571159}, [2]string{"a", "tau"})
	if err != nil || f.Undecided != "" {
		t.Fatal(f, err)
	}
	near(t, "θ", f.Theta, 1.0605, 1e-4)
	near(t, "δ", f.Delta, 3.7719, 1e-4)
}

// Each run starts a fifth below the predicted amplitude, and has time to make up that gap.
func TestNormalFormsPredictTheAmplitudeAtRandomValues(t *testing.T) {
	const draws = 2
	for name, c := range map[string]struct {
		model  string
		span   bifurcation.Span
		varied []string
		size   float64 // of z
	}{
		"laplace": {schoolingWith("laplace"), bifurcation.Span{Parameter: "tau", From: 1, To: 40}, []string{"alpha", "beta", "w"}, 0.015},
		"tophat":  {tophatModel, bifurcation.Span{Parameter: "d", From: 0.001, To: 0.01}, []string{"w", "l"}, 0.04},
		"memory":  {memoryModel, bifurcation.Span{Parameter: "m", From: 1, To: 8}, []string{"tau", "l"}, 0.025},
		"cross-diffusion": {spatial("c = 1, b = 3, l = 1.5", "u; 1; 2 - (b + 1)*u + u^2*v", "v; 8; b*u - u^2*v + c*dxx(u*v)"),
			bifurcation.Span{Parameter: "b", From: 1, To: 4.5}, []string{"c", "l"}, 0.08},
		"neurons": {twoNeurons, bifurcation.Span{Parameter: "a", From: 0.1, To: 2}, []string{"tau"}, 0.035},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(1, 1))
			for range draws {
				s := system(t, c.model, nil)
				for _, parameter := range c.varied {
					i, _ := s.Model().FindParameter(parameter)
					s = with(t, s, values{parameter: s.Value(i) * (0.9 + 0.2*random.Float64())})
				}
				e, ok := pathAlong(t, s, c.span.Parameter, c.span.From, c.span.To).Threshold(c.span.From)
				if !ok {
					t.Fatal("the verdict never turns")
				}
				f := formOf(t, e)
				growth := -real(f.cubic) * c.size * c.size
				if growth <= 0 {
					t.Fatalf("the onset is not gentle: %+v", f)
				}
				want := c.size
				if e.Kind == bifurcation.HopfEvent {
					want *= 2
				}
				s = with(t, s, values{e.Parameter: e.Value + growth/f.speed})
				near(t, "amplitude", settledAmplitude(t, s, e, f.shape, 0.8*want, 2.5/growth), want, 0.03*want)
			}
		})
	}
}

// settledAmplitude runs from an event's own wave, and measures the first species in its mode.
func settledAmplitude(t *testing.T, s *dynamics.System, e bifurcation.Event, shape []complex128, first, end float64) float64 {
	t.Helper()
	rest, points := analyze(t, s).Equilibrium, 8
	if e.Kind == bifurcation.TuringEvent {
		points = 32 // a pattern's steps are long, and its modes higher
	}
	solver, err := dynamics.NewSolver(s, dynamics.History{At: func(i int, time, x float64) float64 {
		return rest[i] + first*real(shape[i]*cmplx.Rect(1, e.Omega*time))*math.Cos(float64(e.Mode)*x/s.Length())
	}}, dynamics.Options{Tolerance: 1e-5, Points: points})
	if err == nil {
		err = solver.Advance(t.Context(), end)
	}
	if err != nil {
		t.Fatal(err)
	}
	if e.Kind == bifurcation.HopfEvent {
		return solver.Outcome(nil).Amplitude
	}
	// Half the gap between a crest and a trough is free of the even harmonics.
	pattern := solver.Profile(0, nil)
	return (pattern.At(0) - pattern.At(1/float64(e.Mode))) / 2
}
