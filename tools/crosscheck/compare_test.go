package main

import (
	"encoding/json"
	"strings"
	"testing"

	"taustar/dynamics"
)

func TestOnlyRoundingPassesForAgreement(t *testing.T) {
	const native = `{"outcome": {"pattern": "irregular", "settled": false}, "resolved": true, "warnings": [],
		"final": {"species": {"u": [0.5, 3e-70, 0], "x": [-2, 1e-17]}}}`
	species := []dynamics.Species{{Name: "u", Max: 1}, {Name: "x", Min: -5, Max: 5}}
	decode := func(text string) (s simulation) {
		if err := json.Unmarshal([]byte(text), &s); err != nil {
			t.Fatal(err)
		}
		return s
	}
	for _, c := range []struct{ from, to, fault string }{
		{"0.5", "0.5000001", ""},
		{"1e-17", "-4e-17", ""},
		{"0.5", "0.5001", "u is 0.5001 at point 0"},
		{"3e-70", "3e-41", "u is 3e-41 at point 1"},
		{"3e-70", "0", "u is 0 at point 1"},
		{", 0]", ", 1e-300]", "u is 1e-300 at point 2"},
		{"1e-17", "0.001", "x is 0.001 at point 1"},
		{`"x"`, `"y"`, "x has 0 values"},
		{"irregular", "stationary", "the run is stationary"},
		{"false", "true", "settled true"},
		{"true", "false", "resolved false"},
		{"[]", `["too coarse"]`, "1 warnings"},
	} {
		_, err := compare(species, decode(strings.Replace(native, c.from, c.to, 1)), decode(native))
		if (err == nil) != (c.fault == "") || (err != nil && !strings.Contains(err.Error(), c.fault)) {
			t.Errorf("with %s for %s: got %v, want %q", c.to, c.from, err, c.fault)
		}
	}
	if _, err := compare(species, decode("{}"), decode("{}")); err == nil {
		t.Error("two empty results agree")
	}
}
