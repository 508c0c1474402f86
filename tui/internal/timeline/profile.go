package timeline

import (
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// Profile is a species at evenly spaced places, both ends included. Without
// space it has one value.
type Profile []float64

// At returns the value a fraction of the way across the habitat.
func (p Profile) At(fraction float64) float64 {
	last := len(p) - 1
	at := min(max(fraction, 0), 1) * float64(last)
	j := int(at)
	if j == last {
		return p[j]
	}
	return p[j] + (at-float64(j))*(p[j+1]-p[j])
}

// ends returns the values at the two ends, where every mode has its full size.
func (p Profile) ends() [2]float64 { return [2]float64{p[0], p[len(p)-1]} }

// sharp reports whether the profile bends more than the first few cosines do.
func (p Profile) sharp(extent chart.Range) bool {
	const gentle, rounding = 0.01, 1e-9 // of its extent, and of its size
	least := max(gentle*extent.Span(), rounding*max(-extent.Low, extent.High))
	for j := 1; j+1 < len(p); j++ {
		if math.Abs(p[j-1]-2*p[j]+p[j+1]) > least {
			return true
		}
	}
	return false
}

// standout returns the place of the boldest peak or trough within reach of a
// place, or else that place. Sampled there, a narrow patch is not passed over.
func (p Profile) standout(fraction, reach float64) float64 {
	last := len(p) - 1
	if last == 0 {
		return fraction
	}
	// With no flux, the profile goes on beyond each end as its mirror image.
	mirrored := func(at float64) float64 { return p.At(1 - math.Abs(1-math.Abs(at))) }
	gaps := float64(last)
	place, boldest := fraction, math.Inf(-1)
	for j := max(int(math.Ceil((fraction-reach)*gaps)), 0); j <= min(int((fraction+reach)*gaps), last); j++ {
		before, after := p[max(j-1, 1-j)], p[min(j+1, 2*last-j-1)]
		isPeak, isTrough := p[j] > before && p[j] >= after, p[j] < before && p[j] <= after
		if !isPeak && !isTrough {
			continue
		}
		left, right := mirrored(fraction-reach), mirrored(fraction+reach)
		beyondEdges := max(p[j]-max(left, right), min(left, right)-p[j])
		if beyondEdges > boldest {
			place, boldest = float64(j)/gaps, beyondEdges
		}
	}
	return place
}

// Sampler takes profiles from a solver, at so many places.
type Sampler struct {
	Places int
	fine   Profile
}

// Profiles returns each of so many species at the solver's present time. On a
// grid finer than the places, each gets any peak or trough that lies nearest to it.
func (s *Sampler) Profiles(solver *dynamics.Solver, species int) []Profile {
	const mostPerPlace = 16 // beyond this, sampling would cost more than solving
	_, points := solver.Work()
	gaps := s.Places - 1
	perPlace := min((points-1)/s.Places+1, mostPerPlace)
	count := max(perPlace, 1)*gaps + 1
	if len(s.fine) != count {
		s.fine = make(Profile, count)
	}
	profiles := make([]Profile, species)
	for i := range profiles {
		solver.Sample(i, s.fine)
		profiles[i] = s.fine.thinned(s.Places)
	}
	return profiles
}

// thinned returns a copy with fewer places, or as many. The ends keep their own values.
func (p Profile) thinned(places int) Profile {
	if places == len(p) {
		return slices.Clone(p)
	}
	thin, gap := make(Profile, places), 1/float64(places-1)
	for j := range thin {
		thin[j] = p.At(p.standout(float64(j)*gap, gap/2))
	}
	thin[0], thin[places-1] = p[0], p[len(p)-1]
	return thin
}
