package dynamics

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"taustar/dynamics/input"
	"taustar/internal/cosine"
)

// DefaultTolerance is the accuracy that a [Solver] aims for unless told otherwise.
const DefaultTolerance = 1e-4

const defaultMemory = 1 << 30

// Options tune a [Solver]. The zero value is a good choice.
type Options struct {
	// Tolerance is the error aimed for over some tens of cycles, relative to
	// each species' size. It sets both the grid and the step.
	Tolerance float64
	// End is when the run will stop, if that is known. With it, a run that could
	// not finish is stopped early.
	End float64
	// Memory limits the bytes spent on the past. The default is 1 GiB.
	Memory int
	// Points and Step, if not zero, fix the grid and the time step.
	Points int
	Step   float64
}

// Solver follows a system through time, by cosine collocation in space and a
// fourth-order exponential method in time. Its memory depends on τ, and not on
// the length of the run. It is not safe for concurrent use.
type Solver struct {
	grid
	system  *System
	options Options
	species int
	tau     float64

	first   *System // the system that the history belongs to
	history History
	initial [][]float64 // the history at t = 0, finely resolved
	past    past
	guess   piece // stands for the step being tried, when that is longer than τ

	now      float64 // the caller's time, within the last step
	t        float64 // the end of the last step
	stale    bool    // the rate and slope no longer belong to the state
	rung     int
	lastStep float64 // 0 just after a restart
	kinks    []float64
	nextKink float64
	fault    *fault
	failed   error

	size, depth, peak [MaxSpecies]float64
	startSize         float64
	speed, nextSpeed  float64 // of the state, relative to its size

	leastPoints, quietSteps, patience int
	steps, stiffSteps, stiffSpecies   int
	badProspects                      int
	watchedAt                         float64

	record   record
	warnings []Warning
}

// NewSolver starts a run at t = 0.
func NewSolver(system *System, history History, options Options) (*Solver, error) {
	options.Tolerance = cmp.Or(options.Tolerance, DefaultTolerance)
	options.Memory = cmp.Or(options.Memory, defaultMemory)
	if !(options.Tolerance >= 1e-12 && options.Tolerance <= 0.1) {
		return nil, input.Refuse(fmt.Sprintf("a tolerance of %g is out of range; use one from 1e-12 to 0.1", options.Tolerance))
	}
	if options.Points < 0 || options.Points > MaxModes || !(options.Step >= 0) {
		return nil, input.Refuse("a fixed grid needs from 1 to 2,000 points, and a fixed step must be positive")
	}
	s := &Solver{
		system: system, first: system, options: options, history: history,
		species: len(system.model.Species), tau: system.Tau(), rung: firstRung, kinks: []float64{0}, patience: 16,
	}
	u := history.sample(system)
	s.initial = slices.Collect(slices.Chunk(u, len(u)/s.species))
	s.measureSizes(u)
	s.startSize = max(largest(s.size[:]), 1)
	s.regrid(u, s.pointsFor(u))
	if err := s.checkMemory(0); err != nil {
		return nil, err
	}
	return s, nil
}

// pointsFor returns the coarsest grid that suits the system and resolves u.
func (s *Solver) pointsFor(u []float64) int {
	have := len(u) / s.species
	mean := make([]float64, s.species)
	for i := range mean {
		mean[i] = u[i*have]
	}
	s.leastPoints = s.fewestPoints(mean)
	if s.leastPoints == 1 {
		return 1
	}
	if s.options.Points > 0 {
		return s.options.Points
	}
	for _, points := range gridSizes {
		if points < s.leastPoints {
			continue
		}
		if share, _ := s.tail(u, min(points, have)); points >= have || share <= s.options.Tolerance {
			return points
		}
	}
	return MaxModes
}

// Advance runs on to time t. If the context ends first it returns the context's
// error, and may be called again. Any other error is final; it is a [*Failure]
// unless a limit was passed.
func (s *Solver) Advance(ctx context.Context, t float64) error {
	for s.failed == nil && s.t < t {
		if s.steps%8 == 0 && ctx.Err() != nil {
			s.now = s.t
			return ctx.Err()
		}
		s.failed = s.step()
	}
	s.now = max(s.now, min(t, s.t))
	return s.failed
}

// Time returns how far the run has come.
func (s *Solver) Time() float64 { return s.now }

// Work returns the number of steps taken, and the present number of grid points.
func (s *Solver) Work() (steps, points int) { return s.steps, s.points }

// Profile returns a species at the present time, reusing dst if it has room.
func (s *Solver) Profile(species int, dst Profile) Profile {
	if s.now == s.t {
		return append(dst[:0], s.of(species, s.u)...)
	}
	last := s.past.last()
	dst = slices.Grow(dst[:0], last.points)[:last.points]
	last.at(dst, species, s.now)
	return dst
}

// rewind drops the part of the last step that lies beyond the caller's time,
// and marks a kink there.
func (s *Solver) rewind() {
	if s.now < s.t {
		for i := range s.species {
			s.past.last().at(s.of(i, s.u), i, s.now)
		}
		s.t = s.now
	}
	const remembered = 8 // error control copes with older ones, at more cost
	s.kinks = append(s.kinks[max(0, len(s.kinks)-remembered):], s.t)
	s.record.begin(s.t)
	s.restart()
}

// Change carries on from the present state with other parameter values, or the
// other variant. The system must be of the same model. If τ grows beyond twice
// its old value, the oldest state kept stands in for the time before it.
func (s *Solver) Change(system *System) error {
	if system.model != s.system.model {
		return input.Refuse("a run cannot change its model; start a new one")
	}
	s.rewind()
	s.system, s.tau = system, system.Tau()
	s.regrid(s.u, max(s.points, s.pointsFor(s.u)))
	return nil
}

// Disturb adds a ripple in one mode to the first species. A density is
// multiplied by 1 + share·cos(nx/l), and so stays positive.
func (s *Solver) Disturb(mode int, share float64) error {
	if mode < 0 || mode >= MaxModes/2 || (mode > 0 && !s.system.model.hasSpace) {
		return input.Refuse(fmt.Sprintf("this model has no mode %d to disturb", mode))
	}
	s.rewind()
	if at, _ := slices.BinarySearch(gridSizes, 2*mode+2); mode > 0 && gridSizes[at] > s.points && s.options.Points == 0 {
		s.regrid(s.u, gridSizes[at])
	}
	u := s.of(0, s.u)
	s.transform.Values(s.values, u)
	for j, value := range s.values {
		if !s.system.model.Species[0].Positive() {
			value = max(s.size[0], 1)
		}
		s.values[j] += share * value * math.Cos(float64(mode)*cosine.Point(j, s.points))
	}
	s.transform.Coefficients(u, s.values)
	s.measureSizes(s.u)
	return nil
}

// Sample writes a species' present values at len(dst) evenly spaced places,
// both ends included. A single one is x = 0.
func (s *Solver) Sample(species int, dst []float64) {
	profile := s.Profile(species, nil)
	for j := range dst {
		dst[j] = profile.At(float64(j) / float64(max(len(dst)-1, 1)))
	}
}

// AddPatch adds a smooth bump of that height to a species, a twelfth of the
// habitat wide at half its height, and centred that fraction of the way across.
// Without space it adds the height.
func (s *Solver) AddPatch(species int, fraction, height float64) error {
	switch {
	case species < 0 || species >= s.species:
		return input.Refuse(fmt.Sprintf("this model has no species number %d; count from 0", species))
	case !(fraction >= 0 && fraction <= 1):
		return input.Refuse(fmt.Sprintf("a patch at %g of the way across is outside the habitat; use a fraction from 0 to 1", fraction))
	case !finite(height) || (height < 0 && s.system.model.Species[species].Positive()):
		return input.Refuse(fmt.Sprintf("a patch cannot have the height %g; use a finite one, and for a density 0 or more", height))
	}
	s.rewind()
	if s.points > 1 && s.points < patchPoints && s.options.Points == 0 {
		s.regrid(s.u, patchPoints)
	}
	u := s.of(species, s.u)
	s.transform.Values(s.values, u)
	for j := range s.values {
		shape := 1.0
		if s.points > 1 {
			shape = bump(cosine.Point(j, s.points)/math.Pi, fraction)
		}
		s.values[j] += height * shape
	}
	s.transform.Coefficients(u, s.values)
	s.measureSizes(s.u)
	return nil
}

// patchPoints hold a bump to rounding.
const patchPoints = 80

// bump is a Gaussian with its mirror images in both ends, so that it has no
// flux there. It is 1 at its centre.
func bump(fraction, centre float64) float64 {
	const halfWidth = 1.0 / 24
	mirrored := func(y float64) (sum float64) {
		for _, image := range []float64{-centre, centre, 2 - centre} {
			sum += math.Exp2(-math.Pow((y-image)/halfWidth, 2))
		}
		return sum
	}
	return mirrored(fraction) / mirrored(centre)
}
