package explorer

import "testing"

func TestATotalFollowsTheParametersAndTheHistory(t *testing.T) {
	story(t, func(t *testing.T) {
		u := openText(t, `parameters = { N = 2 }
species.S = { reaction = "I - 2*S*I", history = "N - 0.5" }
species.I = { reaction = "2*S*I - I", history = "0.5" }`)
		u.wait(1)
		u.sees("STABLE", "equilibrium S 0.5, I 1.5", "S + I = 2")
		u.keys("enter 3 enter")
		u.wait(1)
		u.sees("S 0.5, I 2.5", "S + I = 3")
		u.keys("i large enter") // half as much again of S
		u.wait(1)
		u.sees("S 0.5, I 2.75", "S + I = 3.25")
	})
}

func TestEquilibriaBelowZeroAreMentioned(t *testing.T) {
	story(t, func(t *testing.T) {
		u := openText(t, "species.u.reaction = '0.1 + u - u^3'")
		u.wait(1)
		u.sees("other equilibria: 2 below 0")
	})
}
