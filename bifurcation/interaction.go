package bifurcation

// Interaction is what the two waves of a double Hopf point do to each other.
type Interaction uint8

// The interactions. A cycle is born stable if its own p is negative.
const (
	// InteractionUndecided marks equal or resonant frequencies, or a coefficient of about 0.
	InteractionUndecided Interaction = iota
	// BothCycles: both are born stable, θ and δ are positive and θδ > 1.
	BothCycles
	// StableMixture: both are born stable, and θδ < 1.
	StableMixture
	// MutualGrowth: both are born stable, θ and δ are negative and θδ > 1.
	MutualGrowth
	// OneCycleUnstable: one is born unstable, and θδ < 1.
	OneCycleUnstable
	// MixturePartlyStable: one is born unstable, and θδ > 1.
	MixturePartlyStable
	// BothCyclesUnstable: both are born unstable.
	BothCyclesUnstable
	// AlreadyUnstable marks a point where some other root is unstable.
	AlreadyUnstable
)

var interactions = [...]struct{ label, sentence string }{
	InteractionUndecided: {label: "undecided"},
	BothCycles: {"both cycles stable",
		"Inside the wedge both cycles are stable, and the history decides between them."},
	StableMixture: {"stable mixture",
		"Inside the wedge neither cycle is stable, and the two waves mix, each with its own frequency."},
	MutualGrowth: {"waves feed each other",
		"Each wave makes the other grow, so where both set in, the solution jumps to something large."},
	OneCycleUnstable: {"one cycle unstable",
		"One cycle is born unstable, and so is the mixture: where that wave grows, the solution jumps to something large."},
	MixturePartlyStable: {"mixture partly stable",
		"One cycle is born unstable. The mixture is stable in part of its wedge, and then gains a third frequency, for which higher terms decide."},
	BothCyclesUnstable: {"both cycles unstable",
		"Both cycles are born unstable, and so is their mixture: past the point, the solution jumps to something large."},
	AlreadyUnstable: {"already unstable",
		"Another root is already unstable, so nothing that is born here is stable."},
}

// String returns a label of a few words.
func (i Interaction) String() string { return interactions[i].label }

// interaction reads the signs. The mixture is a saddle where det p < 0, and is
// otherwise stable where p11 r1² + p22 r2² < 0.
func (f DoubleHopfForm) interaction() Interaction {
	first, second, strong := f.P[0][0] < 0, f.P[1][1] < 0, f.Theta*f.Delta > 1
	switch {
	case f.OthersUnstable > 0:
		return AlreadyUnstable
	case !first && !second:
		return BothCyclesUnstable
	case first != second && strong:
		return MixturePartlyStable
	case first != second:
		return OneCycleUnstable
	case !strong:
		return StableMixture
	case f.Theta > 0:
		return BothCycles
	}
	return MutualGrowth
}
