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
		return "Hopf", "swings grow"
	case bifurcation.TuringInstability | bifurcation.HopfInstability:
		return "Turing+Hopf", "both grow"
	case bifurcation.SaddleInstability:
		return "saddle", "a push grows"
	case bifurcation.RunawayInstability:
		return "runaway", "infinitely many modes"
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
