package main

import (
	"maps"

	"taustar/presets"
)

type presetJSON struct {
	Name string `json:"name"`
	settingJSON
	History map[string]string `json:"history"`
	Title   *string           `json:"title"`
	Source  *string           `json:"source"`
	Note    *string           `json:"note"`
	Caveat  *string           `json:"caveat"`
}

func presetsJSON(all []presets.Preset) (list []presetJSON) {
	for _, p := range all {
		list = append(list, newPresetJSON(p))
	}
	return list
}

func newPresetJSON(p presets.Preset) presetJSON {
	j := presetJSON{p.Name, describe(p), map[string]string{}, orNull(p.Title), orNull(p.Source), orNull(p.Note), orNull(p.Caveat)}
	maps.Copy(j.History, p.History)
	return j
}

type modelJSON struct {
	Name       string         `json:"name"`
	Title      string         `json:"title"`
	Citation   *string        `json:"citation"`
	Species    []string       `json:"species"`
	Equations  []string       `json:"equations"`
	Parameters named[float64] `json:"parameters"`
}

func modelsJSON(all []presets.Model) (list []modelJSON) {
	for _, m := range all {
		list = append(list, newModelJSON(m))
	}
	return list
}

func newModelJSON(m presets.Model) modelJSON {
	return modelJSON{m.Name, m.Title, orNull(m.Citation), speciesNames(m.Model), m.Equations(false), parameters(m.System())}
}
