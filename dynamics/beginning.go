package dynamics

import (
	"math"
	"slices"

	"taustar/dynamics/internal/cells"
	"taustar/dynamics/internal/spectral"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/expr"
	"taustar/internal/simd"
)

// beginning is a history as a run reads it: by fractions of the habitat, and
// from each species' floor.
type beginning struct {
	History
	system *System
	floors floors
	span   float64 // how far back it reaches
	// ownModes is the grid that the reactions need, once the history's is not.
	ownModes int
}

func (b *beginning) at(species int, t, fraction float64) float64 {
	value := b.At(species, max(t, -b.span), fraction*math.Pi*b.system.Length()) - b.floors.level[species]
	if math.Abs(value) < stepping.SmallestSize {
		return 0 // a denormal number has too few digits to follow
	}
	return value
}

// over bounds a species for t in an interval, and between two fractions. A history
// without bounds is only asked at the interval's start, and midway across.
func (b *beginning) over(species int, t, fractions expr.Interval) expr.Interval {
	width := math.Pi * b.system.Length()
	if b.bounds != nil {
		return b.bounds(species, t, expr.Interval{Low: width * fractions.Low, High: width * fractions.High})
	}
	value := b.At(species, t.Low, width*(fractions.Low+fractions.High)/2)
	return expr.Interval{Low: value, High: value}
}

// pulses returns, in order, the times at which some species has a narrow peak or dip.
func (b *beginning) pulses() (times []float64) {
	τ := b.span
	if b.Steady || τ == 0 {
		return nil
	}
	for i := range b.system.model.Species {
		inTime := curve{enclosing: b.bounds != nil, over: func(s expr.Interval) expr.Interval {
			return b.over(i, expr.Interval{Low: τ * (s.Low - 1), High: τ * (s.High - 1)}, expr.Interval{High: 1})
		}}
		for _, s := range inTime.peaks() {
			times = append(times, τ*(s-1))
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// profiles returns each species at time t.
func (b *beginning) profiles(t float64) []cells.Profile {
	list := make([]cells.Profile, len(b.system.model.Species))
	for i := range list {
		if b.even[i] || !b.system.model.hasSpace {
			value := b.at(i, t, 0.5)
			list[i] = cells.Profile{At: func(float64) float64 { return value }, Even: true}
			continue
		}
		inSpace := curve{enclosing: b.bounds != nil, over: func(s expr.Interval) expr.Interval {
			return b.over(i, expr.Interval{Low: t, High: t}, s)
		}}
		list[i] = cells.Profile{At: func(fraction float64) float64 { return b.at(i, t, fraction) }, Peaks: inSpace.peaks()}
	}
	return list
}

// series returns the profiles' cosine coefficients, and their largest relative
// miss between the grid points. It keeps a coarse grid if that is exact.
func series(profiles []cells.Profile, hasSpace bool) (u []float64, miss float64) {
	const exact = 1e-13
	grids := []int{1}
	if hasSpace {
		grids = []int{32, 256, 2048} // for a few cosines, for a smooth bump, and as fine as a run can go
	}
	for _, points := range grids {
		u, miss = make([]float64, len(profiles)*points), 0
		for i, profile := range profiles {
			miss = max(miss, fitSeries(u[i*points:][:points], profile))
		}
		if miss <= exact {
			break
		}
	}
	return u, miss
}

// fitSeries writes one profile's coefficients, which are 0 beforehand.
func fitSeries(coefficients Profile, profile cells.Profile) (miss float64) {
	if profile.Even {
		coefficients[0] = profile.At(0)
		return 0
	}
	values := make([]float64, len(coefficients))
	for j := range values {
		values[j] = profile.At(cosine.Point(j, len(values)) / math.Pi)
	}
	cosine.New(len(values)).Coefficients(coefficients, values)

	const checks = 67 // no multiple of a grid
	var sums [checks + 1]float64
	cosine.SumEvenly(sums[:], coefficients)
	for j, sum := range sums {
		miss = max(miss, math.Abs(sum-profile.At(float64(j)/checks)))
	}
	for _, peak := range profile.Peaks[:min(len(profile.Peaks), checks)] {
		miss = max(miss, math.Abs(coefficients.At(peak)-profile.At(peak)))
	}
	return miss / max(simd.Largest(coefficients), stepping.SmallestSize)
}

// cornerError is how far a series may miss a history. One that slopes at an end
// has a corner there, which diffusion soon rounds off.
const cornerError = 2e-3

// survey looks at the history before t = 0, at each delay, its pulses and midway.
// It sets the peaks, and returns how many modes it needs and whether a series suits it.
func (b *beginning) survey(p *stepping.Problem, pulses []float64) (modes int, smooth bool) {
	const mostPulses = 6
	if b.Steady || p.Delay == 0 {
		return 0, true
	}
	smooth = true
	times := append([]float64{-p.Delay / 2}, pulses[:min(len(pulses), mostPulses)]...)
	for _, lag := range p.Lags {
		times = append(times, -lag)
	}
	for _, t := range times {
		u, miss := series(b.profiles(t), p.HasSpace)
		p.Measure(u)
		modes = max(modes, spectral.PointsFor(p, u))
		if miss > cornerError {
			modes, smooth = cells.MaxCells, false
		}
	}
	return modes, smooth
}
