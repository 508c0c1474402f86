package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"taustar/dynamics/input"
)

func refuseFlag(flag, value string, fault error) error {
	return input.Refuse(fmt.Sprintf("--%s %.60s: %v", flag, value, fault))
}

// refuseEmpty refuses the first of some flags that is given without a value, as by an unset variable.
func refuseEmpty(cmd *cobra.Command, remedy string, names ...string) error {
	for _, name := range names {
		flag := cmd.Flags().Lookup(name)
		if flag.Changed && flag.Value.String() == "" {
			return input.Refuse("--" + name + " is empty; " + remedy)
		}
	}
	return nil
}

// number is a flag that takes a positive value in any form that people type.
type number float64

func (n *number) Set(text string) error {
	value, err := input.Number(text)
	if err == nil && value <= 0 {
		err = errors.New("it must be above zero")
	}
	*n = number(value)
	return err
}

func (n *number) String() string { return fmt.Sprint(float64(*n)) }

func (*number) Type() string { return "number" }

// A figure's sides, in inches. A smaller one has no room for its labels, and a
// larger PNG takes over 100 MB to draw.
const smallestSide, largestSide = 2, 25

// figureSize is a flag that takes WIDTHxHEIGHT, or a width alone, in inches or a unit that follows.
type figureSize struct{ width, height float64 }

// inchesIn has the length of each unit. A PNG is drawn at 200 pixels to the inch.
var inchesIn = map[string]float64{"in": 1, "cm": 1 / 2.54, "mm": 1 / 25.4, "pt": 1.0 / 72, "px": 1.0 / 200}

func (s *figureSize) Set(text string) error {
	text, inches := strings.ToLower(strings.TrimSpace(text)), 1.0
	for unit, length := range inchesIn {
		if strings.HasSuffix(text, unit) {
			text, inches = strings.ReplaceAll(text, unit, ""), length
			break
		}
	}
	parts := strings.Split(strings.ReplaceAll(text, "×", "x"), "x")
	var sides [2]float64
	for i, part := range parts {
		value, err := input.Number(part)
		if err != nil || i >= len(sides) {
			return errors.New("write WIDTHxHEIGHT in inches, as in 6x4, or with a unit, as in 16x9cm")
		}
		sides[i] = value * inches
		if sides[i] < smallestSide || sides[i] > largestSide {
			return fmt.Errorf("each side must be from %d to %d inches, and this has %.3g; for pixels, write 1200x800px", smallestSide, largestSide, sides[i])
		}
	}
	s.width, s.height = sides[0], sides[1]
	return nil
}

func (*figureSize) String() string { return "" }

func (*figureSize) Type() string { return "size" }

// timeWindow is a flag that takes FROM:TO. Either may be left out, for the run's own end.
type timeWindow struct {
	given    bool
	from, to float64 // to is 0 if it was left out
}

func (w *timeWindow) Set(text string) error {
	parts := strings.Split(text, ":")
	if len(parts) != 2 {
		return errors.New("write FROM:TO, as in 800:1000")
	}
	var ends [2]float64
	for i, part := range parts {
		if strings.TrimSpace(part) == "" {
			continue
		}
		value, err := input.Number(part)
		if err != nil {
			return err
		}
		if value < 0 || (i == 1 && value <= ends[0]) {
			return errors.New("it must run forward, from 0 or later")
		}
		ends[i] = value
	}
	*w = timeWindow{true, ends[0], ends[1]}
	return nil
}

func (*timeWindow) String() string { return "" }

func (*timeWindow) Type() string { return "window" }
