package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"taustar/presets"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify",
		Short: "Recompute what the four papers print, and compare",
		Long: `Recompute what the four papers print, and each figure's stated outcome.

A difference that is on record is an answer, and exits 0. A row that has changed
its standing exits 1.`,
		Example: "  taustar verify\n  taustar verify --json", Args: cobra.NoArgs,
	}
	output := a.outputFlags(cmd, jsonOnly)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		rows, err := presets.CompareAll(cmd.Context(), presets.AllPrinted())
		if err != nil {
			return err
		}
		var list []comparisonJSON
		var changed error
		for _, r := range rows {
			list = append(list, newComparisonJSON(r))
			if r.Standing != r.Known {
				changed = fmt.Errorf("%s, %s: now %q, but on record as %q; the computation has changed", r.Paper, r.Quantity, r.Standing, r.Known)
			}
		}
		return cmp.Or(output.write(result{text: func() string { return a.terminal.Comparisons(rows) }, json: asJSON(list)}), changed)
	}
	return cmd
}

type comparisonJSON struct {
	// A paper goes by its model's name.
	Model    string           `json:"model"`
	Paper    string           `json:"paper"`
	Quantity string           `json:"quantity"`
	Printed  string           `json:"printed"`
	Computed string           `json:"computed"`
	Values   []float64        `json:"values"`
	Standing presets.Standing `json:"standing"`
	Why      *string          `json:"why"`
}

func newComparisonJSON(c presets.Comparison) comparisonJSON {
	return comparisonJSON{
		Model: c.Paper, Paper: c.Paper, Quantity: c.Quantity,
		Printed: c.PrintedText, Computed: c.ComputedText, Values: append([]float64{}, c.Computed...),
		Standing: c.Standing, Why: orNull(c.Why),
	}
}
