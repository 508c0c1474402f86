package bifurcation

// Status says what kind of answer a point of a sweep has.
type Status uint8

// The statuses.
const (
	// Unknown marks a point that could not be analysed.
	Unknown Status = iota
	NoEquilibrium
	// UnstableWithoutDelay marks a point where H1 fails, or the least delay makes
	// infinitely many modes unstable.
	UnstableWithoutDelay
	// AlwaysStable marks a point with no crossing, up to [Analysis.KnownTo].
	AlwaysStable
	// LosesStability marks a point that has a τ*.
	LosesStability
)

// Status classifies the analysis.
func (a *Analysis) Status() Status {
	switch {
	case a.runsAway():
		return UnstableWithoutDelay
	case a.Critical != nil:
		return LosesStability
	case a.StableWithoutDelay:
		return AlwaysStable
	}
	return UnstableWithoutDelay
}
