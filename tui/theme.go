package tui

import (
	"strings"

	"taustar/dynamics/input"
)

// Theme says whether the background is light or dark. The zero value leaves that
// to COLORFGBG or, without it, to the terminal's own answer.
type Theme string

// The themes.
const (
	Light Theme = "light"
	Dark  Theme = "dark"
)

// Set reads a theme's name. With String and Type, it makes a theme a flag.
func (t *Theme) Set(name string) error {
	theme := Theme(strings.ToLower(name))
	if theme != Light && theme != Dark {
		return input.Unknown("theme", name, []string{string(Light), string(Dark)})
	}
	*t = theme
	return nil
}

func (t *Theme) String() string { return string(*t) }

// Type names the kind of flag.
func (*Theme) Type() string { return "theme" }
