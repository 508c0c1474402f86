package explorer

import (
	"math"

	"taustar/tui/internal/plot"
)

// gridStep returns the spacing of the round values at and above a size: from 2%
// to 5% of it. Below a twentieth of the usual size it stays the same, so that
// zero can be reached.
func gridStep(size, usual float64) float64 {
	size = max(size, math.Abs(usual)/20)
	power := math.Pow10(int(math.Floor(math.Log10(size) + 1e-12)))
	switch leading := size / power; {
	case leading < 2-1e-9:
		return power / 20
	case leading < 5-1e-9:
		return power / 10
	}
	return power / 5
}

// stepped returns the next round value in a direction. usual is the parameter's
// usual size. A large step is five or ten small ones.
func stepped(value float64, direction int, usual float64, large bool) float64 {
	if usual == 0 {
		usual = 1
	}
	size, side := math.Abs(value), float64(direction)
	if value*side < 0 {
		size *= 1 - 1e-6 // on the way in, the finer grid below a round value applies
	}
	step := gridStep(size, usual)
	if large {
		step = plot.Ceiling(4.5*step, plot.Coarse)
	}
	return plot.Tidy(side * (math.Floor(side*value/step+1e-9) + 1) * step)
}

// snapped returns the round value nearest to one that was pointed at.
func snapped(value, usual float64) float64 {
	step := gridStep(math.Abs(value), max(math.Abs(usual), 1e-9))
	return plot.Tidy(math.Round(value/step) * step)
}
