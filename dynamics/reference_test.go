package dynamics_test

import (
	"fmt"
	"math"
	"testing"
)

const schoolingPredator = "0.3; 0.5*(u(t-12)*v(t-12)^2/(1 + u(t-12)*v(t-12)) - 0.25*v); 0.8079"

// referenceRuns have the first species at both ends, at t = 2 and t = 20, from a
// separate program. A signed model is written out, for its ranges.
var referenceRuns = map[string]struct {
	model string
	ends  [4]float64
}{
	"enrichment": {modelOf("l = 1", "0; u*(1 - u/4) - u*v/(1 + u); 1.05", "0; v*(u/(1 + u) - 0.5); 1.5"),
		[4]float64{1.04288157, 1.04288157, 0.908890641, 0.908890641}},
	"activator": {modelOf("l = 2", "1; 2 - 4*u + u^2*v; 2 + 0.05*cos(x/l)", "10; 3*u - u^2*v; 1.5"),
		[4]float64{2.0534324, 1.94517228, 1.97912604, 1.96982653}},
	"mean": {modelOf("l = 0.8", "0.1; u*(1 - mean(u)) - 1.2*u*v^2/(1 + u*v); 0.4126 + 0.05*cos(x/l)", schoolingPredator),
		[4]float64{0.455537425, 0.370794798, 0.330133876, 0.509505116}},
	"gauss": {modelOf("l = 0.8", "0.1; u*(1 - gauss(u, 1.5)) - 1.2*u*v^2/(1 + u*v); 0.4126 + 0.05*cos(x/l)", schoolingPredator),
		[4]float64{0.448829694, 0.376423695, 0.35982313, 0.471763685}},
	"tophat": {modelOf("l = 0.5", "0.002; u*(1 - tophat(u, 0.5)); 1 + 0.05*cos(x/l)"),
		[4]float64{1.00870972, 0.990384573, 1.00000049, 0.99999834}},
	"memory": {modelOf("l = 2, tau = 6", "0.6; u*(1 - u) - 0.3*u*v/(1 + u); 0.5 + 0.05*cos(x/l)",
		"0.8; -3.6*dx(v*dx(u(t-tau))) - 0.1*v + 0.3*u*v/(1 + u); 2.5"),
		[4]float64{0.501944882, 0.495669529, 0.560995295, 0.44073516}},
	"taxis": {modelOf("l = 2", "1; -dx(3.8*u/(1 + u^2)*dx(v)) + u*(1 - u); 1 + 0.05*cos(x/l)", "1; u - 0.1*v; 10"),
		[4]float64{1.01300053, 0.986228837, 1.01746482, 0.981379338}},
	"two delays": {modelOf("l = 2, tau1 = 3, tau2 = 1", "0.3; 0.8*u*(1 - u(t-tau1)/0.7) - 0.949*u*v; 0.4358 + 0.05*cos(x/l)",
		"0.4; v*(1 - v(t-tau2)/(0.73*u(t-tau2))); 0.3181"),
		[4]float64{0.409387074, 0.461484563, 0.413011136, 0.460857002}},
	"neurons": {`parameters = { tau = 1.5 }
species.y = { reaction = "-0.5*y - tanh(y(t-tau)) + tanh(z(t-0.2))", history = "0.05", range = [-0.2, 0.2] }
species.z = { reaction = "-0.5*z - tanh(z(t-tau)) + 0.5*tanh(y(t-0.2))", history = "0", range = [-0.2, 0.2] }`,
		[4]float64{-0.0275870202, -0.0275870202, 0.0119629423, 0.0119629423}},
}

func TestReferenceRuns(t *testing.T) {
	for name, run := range referenceRuns {
		for _, c := range []struct {
			method           string
			tolerance, error float64
		}{{"series", 1e-4, 1e-4}, {"series", 1e-7, 1e-7}, {"cells", 1e-7, 1e-5}} {
			solver := startOn(t, c.method, run.model, c.tolerance)
			for k, time := range []float64{2, 20} {
				advance(t, solver, time)
				for end, got := range sample(solver, 0, 2) {
					want := run.ends[2*k+end]
					near(t, fmt.Sprintf("%s on %s at t = %g, end %d", name, c.method, time, end), got, want, c.error*math.Abs(want))
				}
			}
		}
	}
}
