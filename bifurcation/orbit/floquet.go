package orbit

import (
	"cmp"
	"context"
	"errors"
	"math/cmplx"
	"slices"

	"taustar/dynamics"
	"taustar/internal/memory"
)

// The reasons why an orbit's multipliers can be unknown.
var (
	ErrTooManyModes        = errors.New("too many modes could disturb it")
	ErrTooStiff            = errors.New("the reactions are too stiff for its period")
	ErrNoTrivialMultiplier = errors.New("no multiplier comes out as 1")
	ErrClustered           = errors.New("too many multipliers lie close together")
	ErrBackwardFlux        = errors.New("its transport runs backward somewhere, so that infinitely many modes grow")
	ErrDelayedFlux         = errors.New("its delayed flux may outweigh diffusion, so that infinitely many modes grow")
)

const (
	// The grid for a disturbance has minPlaces to maxPlaces points: two more
	// than the modes that matter, and than up to maxExcited that the orbit drives.
	minPlaces, maxPlaces, sparePlaces, maxExcited = 4, 96, 2, 32
	// A period has at least minSteps, and stepsPerHarmonic for the orbit's last
	// harmonic. The steps are stable while step·rate < stableStep.
	minSteps, stepsPerHarmonic, stableStep = 160, 10, 0.3
	// The step is halved for accuracy, at most twice, while steps × places stays
	// within maxStepValues.
	stepAttempts, maxStepValues = 3, 2_000_000
	// Multipliers are rejected if the trivial one is off by more than worstAccuracy.
	// Beside one above hugeMultiplier the check cannot be sharp.
	worstAccuracy, hugeMultiplier = 0.01, 10
)

// multipliers returns the largest Floquet multipliers, by falling modulus.
func (p *problem) multipliers(ctx context.Context, system *dynamics.System, s series, accuracy float64) (found []complex128, err error) {
	places, fastest, err := p.floquetGrid(ctx, system, s)
	if err != nil {
		return nil, err
	}
	steps := max(minSteps, stepsPerHarmonic*s.harmonics, int(min(s.period()*fastest/stableStep, 2*maxStepValues)))
	periodsKept := max(1, 2*system.LongestDelay()/s.period())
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
// could disturb it, and the fastest rate that the steps must resolve.
func (p *problem) floquetGrid(ctx context.Context, system *dynamics.System, s series) (places int, fastest float64, err error) {
	own := max(s.modes*s.stride, 1)
	if !system.Model().HasSpace() {
		return 1, p.survey(ctx, system, s, 1).fastest(1), nil
	}
	places = max(own, p.modesThatMatter(system)+sparePlaces, minPlaces)
	if places > maxPlaces {
		return 0, 0, ErrTooManyModes
	}
	rates := p.survey(ctx, system, s, own)
	if rates.runsBackward() {
		return 0, 0, ErrBackwardFlux
	}
	bound := rates.bound()
	if bound.delayedFluxMayWin() {
		return 0, 0, ErrDelayedFlux
	}
	places = max(places, bound.excited(maxExcited)+sparePlaces)
	return places, rates.fastest(places), nil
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
