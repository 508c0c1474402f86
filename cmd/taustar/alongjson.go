package main

import "taustar/bifurcation"

type pathJSON struct {
	Parameter       string        `json:"parameter"`
	From            float64       `json:"from"`
	To              float64       `json:"to"`
	StableIntervals [][2]*float64 `json:"stable_intervals"`
	Absent          [][2]*float64 `json:"absent_intervals"`
	Unknown         [][2]*float64 `json:"unknown_intervals"`
	Events          []onsetJSON   `json:"events"`
	Truncated       bool          `json:"events_truncated"`
}

type eventJSON struct {
	Parameter string  `json:"parameter"`
	Kind      string  `json:"kind"`
	Value     float64 `json:"value"`
	Mode      int     `json:"mode"`
	Omega     float64 `json:"omega"`
	Direction int     `json:"direction"`
}

type onsetJSON struct {
	eventJSON
	Equilibrium named[float64] `json:"equilibrium"`
	Turns       bool           `json:"turns_verdict"`
	C1          *[2]*float64   `json:"c1"`
	Cubic       *float64       `json:"cubic"`
	// Gentle is null where no normal form decides.
	Gentle    *bool   `json:"gentle"`
	Undecided *string `json:"undecided"`
}

func newEventJSON(e bifurcation.Event) eventJSON {
	return eventJSON{e.Parameter, e.Kind.String(), e.Value, e.Mode, e.Omega, e.Direction}
}

func newOnsetJSON(o bifurcation.Onset) onsetJSON {
	j := onsetJSON{eventJSON: newEventJSON(o.Event), Equilibrium: state(o.System.Model(), o.Equilibrium), Turns: o.Turns}
	if f := o.Hopf; f != nil {
		j.C1, j.Gentle, j.Undecided = new(pair(f.C1)), new(f.Beta2 < 0), orNull(f.Undecided)
	}
	if f := o.Turing; f != nil {
		j.Cubic, j.Gentle, j.Undecided = finite(f.Cubic), new(f.Gentle()), orNull(f.Undecided)
	}
	if j.Undecided != nil {
		j.Gentle = nil
	}
	return j
}

// newPathJSON is null if the path is nil.
func newPathJSON(p *bifurcation.Path, onsets []bifurcation.Onset) *pathJSON {
	if p == nil {
		return nil
	}
	j := &pathJSON{
		Parameter: p.Parameter, From: p.From, To: p.To, Events: []onsetJSON{}, Truncated: p.Truncated,
		StableIntervals: intervals(p.Intervals(bifurcation.Stable)),
		Absent:          intervals(p.Intervals(bifurcation.Absent)),
		Unknown:         intervals(p.Intervals(bifurcation.Undetermined)),
	}
	for _, o := range onsets {
		j.Events = append(j.Events, newOnsetJSON(o))
	}
	return j
}
