package words

import (
	"fmt"
	"strings"

	"taustar/bifurcation"
)

// EventKind writes "Hopf", "Turing", "fold" or "exchange".
func EventKind(e bifurcation.Event) string {
	return [...]string{
		bifurcation.HopfEvent: "Hopf", bifurcation.TuringEvent: "Turing", bifurcation.FoldEvent: "fold", bifurcation.ExchangeEvent: "exchange",
		bifurcation.RunawayEvent: "runaway",
	}[e.Kind]
}

// EventNoun writes "Hopf point" or "fold".
func EventNoun(e bifurcation.Event) string {
	if e.HasForm() {
		return EventKind(e) + " point"
	}
	return EventKind(e)
}

// HasMode reports whether an event's mode tells anything.
func HasMode(e bifurcation.Event) bool {
	return e.System.Model().HasSpace() && e.HasForm()
}

// EventName writes "Hopf, mode 1" or "fold".
func EventName(e bifurcation.Event) string {
	if HasMode(e) {
		return EventKind(e) + ", " + Tied(fmt.Sprint("mode ", e.Mode))
	}
	return EventKind(e)
}

// Threshold writes "2.8 (Turing, mode 2)".
func Threshold(e bifurcation.Event) string { return Number(e.Value, 5) + " (" + EventName(e) + ")" }

// Happening says what an event does, to follow "where".
func Happening(e bifurcation.Event) string {
	switch {
	case e.Aside:
		return "a second equilibrium ends, and does not exist " + side(e.Ends) + " it; it takes over at the first one's own end"
	case e.Kind == bifurcation.RunawayEvent:
		return "infinitely many modes begin to grow, " + side(e.Direction) + " it"
	case e.Kind == bifurcation.FoldEvent:
		return "the equilibrium meets another, and neither exists " + side(e.Ends) + " it"
	case e.Ends != 0:
		return vanishing(e) + ", and the equilibrium does not exist " + side(e.Ends) + " it"
	case e.Kind == bifurcation.ExchangeEvent:
		return "the equilibrium meets another, and passes on"
	}
	who, what := "a pair of roots", "a real root"
	if HasMode(e) {
		who, what = fmt.Sprintf("a pair of mode %d", e.Mode), fmt.Sprintf("a real root of mode %d", e.Mode)
	}
	if e.Kind == bifurcation.TuringEvent {
		who = what
	}
	return who + " crosses, and is unstable " + side(e.Direction) + " it"
}

// vanishing names the densities that an exchange takes to 0.
func vanishing(e bifurcation.Event) string {
	var gone []string
	for i, s := range e.System.Model().Species {
		if s.Positive() && e.Equilibrium[i] == 0 {
			gone = append(gone, subject(s))
		}
	}
	if gone == nil {
		gone = []string{"a density"}
	}
	return withVerb(gone, "fall") + " to 0"
}

// Onset says in sentences what is born at an event, or else what happens there.
func Onset(o bifurcation.Onset) string {
	switch {
	case o.Hopf != nil:
		return NormalForm(*o.Hopf)
	case o.Turing != nil:
		return turingForm(*o.Turing)
	}
	return sentenceOf(Happening(o.Event))
}

func turingForm(f bifurcation.TuringForm) string {
	if f.Degeneracy != bifurcation.Nondegenerate {
		return undecided(f.Undecided)
	}
	where := side(1)
	if f.DLambda < 0 {
		where = side(-1)
	}
	where += " " + Assignment(f.Parameter, f.Value)
	switch {
	case f.Stable():
		return "The pattern sets in gently: it grows from nothing " + where + ", and is stable."
	case f.Gentle():
		return "The pattern sets in gently " + where + ", but is unstable since other roots already are."
	}
	return "The pattern sets in with a jump: no small one is stable " + where + "."
}

// Stretches writes where a path has a verdict, as in "(1, 3), (4, 6]". It is
// empty if nowhere.
func Stretches(p *bifurcation.Path, verdict bifurcation.Stability, digits int) string {
	const mostStretches = 12
	var parts []string
	list := p.Intervals(verdict)
	for _, s := range list[:min(len(list), mostStretches)] {
		opening, closing := "(", ")"
		if s.From == p.From {
			opening = "["
		}
		if s.To == p.To {
			closing = "]"
		}
		parts = append(parts, Tied(opening+Number(s.From, digits)+", "+Number(s.To, digits)+closing))
	}
	if len(list) > mostStretches {
		parts = append(parts, fmt.Sprintf("and %d more", len(list)-mostStretches))
	}
	return strings.Join(parts, ", ")
}
