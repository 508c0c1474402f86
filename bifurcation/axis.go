package bifurcation

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"taustar/bifurcation/internal/path"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

const maxSweepPoints = 4_000_000

// Axis is a parameter and Count evenly spaced values for it, both ends included.
type Axis struct {
	Parameter string
	From, To  float64
	Count     int
}

// Value returns the i-th value, rounded so that 0.3 is not 0.30000000000000004.
func (x Axis) Value(i int) float64 {
	if i == 0 {
		return x.From
	}
	if i == x.Count-1 {
		return x.To
	}
	const digits = 15
	value := x.at(float64(i) / float64(x.Count-1))
	if x.holds(0) && math.Abs(value) < math.Pow10(-digits)*max(math.Abs(x.From), math.Abs(x.To)) {
		return 0 // the ends have cancelled, and left only their rounding
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return value
}

// at is the inverse of share.
func (x Axis) at(share float64) float64 { return x.From*(1-share) + x.To*share }

// Nearest returns the index of the value closest to v.
func (x Axis) Nearest(v float64) int {
	if x.From == x.To {
		return 0
	}
	return int(math.Round(x.position(v)))
}

// share returns how far along the axis a value lies, from 0 to 1 if it holds it.
func (x Axis) share(v float64) float64 { return (v - x.From) / (x.To - x.From) }

func (x Axis) holds(v float64) bool { return x.share(v) >= 0 && x.share(v) <= 1 }

func (x Axis) spacing() float64 { return (x.To - x.From) / float64(x.Count-1) }

// position counts spacings from the first value, and stays on the axis.
func (x Axis) position(v float64) float64 { return min(max(x.share(v), 0), 1) * float64(x.Count-1) }

// between returns the index of the value before v, and the share of the way to the next.
func (x Axis) between(v float64) (i int, share float64) {
	i = min(int(x.position(v)), x.Count-2)
	return i, x.position(v) - float64(i)
}

// checkAxes refuses axes that s cannot take, and gives their names in canonical form.
func checkAxes(s *dynamics.System, axes ...*Axis) error {
	points := 1.0
	for _, x := range axes {
		i, err := s.Model().FindParameter(x.Parameter)
		if err != nil {
			return err
		}
		x.Parameter = s.Model().Parameters[i].Name
		if x.Count < 1 || (x.Count == 1) != (x.From == x.To) {
			return input.Refuse(fmt.Sprintf("%s needs two different ends and at least 2 points, as in %[1]s=0:1:50", x.Parameter))
		}
		for _, end := range []float64{x.From, x.To} {
			if _, err := s.With(x.Parameter, end); err != nil {
				return err
			}
		}
		points *= float64(x.Count)
		if points > maxSweepPoints {
			return input.Refuse("the sweep is over the limit of 4 million points; use fewer")
		}
	}
	if len(axes) == 2 && axes[0].Parameter == axes[1].Parameter {
		return input.Refuse(axes[0].Parameter + " is varied twice; choose two different parameters")
	}
	return nil
}

// follow returns the path over an axis that has been checked.
func (x Axis) follow(ctx context.Context, from start, steps float64) *path.Path {
	return from.follow(ctx, indexOf(from.system.Model(), x.Parameter), x.From, x.To, steps)
}
