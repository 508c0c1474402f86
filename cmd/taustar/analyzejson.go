package main

import (
	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/report"
)

type analysisJSON struct {
	settingJSON
	Equilibria         []named[float64] `json:"equilibria"`
	Equilibrium        named[float64]   `json:"equilibrium"`
	Outside            []named[float64] `json:"equilibria_outside_range"`
	Boundary           []boundaryJSON   `json:"boundary_equilibria"`
	Totals             []totalJSON      `json:"conserved_totals"`
	Ending             *eventJSON       `json:"coexistence_ends"`
	SaddleNode         bool             `json:"saddle_node"`
	Delay              *string          `json:"delay"`
	Runaway            *string          `json:"infinitely_many_unstable"`
	Verdict            string           `json:"verdict"`
	Explanation        string           `json:"explanation"`
	StableWithoutDelay *bool            `json:"stable_without_delay"`
	ModesBreakingH1    []int            `json:"modes_breaking_h1"`
	W1                 []int            `json:"w1"`
	W2                 []int            `json:"w2"`
	MoreFrequencies    []int            `json:"modes_with_more_frequencies"`
	ModesTruncated     bool             `json:"modes_truncated"`
	Crossings          []crossingJSON   `json:"crossings"`
	Critical           *criticalJSON    `json:"critical"`
	Stable             *bool            `json:"stable"`
	UnstableRoots      *int             `json:"unstable_roots"`
	StableIntervals    [][2]*float64    `json:"stable_intervals"`
	KnownTo            *float64         `json:"known_to"`
	RightmostRoot      *rootJSON        `json:"rightmost_root"`
	Roots              []rootJSON       `json:"roots"`
	RootsUnknown       *string          `json:"roots_unknown"`
	Hopf               *hopfJSON        `json:"hopf"`
	Thresholds         []eventJSON      `json:"thresholds"`
	Along              *pathJSON        `json:"along,omitempty"`
}

type totalJSON struct {
	Name    string         `json:"name"`
	Weights named[float64] `json:"weights"`
	Value   float64        `json:"value"`
}

type boundaryJSON struct {
	State  named[float64] `json:"state"`
	Stable *bool          `json:"stable"`
}

func boundary(m *dynamics.Model, list []bifurcation.BoundaryEquilibrium) []boundaryJSON {
	out := make([]boundaryJSON, len(list))
	for i, e := range list {
		out[i].State = state(m, e.State)
		if e.Stability != bifurcation.Undetermined {
			out[i].Stable = new(e.Stability == bifurcation.Stable)
		}
	}
	return out
}

type rootJSON struct {
	Mode int     `json:"mode"`
	Re   float64 `json:"re"`
	Im   float64 `json:"im"`
}

type hopfJSON struct {
	C1          [2]*float64 `json:"c1"`
	DLambda     [2]*float64 `json:"dlambda"`
	Mu2         *float64    `json:"mu2"`
	Beta2       *float64    `json:"beta2"`
	T2          *float64    `json:"t2"`
	StableOrbit *bool       `json:"stable_orbit"`
	Undecided   *string     `json:"undecided"`
}

func newAnalysisJSON(study presets.Study, found findings) analysisJSON {
	model := study.Preset.Model.Model
	j := analysisJSON{
		settingJSON:  describe(study.Preset),
		Equilibria:   states(model, study.Equilibria),
		Equilibrium:  state(model, study.Equilibrium()),
		Outside:      states(model, study.Outside),
		Boundary:     boundary(model, study.Boundary),
		RootsUnknown: reason(found.rootsErr),
		Along:        newPathJSON(found.path, found.onsets),

		// An empty list is [], and not null.
		ModesBreakingH1: []int{}, W1: []int{}, W2: []int{}, MoreFrequencies: []int{},
		Crossings: crossings(nil), StableIntervals: intervals(nil), Roots: []rootJSON{}, Thresholds: []eventJSON{}, Totals: []totalJSON{},
	}
	for _, t := range study.Totals {
		j.Totals = append(j.Totals, totalJSON{t.Name, state(model, t.Weights), t.Value})
	}
	if study.Ending != nil {
		j.Ending = new(newEventJSON(*study.Ending))
	}
	for _, e := range found.thresholds {
		j.Thresholds = append(j.Thresholds, newEventJSON(e))
	}
	j.Verdict, j.Explanation = report.Verdict(study)
	if model.HasDelay() {
		j.Delay = new(model.DelayName())
	}
	a := study.Analysis
	if a == nil {
		return j
	}
	j.StableWithoutDelay, j.Stable, j.UnstableRoots = &a.StableWithoutDelay, &a.Stable, &a.UnstableRoots
	if a.Runaway != bifurcation.NoRunaway {
		j.Runaway, j.UnstableRoots = new(a.Runaway.String()), nil
	}
	j.SaddleNode, j.MoreFrequencies = a.SaddleNode, a.Set(3)
	j.W1, j.W2, j.ModesTruncated = a.Set(1), a.Set(2), a.ModesTruncated
	j.Crossings, j.Critical = crossings(a.Crossings), critical(a.Critical)
	j.StableIntervals, j.KnownTo = intervals(a.StableIntervals), finite(a.KnownTo)
	for n, mode := range a.Modes {
		if !mode.StableWithoutDelay() {
			j.ModesBreakingH1 = append(j.ModesBreakingH1, n)
		}
	}
	for _, r := range found.roots {
		j.Roots = append(j.Roots, rootJSON{r.Mode, real(r.Lambda), imag(r.Lambda)})
		j.RightmostRoot = &j.Roots[0]
	}
	if f := study.Hopf; f != nil {
		j.Hopf = &hopfJSON{pair(f.C1), pair(f.DLambda), finite(f.Mu2), finite(f.Beta2), finite(f.T2), nil, orNull(f.Undecided)}
		if f.Degeneracy == bifurcation.Nondegenerate {
			j.Hopf.StableOrbit = new(f.Stable())
		}
	}
	return j
}
