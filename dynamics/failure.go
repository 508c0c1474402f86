package dynamics

import "fmt"

// Cause is why a run had to stop.
type Cause int

// The causes.
const (
	// BlowUp says that a species grows without bound.
	BlowUp Cause = iota
	// OutsideDomain says that a formula has no value, as √u has none for u < 0.
	OutsideDomain
	// InfiniteRate says that a species stays finite, but its rate does not.
	InfiniteRate
	// Overflow says that a species has passed 1e300, though it may be bounded.
	Overflow
	// BackwardDiffusion says that infinitely many modes are unstable, because
	// second derivatives in x sharpen short waves.
	BackwardDiffusion
	// DelayedFlux says that infinitely many modes are unstable, because a delayed
	// flux outweighs diffusion.
	DelayedFlux
)

// Failure says why a run had to stop.
type Failure struct {
	Species   string
	Time      float64
	Cause     Cause
	operation string
}

const runawayAdvice = "no grid can simulate that; raise the diffusion, weaken the flux, or let it act through gauss(…, w)"

func (f *Failure) Error() string {
	when := fmt.Sprintf("at t = %.6g, ", f.Time)
	switch f.Cause {
	case BlowUp:
		return when + f.Species + " blows up; check the signs in its equation, or start nearer the equilibrium"
	case Overflow:
		return when + f.Species + " grows past 1e300, which is as far as numbers go; shorten the run, or the delay before its growth is checked"
	case BackwardDiffusion:
		return when + "infinitely many modes of " + f.Species + " are unstable, since its second derivatives in x act as backward diffusion; " + runawayAdvice
	case DelayedFlux:
		return when + "infinitely many modes of " + f.Species + " are unstable, since a delayed flux outweighs diffusion; " + runawayAdvice
	case OutsideDomain:
		return when + "the equation of " + f.Species + " leaves its domain: it meets " + f.operation + "; check the equation and the history"
	}
	return when + "the rate of " + f.Species + " blows up, and no step is short enough; look for a denominator that reaches zero"
}

func (s *Solver) failure(f finding) error {
	return &Failure{s.system.model.Species[f.species].Name, s.t, f.cause, f.operation}
}
