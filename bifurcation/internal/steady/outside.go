package steady

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics"
)

// OutsideRanges returns the equilibria that wider ranges would admit. A true
// density, which its equation keeps from falling below 0, must still be positive.
func OutsideRanges(ctx context.Context, system *dynamics.System) ([]Equilibrium, error) {
	given := newSpace(system)
	wide := space{species: slices.Clone(given.species)}
	copy(wide.scale[:], system.Scales())
	for i, species := range given.species {
		wide.species[i].Min, wide.species[i].Max = math.Inf(-1), math.Inf(1)
		if species.Positive() {
			wide.species[i].Min = 0
		}
	}
	// Once one species is signed, another that it feeds may be.
	for range wide.species {
		for i := range wide.species {
			if wide.fallsBelowZero(system, i) {
				wide.species[i].Min = math.Inf(-1)
			}
		}
	}
	if slices.Equal(wide.species, given.species) {
		return nil, nil
	}
	s := search{newton: newNewton(system, wide)}
	s.run(ctx, Thorough, nil)
	return slices.DeleteFunc(s.found, func(e Equilibrium) bool { return s.continuum || given.holds(e.State) }), ctx.Err()
}

func (sp *space) holds(u []float64) bool {
	for i, species := range sp.species {
		if u[i] < species.Min || u[i] > species.Max || (species.Positive() && u[i] == 0) {
			return false
		}
	}
	return true
}

// signSamples are the states at which a rate's sign is tried.
const signSamples = 32

// fallsBelowZero reports whether a species' rate can be negative where the
// species is 0, whatever it was before or is elsewhere.
func (sp *space) fallsBelowZero(system *dynamics.System, species int) bool {
	table := system.Terms()
	field, u := table.RateField(signSamples), make([]float64, len(sp.species))
	for j := range signSamples {
		sp.start(u, j)
		for k, t := range table.Terms {
			field.Input(k)[j] = u[t.Species]
		}
	}
	clear(field.Input(species)) // the first terms are the species themselves
	field.Run()
	return floats.Count(func(rate float64) bool { return rate < 0 }, field.Rate(species)) > 0
}
