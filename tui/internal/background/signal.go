package background

// Signal holds at most one wake-up, so that a slow listener misses only what is out of date.
type Signal chan struct{}

// NewSignal returns one that is down.
func NewSignal() Signal { return make(Signal, 1) }

// Raise never blocks.
func (s Signal) Raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}
