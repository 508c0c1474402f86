package dynamics_test

import (
	"context"
	"fmt"
	"log"

	"taustar/dynamics"
)

// Delayed logistic growth oscillates once τ passes π/2.
func Example() {
	model, err := dynamics.ParseModel("logistic", []byte(`
[parameters]
tau = 2
[species.u]
reaction = "u*(1 - u(t-tau))"`))
	if err != nil {
		log.Fatal(err)
	}
	history, err := model.System().History(nil, []float64{1})
	if err != nil {
		log.Fatal(err)
	}
	solver, err := dynamics.NewSolver(model.System(), history, dynamics.Options{})
	if err == nil {
		err = solver.Advance(context.Background(), 400)
	}
	if err != nil {
		log.Fatal(err)
	}
	outcome := solver.Outcome(nil)
	fmt.Printf("%s, with period %.2f\n", outcome.Pattern, outcome.Period)
	// Output: periodic, with period 8.81
}
