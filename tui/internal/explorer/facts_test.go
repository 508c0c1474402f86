package explorer

import (
	"regexp"
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
)

func TestAFactIsShortenedToFit(t *testing.T) {
	for _, c := range []struct {
		preset        string
		width, height int
		want          string
	}{
		{"herd-p1", 100, 30, "predators 0.288"},
		{"herd-p1", 140, 45, "boundary (0, 0) beyond linear theory,"},
		{"schooling-switches", 120, 40, "boundary (1, 0) stable,"},
		{"schooling-switches", 140, 45, "[0, 1.9391), (3.4485, 25.429)"},
		{"schooling-fig5", 60, 20, "equilibrium (0.413, 0.808)"},
		{"invasion", 80, 24, "boundary (0, 0) unstable, (1, 0) unstable"},
	} {
		story(t, func(t *testing.T) {
			u := open(t, c.preset, c.width, c.height)
			u.wait(0.5)
			u.sees(c.want)
		})
	}
}

func TestNoFactIsCutShortAtAnySize(t *testing.T) {
	cutShort := regexp.MustCompile(`(?m)…[ │]*$`)
	for _, name := range []string{"herd-p1", "schooling-switches", "fear-turing", "invasion", "two-delays"} {
		story(t, func(t *testing.T) {
			u := open(t, name, 80, 24)
			u.wait(0.5)
			u.keys("space")
			for width := minWidth; width <= 150; width += 10 {
				for height := minHeight; height <= 45; height++ {
					u.send(tea.WindowSizeMsg{Width: width, Height: height})
					l := u.layOut(u.Draw())
					var facts canvas.Canvas
					if l.roomy {
						_, facts = l.side.Top(len(u.w.Model().Parameters) + 3) // past the chosen one's description
					} else {
						facts = l.facts
					}
					if cutShort.MatchString(plainText(facts)) {
						t.Fatalf("a fact is cut short at %d×%d:\n%s", width, height, u.text())
					}
				}
			}
		})
	}
}
