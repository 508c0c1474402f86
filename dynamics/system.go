package dynamics

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"taustar/dynamics/input"
)

// System is a model with a value for each parameter, nonlocal or local. It is
// never changed, and so is safe to share.
type System struct {
	model     *Model
	values    []float64
	diffusion [MaxSpecies]float64
	// reaches has the values of the model's lags, and then of its widths.
	reaches []float64
	local   bool
	// These two are shared by the systems that come from one another.
	start      *start
	lastScales *atomic.Pointer[fittedScales]
}

// System returns the nonlocal system with the file's own values.
func (m *Model) System() *System {
	s := &System{model: m, start: new(start), lastScales: new(atomic.Pointer[fittedScales])}
	for _, p := range m.Parameters {
		s.values = append(s.values, p.Default)
	}
	s.evaluateDiffusion()
	s.evaluateExtents()
	return s
}

func (s *System) evaluateDiffusion() {
	machine := s.model.diffusion.Point(s.values)
	for i := range s.model.Species {
		s.diffusion[i] = machine.Output(i)
	}
}

// With returns the system with one parameter changed. It refuses an unknown
// name, and a value that makes no sense, such as a negative delay.
func (s *System) With(name string, value float64) (*System, error) {
	// A name that is already spelt out spares the slower look-up.
	i := slices.IndexFunc(s.model.Parameters, func(p Parameter) bool { return p.Name == name })
	if i < 0 {
		var err error
		i, err = s.model.FindParameter(name)
		if err != nil {
			return nil, err
		}
	}
	next := *s
	next.values = slices.Clone(s.values)
	next.values[i] = value
	if err := next.checkValue(i); err != nil {
		return nil, err
	}
	if s.model.diffusion.Uses(i) {
		next.evaluateDiffusion()
		for k := range s.model.Species {
			if err := next.checkDiffusion(k); err != nil {
				return nil, err
			}
		}
	}
	if s.model.extents.Uses(i) {
		next.evaluateExtents()
		if err := next.checkExtents(); err != nil {
			return nil, err
		}
	}
	return &next, nil
}

// WithLocal returns the local variant, in which mean(u) and each kernel of u is u, or the nonlocal one.
func (s *System) WithLocal(local bool) *System {
	next := *s
	next.local = local
	return &next
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// shortestLength keeps n²/l² finite.
const shortestLength = 1e-100

func (s *System) checkValue(i int) error {
	name, value := s.model.Parameters[i].Name, s.values[i]
	switch {
	case !finite(value):
		return input.Refuse(name + " is not a finite number; give a value such as 0.5")
	case i == s.model.delay && value < 0:
		return input.Refuse(fmt.Sprintf("the delay %s cannot be negative (%g); use 0 or more", name, value))
	case i == s.model.length && value < shortestLength:
		return input.Refuse(fmt.Sprintf("the domain is 0 < x < l*pi, so l cannot be %g; use a positive value", value))
	}
	return nil
}

func (s *System) checkDiffusion(i int) error {
	d, species := s.diffusion[i], s.model.Species[i]
	if d < 0 || !finite(d) {
		return input.Refuse(fmt.Sprintf("the diffusion of %s, %s, cannot be negative or undefined (%g); make it 0 or more",
			species.Name, species.diffusion.Pretty(), d))
	}
	return nil
}

// Model returns the system's model.
func (s *System) Model() *Model { return s.model }

// Local reports whether each mean and kernel of u is replaced by u.
func (s *System) Local() bool { return s.local }

// Value returns the value of the model's i-th parameter.
func (s *System) Value(i int) float64 { return s.values[i] }

// Equal reports whether two systems have the same model, values and variant.
// Their histories may differ.
func (s *System) Equal(other *System) bool {
	return s.model == other.model && s.local == other.local && slices.Equal(s.values, other.values)
}

// Tau returns the value of the delay parameter, which is 0 for a model without one.
func (s *System) Tau() float64 {
	if s.model.delay < 0 {
		return 0
	}
	return s.values[s.model.delay]
}

// Length returns l, the domain's length over π. It is 1 for a model without space.
func (s *System) Length() float64 {
	if s.model.length < 0 {
		return 1
	}
	return s.values[s.model.length]
}

// Damping returns d·n²/l², the rate at which diffusion flattens a species' mode n.
func (s *System) Damping(species, mode int) float64 {
	k := float64(mode) / s.Length()
	return s.diffusion[species] * k * k
}

func (s *System) variant() *variant {
	if s.local {
		return s.model.local()
	}
	return s.model.nonlocal
}
