package bifurcation

import (
	"context"
	"fmt"
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/normalform"
	"taustar/dynamics"
)

// DoubleHopfForm describes what is born where two pairs of roots are on the axis
// at once. With r1 and r2 the sizes |z| of their waves, as in [NormalForm], and
// μ1 and μ2 their roots' real parts,
//
//	r1' = r1(μ1 + p11 r1² + p12 r2²)
//	r2' = r2(μ2 + p21 r1² + p22 r2²)
//
// Each wave alone makes a cycle, and both together a mixture, which is a torus
// (Kuznetsov, Elements of Applied Bifurcation Theory, section 8.6).
type DoubleHopfForm struct {
	P [2][2]float64
	// Theta is p12/p22 and Delta p21/p11, which no scaling changes. They need not
	// be finite where the form does not decide.
	Theta, Delta float64
	Meaning      Interaction
	// Undecided says why the Meaning is [InteractionUndecided], and is otherwise empty.
	Undecided string
	// OthersUnstable counts the other roots that are unstable at the point.
	OthersUnstable int
	// Edges bound the wedge in which the mixture exists. Edges[i] has the change
	// of both parameters, for each unit of its r², along which cycle i meets the
	// mixture and changes stability. They are tangents, and true only near the point.
	Edges [2][2]float64
}

// HasWedge reports whether the Edges are known, and bound the place where the
// Meaning holds.
func (f DoubleHopfForm) HasWedge() bool {
	sum := f.Edges[0][0] + f.Edges[0][1] + f.Edges[1][0] + f.Edges[1][1]
	return (f.Meaning == BothCycles || f.Meaning == StableMixture) && !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// Explain says in a sentence what happens near the point.
func (f DoubleHopfForm) Explain() string {
	if f.Meaning == InteractionUndecided {
		return "The cubic terms do not decide, as " + f.Undecided + "."
	}
	return interactions[f.Meaning].sentence
}

// DoubleHopfAt returns the normal form at an equilibrium of s where two modes
// have roots at about iω. plane names the two parameters that the Edges refer to.
func DoubleHopfAt(ctx context.Context, s *dynamics.System, equilibrium []float64, modes [2]int, omegas [2]float64, plane [2]string) (DoubleHopfForm, error) {
	if !(min(omegas[0], omegas[1]) > 0) {
		return DoubleHopfForm{}, ErrNoHopf
	}
	first, second := Root{modes[0], complex(0, omegas[0])}, Root{modes[1], complex(0, omegas[1])}
	e, roots, others, err := expandAtNeutral(ctx, s, equilibrium, ErrNoHopf, first, second)
	if err != nil {
		return DoubleHopfForm{}, err
	}
	waves := [2]normalform.Eigenwave{e.Eigenwave(modes[0], roots[0].Lambda), e.Eigenwave(modes[1], roots[1].Lambda)}
	f, vanishes := DoubleHopfForm{OthersUnstable: others.unstable}, false
	for i, own := range waves {
		other := waves[1-i]
		alone, size := e.Cubic(own, own, own, own.Conjugate())
		onOther, _ := e.Cubic(other, other, own, own.Conjugate())
		f.P[i][i], f.P[1-i][i] = real(alone)/2, real(onOther)
		vanishes = vanishes || negligible(real(alone), size+math.Abs(real(onOther)))
	}
	f.Theta, f.Delta = f.P[0][1]/f.P[1][1], f.P[1][0]/f.P[0][0]

	ratio := resonantRatio(waves)
	switch {
	case ratio == 1:
		f.Undecided = "the two frequencies are equal"
	case ratio > 1:
		f.Undecided = fmt.Sprintf("the frequencies are in a 1:%d resonance", ratio)
	case e.Resonance != nil || others.degeneracy != Nondegenerate:
		f.Undecided = fmt.Sprintf("mode %d has a further root on the axis", withResonance(e, others).mode)
	case vanishes:
		f.Undecided = "one wave's Re c1 is about zero"
	case negligible(f.Theta*f.Delta-1, 1):
		f.Undecided = "θδ is about 1"
	default:
		f.Meaning = f.interaction()
	}
	f.Edges, err = wedgeEdges(e, waves, f.P, plane)
	return f, err
}

// resonantGap is the relative gap within which frequencies count as resonant.
// The form holds only while μ1 and μ2 are far below the gap.
const resonantGap = 1e-3

// resonantRatio returns k if the frequencies are as 1:k, and that adds terms up
// to the third order, or else 0. The k-th power of the slower wave must hold
// the mode of the faster; but equal frequencies couple any two modes.
func resonantRatio(waves [2]normalform.Eigenwave) int {
	slow, fast := waves[0], waves[1]
	if imag(slow.Lambda) > imag(fast.Lambda) {
		slow, fast = fast, slow
	}
	ratio := imag(fast.Lambda) / imag(slow.Lambda)
	k := int(math.Round(ratio))
	drives := fast.Mode == k*slow.Mode || fast.Mode == (k-2)*slow.Mode
	const highestResonance = 3 // a higher one adds no cubic term
	if k > highestResonance || math.Abs(ratio/float64(k)-1) > resonantGap || (k > 1 && !drives) {
		return 0
	}
	return k
}

// wedgeEdges solves for the edges. On edge i, only r_i is above 0, and μ = -r_i² times column i of p.
func wedgeEdges(e *normalform.Expansion, waves [2]normalform.Eigenwave, p [2][2]float64, plane [2]string) (edges [2][2]float64, err error) {
	var speed [2][2]float64 // of each μ, by each parameter
	for j, name := range plane {
		along, err := continuation.Linear(e.System.Model(), name, 1)
		if err != nil {
			return edges, err
		}
		for i, w := range waves {
			speed[i][j] = real(e.RootSpeed(w, along))
		}
	}
	determinant := speed[0][0]*speed[1][1] - speed[0][1]*speed[1][0]
	for i := range edges {
		edges[i][0] = (speed[0][1]*p[1][i] - speed[1][1]*p[0][i]) / determinant
		edges[i][1] = (speed[1][0]*p[0][i] - speed[0][0]*p[1][i]) / determinant
	}
	return edges, nil
}
