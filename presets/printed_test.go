package presets_test

import (
	"testing"

	"taustar/presets"
)

func TestEveryPrintedValueKeepsItsStanding(t *testing.T) {
	// From a separate program, to the digits that it gives.
	computed := map[string][]float64{
		"β at which mode 1 enters W1":                     {0.023658},
		"double Hopf point (β, τ)":                        {0.0255955, 709.580, 0.945881, 2.31807},
		"double Hopf point (d2*, τ)":                      {0.430623, 1.148509},
		"double Hopf point b*":                            {0.172723},
		"double Hopf point p*":                            {0.305870},
		"Lemma 2.5: d1 up to which mode 1 can come first": {1.44},
		"Lemma 2.6(iv): d2* at d1 = 0.405":                {(3*0.8*0.8 - 1) * 1.5 * 1.5 / 2},
		"α_bt = 4(1-γ)/(27γ²), where coexistence ends":    {4 * (1 - 0.25) / (27 * 0.25 * 0.25)},
		"δ1 = τ Re λ' at P1":                              {0.153278},
		"δ1 = τ Re λ' at P5":                              {0.159454},
		"l, from the table's delay at b = 0.1":            {1.214},
		"l, from the table's delay at b = 0.3":            {1.214},
		"l, from the table's delay at p = 0.05":           {1.27},
		"l, from the table's delay at p = 0.56":           {1.27},
	}
	all, err := allComparisons()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		if c.Standing != c.Known || (c.Known != presets.Agrees && c.Why == "") {
			t.Errorf("%s, %s: printed %s, computed %s: %s, on record as %s", c.Paper, c.Quantity, c.PrintedText, c.ComputedText, c.Standing, c.Known)
			continue
		}
		for i, want := range computed[c.Quantity] {
			near(t, c.Quantity, c.Computed[i], want, 2e-5)
		}
		delete(computed, c.Quantity)
	}
	if len(computed) > 0 {
		t.Errorf("no rows for %v", computed)
	}
}

func TestPresetsThatDifferFromTheirPaperSaySo(t *testing.T) {
	differing := 0
	for _, p := range presets.Builtin().Presets() {
		for _, row := range presets.PrintedFor(p.Name) {
			if row.Known == presets.Differs && !p.System.Local() {
				differing++
				if p.Caveat == "" {
					t.Errorf("%s has no caveat, though %s differs", p.Name, row.Quantity)
				}
			}
		}
	}
	if differing == 0 {
		t.Error("no preset has a row that differs")
	}
}
