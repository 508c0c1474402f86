package bifurcation

import (
	"context"

	"taustar/bifurcation/internal/path"

	"taustar/dynamics"
)

// EventKind says what happens to an equilibrium at an [Event].
type EventKind uint8

// The kinds of event.
const (
	// HopfEvent marks a pair of roots that crosses the imaginary axis.
	HopfEvent = EventKind(path.Hopf)
	// TuringEvent marks a real root that passes 0, in a mode above 0.
	TuringEvent = EventKind(path.Turing)
	// FoldEvent marks an equilibrium that meets another, and ends with it.
	FoldEvent = EventKind(path.Fold)
	// ExchangeEvent marks one that meets another and passes on. If the other lies
	// on the boundary, it passes on to a negative density, and so ends too.
	ExchangeEvent = EventKind(path.Exchange)
	// RunawayEvent marks the border beyond which infinitely many modes are unstable.
	RunawayEvent = EventKind(path.Runaway)
)

func (k EventKind) String() string { return string(edgeKinds[k]) }

// Event is a value of a parameter at which a root lies on the imaginary axis.
type Event struct {
	Kind      EventKind
	Parameter string
	Value     float64
	Mode      int
	Omega     float64
	// Direction is 1 if the root moves to the right as the value rises, and -1 if
	// it moves to the left. It is 0 if the root only touches the axis.
	Direction int
	// Turns says that the equilibrium is stable on just one side.
	Turns bool
	// Ends is 1 if the equilibrium does not exist above the value, -1 if it does
	// not exist below it, and otherwise 0.
	Ends int
	// Aside marks the end of an equilibrium that is followed elsewhere in the span,
	// but not here. It is the way back of a hysteresis.
	Aside bool
	// System and Equilibrium are those at the event.
	System      *dynamics.System
	Equilibrium []float64
}

// newEvents keeps those that have a root on the axis.
func newEvents(span path.Span, found []path.Event) (events []Event) {
	for _, e := range found {
		if e.Kind <= path.Runaway {
			events = append(events, Event{
				Kind: EventKind(e.Kind), Parameter: span.Along.Name, Value: e.Value, Mode: e.Mode, Omega: e.Omega,
				Direction: e.Direction, Turns: e.Turns, Ends: e.Ends, Aside: e.Aside, System: e.State.System(), Equilibrium: e.Means,
			})
		}
	}
	return events
}

// HasForm reports whether the event is of a kind that has a normal form.
func (e Event) HasForm() bool { return e.Kind == HopfEvent || e.Kind == TuringEvent }

// Onset is an event with its normal form. Hopf and Turing are nil for the other
// kinds, and where the form could not be computed.
type Onset struct {
	Event
	Hopf   *NormalForm
	Turing *TuringForm
}

// Onset computes the event's normal form, if it has one and ctx does not end.
func (e Event) Onset(ctx context.Context) Onset {
	o := Onset{Event: e}
	switch e.Kind {
	case HopfEvent:
		if f, err := HopfAlong(ctx, e.System, e.Equilibrium, e.Parameter, e.Mode, e.Omega); err == nil {
			f.Value, o.Hopf = e.Value, &f // the event's is rounded
		}
	case TuringEvent:
		if f, err := TuringAlong(ctx, e.System, e.Equilibrium, e.Parameter, e.Mode); err == nil {
			f.Value, o.Turing = e.Value, &f
		}
	}
	return o
}
