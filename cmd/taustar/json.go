package main

import (
	"encoding/json"
	"io"
	"math"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
)

type document interface {
	analysisJSON | simulationJSON | []presetJSON | []modelJSON | presetJSON | modelJSON | []comparisonJSON | orbitsJSON
}

func asJSON[D document](d D) func(io.Writer) error {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(d)
	}
}

// named is a JSON object whose keys keep the model file's order.
type named[V float64 | []float64] struct {
	names  []string
	values []V
}

func (n named[V]) MarshalJSON() ([]byte, error) {
	if n.values == nil && n.names != nil {
		return []byte("null"), nil
	}
	out := []byte{'{'}
	for i, name := range n.names {
		value, err := json.Marshal(n.values[i])
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(out, `"`+name+`":`...), value...) // a name needs no escapes
	}
	return append(out, '}'), nil
}

func speciesNames(m *dynamics.Model) (names []string) {
	for _, s := range m.Species {
		names = append(names, s.Name)
	}
	return names
}

// state is null if u is nil.
func state(m *dynamics.Model, u []float64) named[float64] { return named[float64]{speciesNames(m), u} }

func states(m *dynamics.Model, list [][]float64) []named[float64] {
	out := make([]named[float64], len(list))
	for i, u := range list {
		out[i] = state(m, u)
	}
	return out
}

func parameters(s *dynamics.System) (n named[float64]) {
	for i, p := range s.Model().Parameters {
		n.names = append(n.names, p.Name)
		n.values = append(n.values, s.Value(i))
	}
	return n
}

// finite is null for what does not exist.
func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

func pair(z complex128) [2]*float64 { return [2]*float64{finite(real(z)), finite(imag(z))} }

// orNull is null for the empty string.
func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func reason(err error) *string {
	if err == nil {
		return nil
	}
	return orNull(err.Error())
}

type settingJSON struct {
	Model      string         `json:"model"`
	Local      bool           `json:"local"`
	Parameters named[float64] `json:"parameters"`
	// Reactions has those that replace the model's own.
	Reactions map[string]string `json:"reactions,omitempty"`
	// Definitions has those that differ from the model's own.
	Definitions map[string]string `json:"definitions,omitempty"`
}

func describe(p presets.Preset) settingJSON {
	return settingJSON{p.Model.Name, p.System.Local(), parameters(p.System), p.Model.Edits(), p.Model.EditedDefinitions()}
}

type criticalJSON struct {
	Tau   float64 `json:"tau"`
	Mode  int     `json:"mode"`
	Omega float64 `json:"omega"`
}

func critical(c *bifurcation.Crossing) *criticalJSON {
	if c == nil {
		return nil
	}
	return &criticalJSON{c.Tau, c.Mode, c.Omega}
}

type crossingJSON struct {
	Mode      int     `json:"mode"`
	Tau       float64 `json:"tau"`
	Omega     float64 `json:"omega"`
	Direction int     `json:"direction"`
}

func crossings(list []bifurcation.Crossing) []crossingJSON {
	out := make([]crossingJSON, len(list))
	for i, c := range list {
		out[i] = crossingJSON{c.Mode, c.Tau, c.Omega, c.Direction}
	}
	return out
}

func intervals(list []bifurcation.Interval) [][2]*float64 {
	out := make([][2]*float64, len(list))
	for i, interval := range list {
		out[i] = [2]*float64{finite(interval.From), finite(interval.To)}
	}
	return out
}
