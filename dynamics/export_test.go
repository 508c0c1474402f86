package dynamics

import "math"

// KeepOnCells moves a run to cells for good, so that a test can compare the methods.
func (s *Solver) KeepOnCells() {
	if !s.onCells {
		s.changeMethod()
	}
	s.problem.Patience = math.MaxInt
}

// OnCells reports which method a run is using.
func (s *Solver) OnCells() bool { return s.onCells }
