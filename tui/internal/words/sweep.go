package words

import (
	"fmt"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// Instability gives the name of the ways in which H1 fails, and what they lead
// to. Both are empty if there are none.
func Instability(kinds bifurcation.Instability) (name, effect string) {
	switch kinds {
	case bifurcation.TuringInstability:
		return "Turing", "a pattern grows"
	case bifurcation.HopfInstability:
		return "Hopf", "swings"
	case bifurcation.TuringInstability | bifurcation.HopfInstability:
		return "Turing+Hopf", "pattern and swings"
	case bifurcation.SaddleInstability:
		return "saddle", "drifts away"
	case bifurcation.RunawayInstability:
		return "runaway", "ever finer ripples grow"
	}
	return "", ""
}

// PointStatus names the kind of answer at a point of a sweep.
func PointStatus(s *dynamics.System, status bifurcation.Status) string {
	if !s.Model().HasDelay() && status > bifurcation.NoEquilibrium {
		return stability(status == bifurcation.AlwaysStable)
	}
	τ := DelaySymbol(s)
	return [...]string{"not known", "no equilibrium", Hypothesis(s) + " fails", "stable for every " + τ, "has a " + τ + "*"}[status]
}

// Change says what happens at an edge of a diagram, and what holds on each side.
func Change(s *dynamics.System, e bifurcation.Edge) string {
	text := edgeKind(s.Model(), e)
	if e.Fold {
		text += ", where the equilibrium ends"
	}
	side := func(status bifurcation.Status) string {
		if e.Kind == bifurcation.RunawayEdge && status == bifurcation.UnstableWithoutDelay {
			return "infinitely many modes grow"
		}
		return PointStatus(s, status)
	}
	return text + " (below: " + side(e.Below) + "; above: " + side(e.Above) + ")"
}

func edgeKind(m *dynamics.Model, e bifurcation.Edge) string {
	mode := ""
	if m.HasSpace() && e.Mode >= 0 {
		mode = fmt.Sprint(" in mode ", e.Mode)
	}
	switch e.Kind {
	case bifurcation.HopfEdge:
		return "Hopf" + mode + ", " + Equation("ω", e.Omega, 5)
	case bifurcation.TuringEdge:
		return "Turing" + mode
	case bifurcation.FoldEdge, bifurcation.RunawayEdge:
		return string(e.Kind)
	case bifurcation.ExchangeEdge:
		return "exchange with another equilibrium"
	case bifurcation.RangeEdge:
		return "the end of a species' range"
	case bifurcation.CrossingEdge:
		return "onset of crossings" + mode
	}
	return "of a kind not known"
}

// Interaction puts a double Hopf point's θ and δ, if they decide, before what they mean.
func Interaction(f bifurcation.DoubleHopfForm, meaning string) string {
	if f.Meaning == bifurcation.InteractionUndecided {
		return meaning
	}
	return Equation("θ", f.Theta, 4) + ", " + Equation("δ", f.Delta, 4) + ": " + meaning
}

// DoubleHopf gives ever shorter wordings of what happens near such a point, which has a mark.
func DoubleHopf(mark string, f bifurcation.DoubleHopfForm) []string {
	plain := "near " + mark + ", " + map[bifurcation.Interaction]string{
		bifurcation.InteractionUndecided: "the outcome is not known",
		bifurcation.BothCycles:           "either cycle can last",
		bifurcation.StableMixture:        "the two cycles can mix",
		bifurcation.MutualGrowth:         "the swings feed each other",
		bifurcation.OneCycleUnstable:     "one cycle cannot last",
		bifurcation.MixturePartlyStable:  "a mixture may last",
		bifurcation.BothCyclesUnstable:   "neither cycle can last",
		bifurcation.AlreadyUnstable:      "something else already grows",
	}[f.Meaning]
	if f.Meaning == bifurcation.InteractionUndecided {
		return []string{plain}
	}
	numbers := Equation("θ", f.Theta, 4) + ", " + Equation("δ", f.Delta, 4)
	tight := "θ " + Number(f.Theta, 3) + ", δ " + Number(f.Delta, 3)
	return []string{plain + " (double Hopf, " + numbers + ")", plain + " (" + numbers + ")", plain + " (" + tight + ")", plain}
}
