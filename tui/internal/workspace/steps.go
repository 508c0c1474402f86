package workspace

import (
	"math"

	"taustar/tui/internal/chart"
)

const (
	// finestShare of a parameter's usual size is where steps stop shrinking, so
	// that zero can be reached.
	finestShare = 1.0 / 20
	// slack keeps a value that is round but for its last bits on its own grid line.
	slack = 1e-9
)

// gridStep returns the spacing of the round values at and above a size: from 2%
// to 5% of it.
func gridStep(size, usual float64) float64 {
	size = max(size, usual*finestShare)
	power := math.Pow10(int(math.Floor(math.Log10(size) + slack)))
	leading := size/power + slack
	switch {
	case leading < 2:
		return power / 20
	case leading < 5:
		return power / 10
	}
	return power / 5
}

// stepped returns the next round value in a direction. usual is the parameter's
// usual size, above zero. A large step is five or ten small ones.
func stepped(value float64, direction int, usual float64, large bool) float64 {
	size, side := math.Abs(value), float64(direction)
	if value*side < 0 {
		size *= 1 - 1000*slack // on the way in, the finer grid below a round value applies
	}
	step := gridStep(size, usual)
	if large {
		step = chart.Ceiling(4.5*step, chart.Coarse)
	}
	return chart.Tidy(side * (math.Floor(side*value/step+slack) + 1) * step)
}

// snapped returns the round value nearest to one that was pointed at.
func snapped(value, usual float64) float64 {
	step := gridStep(math.Abs(value), usual)
	return chart.Tidy(math.Round(value/step) * step)
}
