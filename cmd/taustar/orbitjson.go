package main

import (
	"taustar/bifurcation/orbit"
	"taustar/presets"
	"taustar/tui/report"
)

type orbitsJSON struct {
	settingJSON
	orbitJSON
	Along    *string      `json:"along"`
	Orbits   []orbitJSON  `json:"orbits"`
	Branches []branchJSON `json:"branches"`
	Leads    []leadJSON   `json:"leads"`
}

// orbitJSON is null but for tau where there is no orbit.
type orbitJSON struct {
	Tau         float64       `json:"tau"`
	Mode        *int          `json:"mode"`
	Species     *string       `json:"species"`
	Period      *float64      `json:"period"`
	Amplitude   *float64      `json:"amplitude"`
	Range       *[2]float64   `json:"range"`
	Lopsided    *bool         `json:"lopsided"`
	Stable      *bool         `json:"stable"`
	Multipliers []complexJSON `json:"multipliers"`
	Accuracy    *float64      `json:"accuracy"`
	Unknown     *string       `json:"unknown"`
}

type complexJSON struct {
	Re float64 `json:"re"`
	Im float64 `json:"im"`
}

type branchJSON struct {
	Mode     int          `json:"mode"`
	Lopsided bool         `json:"lopsided"`
	From     float64      `json:"from"`
	To       float64      `json:"to"`
	Changes  []changeJSON `json:"changes"`
	End      string       `json:"end"`
	Failed   bool         `json:"failed"`
}

type changeJSON struct {
	Kind   orbit.Kind `json:"kind"`
	Value  float64    `json:"value"`
	Tau    float64    `json:"tau"`
	Before int        `json:"unstable_before"`
	After  int        `json:"unstable_after"`
}

type leadJSON struct {
	Parameter string  `json:"parameter"`
	Value     float64 `json:"value"`
	Mode      int     `json:"mode"`
}

func newOrbitsJSON(p presets.Preset, found report.OrbitSearch) orbitsJSON {
	j := orbitsJSON{
		settingJSON: describe(p),
		orbitJSON:   orbitJSON{Tau: p.System.Tau(), Multipliers: []complexJSON{}},
		Along:       orNull(found.Span.Parameter),
		Orbits:      []orbitJSON{}, Branches: []branchJSON{}, Leads: []leadJSON{},
	}
	for _, e := range found.Leads {
		j.Leads = append(j.Leads, leadJSON{e.Parameter, e.Value, e.Mode})
	}
	for _, o := range found.Orbits {
		one := orbitJSON{
			Tau: o.Tau, Mode: &o.Mode, Species: &p.Model.Species[o.Species].Name, Period: &o.Period, Amplitude: &o.Amplitude,
			Range: &[2]float64{o.Low, o.High}, Lopsided: &o.Lopsided, Multipliers: []complexJSON{}, Unknown: reason(o.Unknown),
		}
		if o.Unknown == nil {
			one.Stable, one.Accuracy = new(o.Stable()), &o.Accuracy
		}
		for _, μ := range o.Multipliers {
			one.Multipliers = append(one.Multipliers, complexJSON{real(μ), imag(μ)})
		}
		j.Orbits = append(j.Orbits, one)
		j.orbitJSON = j.Orbits[0]
	}
	for _, b := range found.Branches {
		one := branchJSON{b.Mode, b.Side, b.Orbits[0].Value, b.Orbits[len(b.Orbits)-1].Value, []changeJSON{}, b.End, b.Failed}
		for _, c := range b.Changes {
			one.Changes = append(one.Changes, changeJSON{c.Kind, c.Orbit.Value, c.Orbit.Tau, c.Before, c.After})
		}
		j.Branches = append(j.Branches, one)
	}
	return j
}
