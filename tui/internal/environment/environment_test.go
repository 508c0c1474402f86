package environment

import (
	"strings"
	"testing"
)

func TestBackground(t *testing.T) {
	for _, c := range []struct {
		variable, theme string
		light, known    bool
	}{
		{"", "", false, false}, {"0;15", "", true, true}, {"0;default;7", "", true, true}, {"15;0", "", false, true}, {"7;8", "", false, true},
		{"0;default", "", false, false}, {"0;15", "dark", false, true}, {"15;0", "light", true, true},
	} {
		if got, known := (Variables{"COLORFGBG=" + c.variable}).Terminal(c.theme); got.Light != c.light || known != c.known {
			t.Errorf("%+v: light is %t, and known %t", c, got.Light, known)
		}
	}
}

func TestBraille(t *testing.T) {
	for names, want := range map[string]bool{"linux linux-16color vt100 vt220 cons25": true, "xterm xterm-256color vte-256color tmux screen putty": false} {
		for name := range strings.FieldsSeq(names) {
			if got, _ := (Variables{"TERM=xterm", "TERM=" + name}).Terminal(""); got.NoBraille != want {
				t.Errorf("for %s, NoBraille is %t", name, got.NoBraille)
			}
		}
	}
}
