package steady

import (
	"context"
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/internal/expr"
)

// OutsideRanges returns the equilibria that wider ranges would admit. A true
// density must still be positive.
func OutsideRanges(ctx context.Context, system *dynamics.System) ([]Equilibrium, error) {
	species := slices.Clone(system.Model().Species)
	for i := range species {
		if species[i].Max = math.Inf(1); species[i].Positive() {
			species[i].Min = 0
		} else {
			species[i].Min = math.Inf(-1)
		}
	}
	return searchBeyond(ctx, system, species)
}

// BelowZero returns the equilibria that are left out only because a species with no
// range is taken for a density, and may not be one.
func BelowZero(ctx context.Context, system *dynamics.System) ([]Equilibrium, error) {
	found, err := searchBeyond(ctx, system, slices.Clone(system.Model().Species))
	return slices.DeleteFunc(found, func(e Equilibrium) bool { return !e.belowZero() }), err
}

// searchBeyond returns the equilibria outside the model's own ranges, and within
// others. Of those, it opens each that is from 0 up, unless the species stays at 0
// once it is there.
//
// A species whose rate at 0 can be negative is no density. One that is only fed at 0
// may be a concentration, whose negative roots mean nothing, or a voltage. Its roots
// count if one could attract, with no pole of F between it and 0.
func searchBeyond(ctx context.Context, system *dynamics.System, species []dynamics.Species) ([]Equilibrium, error) {
	given, wide := space{species: system.Model().Species}, space{species: species}
	wide.takeScales(system)
	own := wide.signsAtZero(system)
	// Once one species is signed, another that it feeds may be.
	for signs := own; signs != [len(own)]signAtZero{}; signs = wide.signsAtZero(system) {
		for i := range species {
			if signs[i] != stays {
				species[i].Min = math.Inf(-1)
			}
		}
	}
	if slices.Equal(species, given.species) {
		return nil, nil
	}
	s := search{newton: newNewton(system, wide)}
	s.run(ctx, Thorough, nil)
	if s.continuum {
		return nil, ctx.Err()
	}
	found := slices.DeleteFunc(s.found, func(e Equilibrium) bool {
		box, inDoubt := make([]expr.Interval, len(species)), false
		for i, value := range e.State {
			box[i] = expr.Interval{Low: value, High: value}
			if value <= 0 && given.species[i].Positive() && own[i] != falls {
				box[i].High, inDoubt = 0, true
			}
		}
		return given.holds(e.State) || (inDoubt && !system.Terms().DefinedWithin(box))
	})
	attracts := func(e Equilibrium) bool { return !e.Saddle && e.belowZero() }
	if !slices.Contains(own[:], falls) && !slices.ContainsFunc(found, attracts) {
		found = slices.DeleteFunc(found, func(e Equilibrium) bool { return e.someDensity(func(u float64) bool { return u <= 0 }) })
	}
	return found, ctx.Err()
}

func (e Equilibrium) belowZero() bool { return e.someDensity(func(u float64) bool { return u < 0 }) }

// someDensity reports whether a test holds of some species that the model takes for a density.
func (e Equilibrium) someDensity(test func(value float64) bool) bool {
	for i, species := range e.System.Model().Species {
		if species.Positive() && test(e.State[i]) {
			return true
		}
	}
	return false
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

// signAtZero is what a species' equation does to it at 0.
type signAtZero int

const (
	stays signAtZero = iota
	// fed is for a rate that is positive though the species is 0 everywhere, and always was.
	fed
	// falls is for one that can be negative, whatever the species was before or is elsewhere.
	falls
)

// signsAtZero tries each density that has no range.
func (sp *space) signsAtZero(system *dynamics.System) (signs [dynamics.MaxSpecies]signAtZero) {
	table := system.Terms()
	point, u, values := table.Point(), make([]float64, len(sp.species)), make([]float64, len(table.Terms))
	clearOfRounding := func(i int, sign float64) bool {
		return sign*point.Rate(i) > 0 && sign*point.Rate(i) > point.Rounding()[i]
	}
	for j := range signSamples {
		sp.start(u, j)
		for k, t := range table.Terms {
			values[k] = t.Filter.Uniform() * u[t.Species]
		}
		for i, species := range sp.species {
			if signs[i] == falls || species.Min != 0 || !math.IsInf(species.Max, 1) {
				continue
			}
			was := u[i]
			values[i], u[i] = 0, 0 // the first terms are the species themselves
			if point.AtTerms(values); clearOfRounding(i, -1) {
				signs[i] = falls
			} else if j == 0 {
				if point.At(u); clearOfRounding(i, 1) {
					signs[i] = fed
				}
			}
			values[i], u[i] = was, was
		}
	}
	return signs
}
