package bifurcation_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/presets"
)

// In maturing, τ is also a coefficient, and on a long habitat each delay has hundreds of modes.
const maturing = `[parameters]
m = 0.05
l = 1
tau = 3
[species.u]
diffusion = 0.1
reaction = "u*(1 - mean(u)) - u*v/(1 + u)"
[species.v]
diffusion = 0.3
reaction = "1.2*exp(-m*tau)*u(t-tau)*v(t-tau)/(1 + u(t-tau)) - 0.2*v"`

// foodRing has six species, each of which needs the general method for crossings.
func foodRing() string {
	var model strings.Builder
	model.WriteString("[parameters]\nl = 1\ntau = 3\n")
	for i, name := range "abcdef" {
		fmt.Fprintf(&model, "[species.%c]\ndiffusion = 0.1\nreaction = '%[1]c*(2.5 - %[1]c - 1.5*%c(t-tau))'\n", name, "fabcde"[i])
	}
	return model.String()
}

// computations has each kind of long work, on a habitat of some length.
func computations(t testing.TB, length float64) map[string]func(context.Context) error {
	slow, ring := system(t, maturing, values{"l": length}), system(t, foodRing(), values{"l": 1 + length/20})
	herd, longDelay := analyze(t, system(t, "herd", values{"l": length})), analyze(t, system(t, foodRing(), values{"tau": length / 5}))
	cycle := analyze(t, system(t, "cooperation", values{"l": 1 + length/100, "d1": 0.1 + length/500}))
	preset := presets.Preset{Model: presets.Model{Model: slow.Model()}, System: slow}
	rates := axis("r", 1, 3, 5)
	return map[string]func(context.Context) error{
		"equilibria": func(ctx context.Context) error {
			_, err := bifurcation.EquilibriaContext(ctx, ring)
			return err
		},
		"six species": func(ctx context.Context) error {
			_, err := bifurcation.AnalyzeContext(ctx, ring, []float64{1, 1, 1, 1, 1, 1})
			return err
		},
		"study": func(ctx context.Context) error {
			_, err := preset.StudyContext(ctx, presets.Study{})
			return err
		},
		"normal form": func(ctx context.Context) error {
			_, err := herd.HopfContext(ctx, herd.Crossings[0])
			return err
		},
		"roots": func(ctx context.Context) error {
			_, err := longDelay.Roots(ctx)
			return err
		},
		"sweep": func(ctx context.Context) error {
			_, err := bifurcation.Sweep(ctx, herd.System, herd.Equilibrium, rates, nil)
			return err
		},
		"plane": func(ctx context.Context) error {
			_, err := bifurcation.SweepPlane(ctx, herd.System, herd.Equilibrium, rates, axis("d1", 1, 2, 3), bifurcation.PlaneOptions{Workers: 1})
			return err
		},
		"modes": func(ctx context.Context) error {
			_, err := orbit.ModesContext(ctx, herd, 2)
			return err
		},
		"orbits": func(ctx context.Context) error {
			_, err := orbit.Trace(ctx, cycle, []int{1}, cycle.Modes[1].Crossings[0].Tau*(1+length/500))
			return err
		},
	}
}

// endsAfter is a context that is cancelled once Err has been called so many times.
type endsAfter struct {
	context.Context
	calls, limit int
}

func (c *endsAfter) Err() error {
	c.calls++
	if c.calls > c.limit {
		return context.Canceled
	}
	return nil
}

func TestEveryComputationStopsWhereverItIsCancelled(t *testing.T) {
	for name, compute := range computations(t, 2) {
		whole := &endsAfter{Context: t.Context(), limit: 1 << 30}
		if err := compute(whole); err != nil || whole.calls < 3 {
			t.Fatalf("%s: %v, after %d looks at the context", name, err, whole.calls)
		}
		for eighths := range 8 {
			ctx := &endsAfter{Context: t.Context(), limit: whole.calls * eighths / 8}
			const unwinding = 30
			if err := compute(ctx); !errors.Is(err, context.Canceled) || ctx.calls > ctx.limit+unwinding {
				t.Errorf("%s, cancelled after %d of %d looks: %v, after %d", name, ctx.limit, whole.calls, err, ctx.calls)
			}
		}
	}
}

// stopwatch is a context that times the gaps between calls of Err.
type stopwatch struct {
	context.Context
	last    time.Time
	longest time.Duration
}

func (c *stopwatch) Err() error {
	c.longest = max(c.longest, time.Since(c.last))
	c.last = time.Now()
	return c.Context.Err()
}

// BenchmarkCancellation reports the longest wait for a cancellation to be seen.
// Each computation is cut off after three seconds.
func BenchmarkCancellation(b *testing.B) {
	for name, compute := range computations(b, 500) {
		b.Run(name, func(b *testing.B) {
			watch := &stopwatch{}
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), 3*time.Second)
				watch.Context, watch.last = ctx, time.Now()
				if err := compute(watch); err != nil && watch.Err() == nil {
					b.Fatal(err)
				}
				_ = watch.Err() // the last gap counts too
				cancel()
			}
			b.ReportMetric(watch.longest.Seconds()*1000, "ms/gap")
		})
	}
}
