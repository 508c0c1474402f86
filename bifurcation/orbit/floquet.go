package orbit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"taustar/dynamics"
	"taustar/internal/memory"
	"taustar/internal/term"
)

// The reasons why an orbit's multipliers can be unknown.
var (
	ErrTooManyModes        = errors.New("too many modes could disturb it")
	ErrTooStiff            = errors.New("the reactions are too stiff for its period")
	ErrNoTrivialMultiplier = errors.New("no multiplier comes out as 1")
	ErrClustered           = errors.New("too many multipliers lie close together")
)

const (
	// The grid for a disturbance has minPlaces to maxPlaces points: two more
	// than the modes that matter, and than up to maxExcited that the orbit drives.
	minPlaces, maxPlaces, sparePlaces, maxExcited = 4, 96, 2, 32
	// A period has at least minSteps, and stepsPerHarmonic for the orbit's last
	// harmonic. The extrapolated reaction is stable while step·rate < stableStep.
	minSteps, stepsPerHarmonic, stableStep = 160, 10, 0.3
	// The step is halved for accuracy, at most twice, while steps × places stays
	// within maxStepValues.
	stepAttempts, maxStepValues = 3, 2_000_000
	// Multipliers are rejected if the trivial one is off by more than worstAccuracy.
	// Beside one above hugeMultiplier the check cannot be sharp.
	worstAccuracy, hugeMultiplier = 0.01, 10
	// surveySteps are enough to find the largest rates along an orbit.
	surveySteps = 64
)

// multipliers returns the largest Floquet multipliers, by falling modulus.
func (p *problem) multipliers(ctx context.Context, system *dynamics.System, s series, accuracy float64) (found []complex128, err error) {
	places, fastest := p.floquetGrid(ctx, system, s)
	if places > maxPlaces {
		return nil, ErrTooManyModes
	}
	steps := max(minSteps, stepsPerHarmonic*s.harmonics, int(min(s.period()*fastest/stableStep, 2*maxStepValues)))
	periodsKept := 1.0
	for k, table := 0, system.Terms(); k < len(table.Terms); k++ {
		periodsKept = max(periodsKept, 2*table.Lag(k)/s.period())
	}
	stopped := ErrTooStiff
	for range stepAttempts {
		if float64(steps*places)*periodsKept > maxStepValues {
			break
		}
		finer, err := p.multipliersOn(ctx, system, s, places, steps)
		if errors.Is(err, memory.ErrOverLimit) || errors.Is(err, ErrTooMuchWork) {
			stopped = err // a coarser result stands, with its own accuracy
			break
		}
		if err != nil || trivialError(finer) < accuracy {
			return finer, err
		}
		found, steps = finer, 2*steps
	}
	if found == nil {
		return nil, stopped
	}
	if trivialError(found) > worstAccuracy && cmplx.Abs(found[0]) < hugeMultiplier {
		return nil, ErrNoTrivialMultiplier
	}
	return found, nil
}

func (p *problem) multipliersOn(ctx context.Context, system *dynamics.System, s series, places, steps int) ([]complex128, error) {
	m, err := p.monodromy(ctx, system, s, places, steps)
	if err != nil {
		return nil, err
	}
	return largestEigenvalues(ctx, m)
}

// floquetGrid returns how many points hold both the orbit and every mode that
// could disturb it, and the fastest rate of the reactions along it.
func (p *problem) floquetGrid(ctx context.Context, system *dynamics.System, s series) (places int, fastest float64) {
	places = max(s.modes*s.stride, 1)
	if places > maxPlaces {
		return places, 0
	}
	growth, fastest := p.surveyRates(ctx, system.Terms(), s, places)
	if !system.Model().HasSpace() {
		return 1, fastest
	}
	places = max(places, p.modesThatMatter(system)+sparePlaces, minPlaces)
	for i := range s.species {
		if d := system.Damping(i, 1); d > 0 && growth[i] > 0 {
			places = max(places, int(min(math.Sqrt(growth[i]/d), maxExcited))+sparePlaces)
		}
	}
	return places, fastest
}

// surveyRates bounds, by Gershgorin's discs, how fast each species can grow in
// a mode above 0: on average over the period, at the worst place. It also
// returns the largest rate of all.
func (p *problem) surveyRates(ctx context.Context, table term.Table, s series, places int) (growth [term.MaxSpecies]float64, fastest float64) {
	slopes := p.slopesAlong(ctx, table, s, places, surveySteps)
	for n := range surveySteps {
		var rowSizes [term.MaxSpecies]float64
		for k, partial := range table.Partials {
			values, by := slopes[(n*len(table.Partials)+k)*places:][:places], table.Terms[partial.Term]
			size := max(slices.Max(values), -slices.Min(values))
			rowSizes[partial.Row] += size
			if by == term.Plain(partial.Row) {
				growth[partial.Row] += slices.Max(values) / surveySteps
			} else {
				growth[partial.Row] += size * cmplx.Abs(table.Spatial(partial.Term, 1)) / surveySteps
			}
		}
		fastest = max(fastest, slices.Max(rowSizes[:]))
	}
	return growth, fastest
}

// trivial returns the index of the multiplier nearest to 1, which belongs to a
// shift along the orbit.
func trivial(multipliers []complex128) int {
	nearest := slices.MinFunc(multipliers, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-1), cmplx.Abs(b-1)) })
	return slices.Index(multipliers, nearest)
}

func trivialError(multipliers []complex128) float64 {
	return cmplx.Abs(multipliers[trivial(multipliers)] - 1)
}
