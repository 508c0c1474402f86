package bifurcation_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// realistic is a model in the units of its own field, with no range. Each parameter
// is drawn between two powers of ten, and equilibria gives the positive ones by hand.
type realistic struct {
	species    string
	decades    map[string][2]float64
	equilibria func(p values) [][]float64
}

var realisticModels = map[string]realistic{
	"virus": {
		`T = "s - d*T - k*T*V"; I = "k*T(t-tau)*V(t-tau) - m*I"; V = "p*I - c*V"`,
		map[string][2]float64{"s": {0, 9}, "d": {-3, -1}, "k": {-13, -5}, "m": {-1, 0.5}, "p": {1, 5}, "c": {0, 2}},
		func(p values) [][]float64 {
			T := p["c"] * p["m"] / (p["k"] * p["p"])
			I := (p["s"] - p["d"]*T) / p["m"]
			return [][]float64{{T, I, p["p"] * I / p["c"]}}
		},
	},
	"virus with a latent stage and killer cells": {
		`T = "s - d*T - k*T*V"; E = "k*T*V - e*E"; I = "e*E(t-tau) - I - q*I*Z"; V = "p*I - 20*V"; Z = "g*I*Z - Z/10"`,
		map[string][2]float64{"s": {3, 9}, "d": {-3, -1}, "k": {-11, -5}, "e": {-1, 1}, "q": {-7, 0}, "p": {1, 5}, "g": {-7, -1}},
		func(p values) [][]float64 {
			I := 0.1 / p["g"]
			V := p["p"] * I / 20
			T := p["s"] / (p["d"] + p["k"]*V)
			return [][]float64{{T, p["k"] * T * V / p["e"], I, V, (p["k"]*T*V/I - 1) / p["q"]}}
		},
	},
	"chemostat in moles and cells": {
		`S = "D*(S0 - S) - m*S/(K + S)*X/Y"; X = "m*S(t-tau)/(K + S(t-tau))*X - D*X"`,
		map[string][2]float64{"D": {-6, -4}, "S0": {-6, 0}, "m": {-5, -3}, "K": {-9, -3}, "Y": {10, 16}},
		func(p values) [][]float64 {
			S := p["K"] * p["D"] / (p["m"] - p["D"])
			return [][]float64{{S, p["Y"] * (p["S0"] - S)}}
		},
	},
	"SEIR with births, in people and days": {
		`S = "mu*N - b*S*I/(S + E + I + R) - mu*S"; E = "b*S*I/(S + E + I + R) - (e + mu)*E"; I = "e*E(t-tau) - (g + mu)*I"; R = "g*I - mu*R"`,
		map[string][2]float64{"N": {3, 10}, "mu": {-6, -3}, "b": {-1.5, 1}, "e": {-2, 0}, "g": {-2, 0}},
		func(p values) [][]float64 {
			S := p["N"] * (p["e"] + p["mu"]) * (p["g"] + p["mu"]) / (p["b"] * p["e"])
			E := p["mu"] * (p["N"] - S) / (p["e"] + p["mu"])
			I := p["e"] * E / (p["g"] + p["mu"])
			return [][]float64{{S, E, I, p["g"] * I / p["mu"]}}
		},
	},
	"plankton with a saturating grazer": {
		`P = "r*P*(1 - P/K) - a*P*Z/(1 + a*h*P)"; Z = "e*a*P(t-tau)*Z/(1 + a*h*P(t-tau)) - m*Z"`,
		map[string][2]float64{"r": {-1, 1}, "K": {5, 12}, "a": {-6, 0}, "h": {-12, -5}, "e": {-8, -4}, "m": {-2, 0}},
		func(p values) [][]float64 {
			P := p["m"] / (p["a"] * (p["e"] - p["m"]*p["h"]))
			return [][]float64{{P, p["r"] * (1 - P/p["K"]) * (1 + p["a"]*p["h"]*P) / p["a"]}}
		},
	},
	"a gene switch in molar": {
		`M = "a*P(t-tau)^2/(K^2 + P(t-tau)^2) - m*M"; P = "b*M - d*P"`,
		map[string][2]float64{"a": {-14, -10}, "K": {-10, -6}, "m": {-4, -2}, "b": {-2, 0}, "d": {-5, -3}},
		func(p values) [][]float64 {
			half := p["a"] * p["b"] / (2 * p["m"] * p["d"])
			high := half + math.Sqrt(half*half-p["K"]*p["K"])
			low := p["K"] * p["K"] / high
			return [][]float64{{p["d"] * low / p["b"], low}, {p["d"] * high / p["b"], high}}
		},
	},
}

func TestEquilibriaAreFoundInRealUnitsWithNoRange(t *testing.T) {
	t.Parallel()
	for name, m := range realisticModels {
		t.Run(name, func(t *testing.T) {
			parameters, text := slices.Sorted(maps.Keys(m.decades)), "[parameters]\ntau = 1\n"
			for _, p := range parameters {
				text += p + " = 1\n"
			}
			s, coexisting := system(t, text+reactions(m.species), nil), 0
			rapid.Check(t, func(t *rapid.T) {
				drawn := values{}
				for _, p := range parameters {
					drawn[p] = math.Pow(10, uniform(t, p, m.decades[p][0], m.decades[p][1]))
				}
				want := slices.DeleteFunc(m.equilibria(drawn), func(u []float64) bool { return !(slices.Min(u) > 0) })
				got := equilibria(t, with(t, s, drawn))
				if len(got) != len(want) {
					t.Fatalf("at %v: found %v, want %v", drawn, got, want)
				}
				for k, u := range want {
					coexisting++
					for i := range u {
						near(t, "a species", got[k][i], u[i], 1e-7*u[i])
					}
				}
			})
			if coexisting < 20 {
				t.Errorf("only %d draws had an equilibrium", coexisting)
			}
		})
	}
}
