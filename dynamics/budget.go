package dynamics

import (
	"math"

	"taustar/dynamics/internal/stepping"
)

// budget keeps a run's work in proportion to its length. Work is counted in
// steps of one cell, and not by a clock, so that a run is the same on any machine.
//
// A run starts with some credit, and earns more as its time passes. In debt, its
// tolerance is loosened; deeper in debt, its grid is capped too.
type budget struct {
	problem   *stepping.Problem
	tolerance float64 // as asked for
	end       float64 // of the run, or 0
	finest    int     // the grid that memory allows

	// generosity multiplies every amount, for a tolerance tighter than the default.
	generosity float64
	credit     float64
	// cappedFrom is the grid at the time when capping began.
	cappedFrom int
}

const (
	// fullCredit is a second or two of work.
	fullCredit = 1.25e6
	// In the model's own unit of time a run earns a wage, and as many steps of its
	// whole grid as a front needs. So a long habitat alone never runs into debt.
	wage, stepsEarned = 1000, 5
	// reserve is paid out over the run's length while it is in debt. A run with no
	// end is taken to last endlessRun units of time.
	reserve, endlessRun = 4e5, 200
	// Each looseningDebt doubles the tolerance, up to loosestTolerance. From there,
	// each cappingDebt halves the grid, down to coarsestCap.
	looseningDebt, loosestTolerance = 3e4, 1e-2
	cappingDebt, coarsestCap        = 7e4, 48
	// seriesCost is that of one mode's step, in steps of a cell.
	seriesCost = 0.4
	// methodOrder is that of a front's steps, in time and in space.
	methodOrder = 4
)

func newBudget(p *stepping.Problem, options Options) budget {
	b := budget{problem: p, tolerance: options.Tolerance, end: options.End, finest: p.MostPoints}
	// A tighter tolerance takes both more steps and more cells.
	b.generosity = math.Pow(max(DefaultTolerance/options.Tolerance, 1), 2.0/methodOrder)
	b.refill()
	return b
}

// refill gives a fresh start, as new parameters deserve.
func (b *budget) refill() {
	b.credit = fullCredit
	b.problem.Tolerance, b.problem.MostPoints = b.tolerance, b.finest
}

// spend pays for one attempt at a step.
func (b *budget) spend(points int, onCells bool) {
	cost := float64(points) / b.generosity
	if !onCells {
		cost *= seriesCost
	}
	b.credit -= cost
}

// earn takes in the pay for a step of length h, and sets what the run can afford.
// It reports whether the tolerance is looser than was asked for.
func (b *budget) earn(h float64, points int) (loosened bool) {
	p := b.problem
	if p.FixedStep > 0 {
		return false
	}
	share := h * p.Rate / endlessRun
	if b.end > 0 {
		share = h / b.end
	}
	steps := stepsEarned / math.Sqrt(b.generosity)
	if b.credit < 0 {
		b.credit += reserve * share
		steps *= math.Pow(b.tolerance/p.Tolerance, 1.0/methodOrder)
	}
	b.credit = min(b.credit+h*p.Rate*(wage+steps*float64(points)), fullCredit)
	if b.credit >= 0 {
		p.Tolerance, p.MostPoints = b.tolerance, b.finest
		return false
	}
	doublings := max(math.Log2(loosestTolerance/b.tolerance), 0)
	p.Tolerance = b.tolerance * math.Exp2(min(-b.credit/looseningDebt, doublings))
	halvings := (-b.credit - doublings*looseningDebt) / cappingDebt
	if halvings <= 0 {
		p.MostPoints, b.cappedFrom = b.finest, points
		return true
	}
	from := float64(max(b.cappedFrom, coarsestCap))
	p.MostPoints = min(max(int(2*from*math.Exp2(-halvings)), coarsestCap), b.finest)
	// Debt that can buy nothing more is forgiven, so that the run can recover.
	b.credit = max(b.credit, -doublings*looseningDebt-cappingDebt*math.Log2(2*from/coarsestCap))
	return p.Tolerance > b.tolerance
}
