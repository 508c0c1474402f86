package path_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"taustar/bifurcation/internal/path"
	"taustar/bifurcation/internal/spectrum"
	"taustar/dynamics"
)

// profile is a made-up state that is not uniform: the values a and 3a at two places, with
// a² = p. Its one root is a - 1, and its characteristic determinant 2a.
type profile struct {
	system *dynamics.System
	a      float64
}

func (s profile) System() *dynamics.System        { return s.system }
func (s profile) Unknowns() []float64             { return []float64{s.a, 3 * s.a} }
func (s profile) Means() []float64                { return []float64{2 * s.a} }
func (s profile) Distance(a, b []float64) float64 { return math.Abs(a[1] - b[1]) }
func (s profile) Roots() path.Roots               { return s }

func (s profile) Correct(system *dynamics.System, guess []float64) (path.State, bool) {
	return profile{system, math.Copysign(math.Sqrt(system.Value(0)), guess[0])}, system.Value(0) > 0
}

func (s profile) ModesToExamine() (int, bool) { return 1, true }
func (s profile) RunsAway() bool              { return false }
func (s profile) AtZero() (float64, float64)  { return 2 * s.a, 1 / (2 * s.a) }

func (s profile) Read(int) spectrum.Reading {
	if s.a > 1 {
		return spectrum.Reading{Unstable: 1}
	}
	return spectrum.Reading{}
}

func TestAPathNeedsOnlyAStateAndItsRoots(t *testing.T) {
	m, err := dynamics.ParseModel("own", []byte("parameters = { p = 0.25 }\n[species.u]\nreaction = 'p'\nrange = [-9, 9]"))
	if err != nil {
		t.Fatal(err)
	}
	s := m.System()
	findsNone := func(context.Context, *dynamics.System, path.State, bool) (path.State, error) { return nil, nil }
	p := path.Follow(t.Context(), s, profile{s, 0.5}, path.NewSpan(s, 0, -1, 4, 24), findsNone)
	found, err := p.Scan(t.Context(), path.AllEvents, path.State.Roots)
	if err != nil || len(found.Events) != 2 {
		t.Fatalf("the events are %+v, %v", found.Events, err)
	}
	fold, exchange := found.Events[0], found.Events[1]
	if fold.Kind != path.Fold || fold.Value != 0 || fold.Ends != -1 || exchange.Kind != path.Exchange || math.Abs(exchange.Value-1) > 1e-12 {
		t.Errorf("the events are %+v", found.Events)
	}
	want := []path.Stretch{{-1, 0, path.Absent}, {0, exchange.Value, path.Stable}, {exchange.Value, 4, path.Unstable}}
	if !slices.Equal(found.Stretches, want) {
		t.Errorf("the stretches are %v, want %v", found.Stretches, want)
	}
	if at, err := p.At(t.Context(), 2.25); err != nil || !slices.Equal(at.Unknowns(), []float64{1.5, 4.5}) {
		t.Errorf("at p = 2.25 the state is %v, %v", at, err)
	}
}
