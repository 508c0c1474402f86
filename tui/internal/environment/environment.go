// Package environment reads what a terminal can do from its environment variables.
package environment

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/colorprofile"

	"taustar/tui/internal/canvas"
)

// Variables are "NAME=value" entries. Of two with one name, the later counts.
type Variables []string

func (v Variables) get(name string) string {
	for _, entry := range slices.Backward(v) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value
		}
	}
	return ""
}

// Dumb reports whether the terminal cannot even move its cursor.
func (v Variables) Dumb() bool { return v.get("TERM") == "dumb" }

// Terminal returns what it can show. theme is the user's own word on the
// background, "light" or "dark", or is empty. backgroundKnown is false if that is
// only taken to be dark.
func (v Variables) Terminal(theme string) (t canvas.Terminal, backgroundKnown bool) {
	t = canvas.Terminal{Profile: v.profile(), ASCII: v.needsASCII(), NoBraille: v.lacksBraille(), Light: theme == "light"}
	if theme != "" {
		return t, true
	}
	t.Light, backgroundKnown = v.background()
	return t, backgroundKnown
}

// profile heeds NO_COLOR whatever its value, as its convention asks.
func (v Variables) profile() colorprofile.Profile {
	profile := colorprofile.Env(v)
	if v.get("NO_COLOR") != "" {
		return min(profile, colorprofile.ASCII)
	}
	return profile
}

func (v Variables) needsASCII() bool {
	locale := cmp.Or(v.get("LC_ALL"), v.get("LC_CTYPE"), v.get("LANG"))
	return locale != "" && !strings.Contains(strings.ReplaceAll(strings.ToLower(locale), "-", ""), "utf8")
}

// lacksBraille knows the Linux and BSD consoles, and DEC's terminals.
func (v Variables) lacksBraille() bool {
	family := strings.TrimRight(strings.Split(v.get("TERM"), "-")[0], "0123456789")
	return slices.Contains([]string{"linux", "screen.linux", "vt", "cons", "wsvt", "ansi"}, family)
}

// background reads COLORFGBG, whose last field is one of the 16 colours. The
// light ones are white, 7, and the bright ones but for grey, 8.
func (v Variables) background() (light, known bool) {
	fields := strings.Split(v.get("COLORFGBG"), ";")
	colour, err := strconv.Atoi(fields[len(fields)-1])
	if err != nil || colour < 0 || colour > 15 {
		return false, false
	}
	return colour == 7 || colour > 8, true
}
