package main

import "taustar/dynamics"

type simulationJSON struct {
	settingJSON
	End     float64 `json:"t_end"`
	Outcome struct {
		Pattern   dynamics.Pattern `json:"pattern"`
		Species   string           `json:"species"`
		Mode      *int             `json:"mode"`
		Amplitude float64          `json:"amplitude"`
		Height    *float64         `json:"height"`
		Period    *float64         `json:"period"`
		Settled   bool             `json:"settled"`
		Extinct   *string          `json:"extinct"`
	} `json:"outcome"`
	Resolved bool     `json:"resolved"`
	Warnings []string `json:"warnings"`
	Final    struct {
		X       []float64        `json:"x"`
		Species named[[]float64] `json:"species"`
	} `json:"final"`
	Steps int `json:"steps"`
	Grid  int `json:"grid"`
}

func newSimulationJSON(r *recording, o dynamics.Outcome) (j simulationJSON) {
	model := r.study.Preset.Model.Model
	j.settingJSON, j.End = describe(r.study.Preset), r.end
	j.Steps, j.Grid = r.solver.Work()
	j.Outcome.Pattern, j.Outcome.Amplitude, j.Outcome.Settled = o.Pattern, o.Amplitude, o.Settled
	j.Outcome.Species = model.Species[o.Species].Name
	j.Resolved, j.Warnings = r.solver.Resolved(), []string{}
	for _, warning := range r.solver.Warnings() {
		j.Warnings = append(j.Warnings, warning.String())
	}
	if o.Mode >= 0 {
		j.Outcome.Mode = &o.Mode
	}
	if o.Period > 0 {
		j.Outcome.Period = &o.Period
	}
	if o.Pattern == dynamics.Stationary {
		j.Outcome.Height = &o.Height
	}
	if o.Pattern == dynamics.Extinct {
		j.Outcome.Extinct = &model.Species[o.Species].Name
	}
	j.Final.X = r.positions()
	j.Final.Species = named[[]float64]{speciesNames(model), r.sampler()()}
	return j
}
