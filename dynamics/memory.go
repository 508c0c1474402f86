package dynamics

import (
	"fmt"

	"taustar/dynamics/input"
	"taustar/dynamics/internal/cells"
	"taustar/dynamics/internal/stepping"
)

const (
	mebibyte      = 1 << 20
	defaultMemory = 1024 * mebibyte
	// mostForGrid keeps one step, which cannot be cancelled, short.
	mostForGrid   = 16 * mebibyte
	mostForRecord = 16 * mebibyte
	// While the past is under plentifulPast, a second delay is kept, so that a user can lengthen it.
	plentifulPast = 16 * mebibyte
)

// memoryLimit shares a run's memory between its grid, its record and its past.
type memoryLimit struct {
	bytes int
	end   float64 // of the run, or 0

	// The steps and the time at the last watch.
	watchedSteps int
	watchedAt    float64
	hopeless     int // watches in a row at which the past could never fit
}

func (m *memoryLimit) forGrid() int { return min(m.bytes/3, mostForGrid) }

func (m *memoryLimit) forRecord() int { return min(m.bytes/6, mostForRecord) }

func (m *memoryLimit) forPast() int { return m.bytes - m.forGrid() - m.forRecord() }

func (m *memoryLimit) name() string {
	if m.bytes == defaultMemory {
		return "1 GiB"
	}
	return fmt.Sprintf("%.3g MiB", float64(m.bytes)/mebibyte)
}

// share sets the finest grid, or refuses a model that fits none.
func (m *memoryLimit) share(p *stepping.Problem) error {
	const coarsestGrid = 8
	p.MostPoints = min(m.forGrid()/cells.BytesPerCell(p), cells.MaxCells)
	if p.MostPoints < coarsestGrid || p.FixedPoints*cells.BytesPerCell(p) > m.bytes {
		return input.Refuse(fmt.Sprintf("this model's grid is over the limit of %s; shorten its formulas", m.name()))
	}
	return nil
}

// trim forgets what the run no longer needs, and thins the rest if it must.
func (m *memoryLimit) trim(p *stepping.Problem, t float64, steps int) (thinned bool, err error) {
	kept := p.Delay
	if p.Past.Bytes() < min(m.forPast()/2, plentifulPast) {
		kept *= 2
	}
	p.Past.ForgetBefore(t - kept)
	thinned = p.Past.Fit(m.forPast())
	return thinned && (m.end == 0 || m.end > p.Delay), m.watch(p, t, steps)
}

// watch refuses a run of known length whose past would have to be thinned to nothing.
func (m *memoryLimit) watch(p *stepping.Problem, t float64, steps int) error {
	const (
		interval     = 1 << 14 // steps
		mostThinning = 16
		patience     = 4 // a burst of short steps may pass
	)
	if steps < m.watchedSteps+interval {
		return nil
	}
	meanStep := (t - m.watchedAt) / float64(steps-m.watchedSteps)
	m.watchedSteps, m.watchedAt = steps, t
	m.hopeless++
	need := min(p.Delay, m.end-p.Delay) / meanStep * float64(p.Past.BytesPerStep())
	if need < mostThinning*float64(m.bytes) {
		m.hopeless = 0
	}
	if m.hopeless < patience {
		return nil
	}
	return input.Refuse(fmt.Sprintf("at t = %.6g, with steps of %.2g, remembering a delay of %g is over the limit of %s; "+
		"shorten the delay or the habitat, or loosen the tolerance", t, meanStep, p.Delay, m.name()))
}
