package orbit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"taustar/dynamics"
)

const (
	// listed is how many multipliers are wanted, beside any unstable ones.
	listed        = 8
	maxArnoldi    = 150
	maxPlaces     = 96
	maxStepValues = 2_000_000 // steps × places
)

// multipliers returns the largest Floquet multipliers, by falling modulus.
func (p *problem) multipliers(ctx context.Context, s series, accuracy float64) ([]complex128, error) {
	system, err := p.at(s.tau())
	if err != nil {
		return nil, err
	}
	places, fastest := p.floquetGrid(system, s)
	if places > maxPlaces {
		return nil, errors.New("too many modes could disturb it")
	}
	steps := max(160, 10*s.harmonics, int(min(2*math.Pi/s.omega()*fastest/0.3, 1e9)))
	var found []complex128
	for range 3 {
		if float64(steps*places)*max(1, s.tau()*s.omega()/math.Pi) > maxStepValues {
			break
		}
		if found, err = largestEigenvalues(ctx, p.monodromy(system, s, places, steps)); err != nil || offOne(found) < accuracy {
			return found, err
		}
		steps *= 2
	}
	if found == nil {
		return nil, errors.New("the reactions are too stiff for its period")
	}
	// Beside a huge multiplier, or a second one at 1, the check cannot be sharp.
	if offOne(found) > 0.01 && cmplx.Abs(found[0]) < 10 {
		return nil, errors.New("no multiplier comes out as 1")
	}
	return found, nil
}

// floquetGrid returns how many points hold both the orbit and every mode that
// could disturb it, and the fastest rate of the reactions along it.
func (p *problem) floquetGrid(system *dynamics.System, s series) (places int, fastest float64) {
	const steps = 64
	places = max(s.modes*s.stride, 1)
	slopes, partials := p.sample(system, s, places, steps), system.Partials()
	var push [dynamics.MaxSpecies]float64 // over time, at the worst place
	for n := range steps {
		var rows, worst [dynamics.MaxSpecies]float64
		for k, partial := range partials {
			values := slopes[(n*len(partials)+k)*places:][:places]
			size := max(slices.Max(values), -slices.Min(values)) * p.scale[partial.Column] / p.scale[partial.Row]
			if rows[partial.Row] += size; partial.By == dynamics.Now && partial.Row == partial.Column {
				worst[partial.Row] += slices.Max(values)
			} else if !partial.By.Averaged() {
				worst[partial.Row] += size
			}
		}
		for i := range push {
			push[i] += worst[i] / steps
		}
		fastest = max(fastest, slices.Max(rows[:]))
	}
	if !system.Model().HasSpace() {
		return 1, fastest
	}
	places = max(places, p.linearModes+2, 4)
	for i := range s.species {
		if d := system.Damping(i, 1); d > 0 && push[i] > 0 {
			places = max(places, int(min(math.Sqrt(push[i]/d), 32))+2)
		}
	}
	return places, fastest
}

// trivial returns the index of the multiplier nearest to 1, which belongs to a
// shift along the orbit.
func trivial(multipliers []complex128) int {
	nearest := slices.MinFunc(multipliers, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-1), cmplx.Abs(b-1)) })
	return slices.Index(multipliers, nearest)
}

func offOne(multipliers []complex128) float64 {
	return cmplx.Abs(multipliers[trivial(multipliers)] - 1)
}

func largestEigenvalues(ctx context.Context, m *monodromy) ([]complex128, error) {
	random, start := rand.New(rand.NewPCG(1, 1)), make([]float64, m.size())
	for i := range start {
		start[i] = random.NormFloat64()
	}
	space := newArnoldi(m.apply, start)
	for k := 1; k <= maxArnoldi && ctx.Err() == nil; k++ {
		column := space.extend()
		exhausted := !(column[k] > 1e-13) || k == m.size()
		if !exhausted && (k < 12 || k%(3+k/30*3) != 0) {
			continue
		}
		if values, ok := ritzValues(space); ok {
			return values, nil
		} else if exhausted {
			break
		}
	}
	return nil, cmp.Or(ctx.Err(), errors.New("too many multipliers lie close together"))
}

// ritzValues returns the converged estimates, and whether they include all that matter.
func ritzValues(space *arnoldi) (values []complex128, enough bool) {
	k := len(space.columns)
	h := mat.NewDense(k, k, nil)
	for j, column := range space.columns {
		for i, entry := range column[:min(len(column), k)] {
			h.Set(i, j, entry)
		}
	}
	var e mat.Eigen
	if sum := mat.Sum(h); math.IsNaN(sum) || math.IsInf(sum, 0) || !e.Factorize(h, mat.EigenRight) {
		return nil, false
	}
	var vectors mat.CDense
	e.VectorsTo(&vectors)
	all, order := e.Values(nil), make([]int, k)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(cmplx.Abs(all[j]), cmplx.Abs(all[i])) })
	for _, i := range order {
		size := cmplx.Abs(all[i])
		paired := imag(all[i]) < 0 // with the one before
		if !paired && len(values) > 0 && (size < 1e-4 || (len(values) >= listed && size < 0.95)) {
			break
		}
		if !paired && space.columns[k-1][k]*cmplx.Abs(vectors.At(k-1, i)) > 1e-7*max(size, 0.1) {
			return values, len(values) >= listed/2 && size < 0.4
		}
		values = append(values, all[i])
	}
	return values, true
}
