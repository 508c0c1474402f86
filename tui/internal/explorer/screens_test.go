package explorer

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/share"
)

var update = flag.Bool("update", false, "rewrite the golden screens")

// keysTo returns those that open a view from Live. Most views have a tab's digit to themselves.
func keysTo(view string) string {
	shared := map[string]string{"compare": "c", "plane": "4 t", "help": "?"}
	tabs := slices.DeleteFunc(presets.Views(), func(name string) bool { return shared[name] != "" })
	return cmp.Or(shared[view], fmt.Sprint(slices.Index(tabs, view)+1))
}

// The size of the check on the multipliers is rounding, which differs between machines.
var roundingNoise = regexp.MustCompile(`met to [^)]*\) *`)

func TestGoldenScreens(t *testing.T) {
	for _, view := range append(presets.Views(), "help") {
		for _, size := range [][2]int{{80, 24}, {140, 45}} {
			story(t, func(t *testing.T) {
				u := start(t, Options{}, size[0], size[1])
				u.keys(keysTo(view))
				u.wait(9)
				got := roundingNoise.ReplaceAllString(u.text(), "met to …) ") + "\n"
				path := filepath.Join("testdata", fmt.Sprintf("%s-%dx%d.txt", view, size[0], size[1]))
				if *update {
					if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
						t.Fatal(err)
					}
				}
				if want, err := os.ReadFile(path); err != nil || got != string(want) {
					t.Errorf("%s differs (%v); if this is right, run go test with -update:\n%s", path, err, got)
				}
			})
		}
	}
}

func TestEveryTerminalGetsWhatItCanShow(t *testing.T) {
	for profile, c := range map[colorprofile.Profile]struct{ want, unwanted string }{
		colorprofile.TrueColor: {`38;2;\d+.*▀`, `38;5;`},
		colorprofile.ANSI256:   {`38;5;\d+.*▀`, `38;2;`},
		colorprofile.ANSI:      {`9\dm[▒▓█]`, `[34]8;|▀`},
		colorprofile.ASCII:     {`░.*▓`, `[\[;][349]\d[;m]|▀`},
	} {
		story(t, func(t *testing.T) {
			u := start(t, Options{}, 80, 24)
			u.send(tea.ColorProfileMsg{Profile: profile})
			u.wait(8)
			dark := u.Draw().String()
			if !regexp.MustCompile(c.want).MatchString(dark) || regexp.MustCompile(c.unwanted).MatchString(dark) {
				t.Errorf("%v: %q", profile, dark)
			}
			u.send(tea.BackgroundColorMsg{Color: ansi.RGBColor{R: 255, G: 255, B: 255}})
			if (u.Draw().String() == dark) != (profile == colorprofile.ASCII) {
				t.Errorf("%v: a light background should change the colours, if there are any", profile)
			}
		})
	}
}

func TestTooSmallSaysWhatItNeeds(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 50, 10)
		u.sees("too small", "60×20")
		u.send(tea.WindowSizeMsg{Width: 60, Height: 20})
		u.sees("UNSTABLE", "6.0973")
	})
}

func TestRandomKeysAndSizes(t *testing.T) {
	keys := []string{"enter 0 enter", "enter 1e-9 enter", "enter 300 enter", "enter 1e300 enter", "enter -3 enter", "d 7 enter", "/ model down down down down enter",
		"/ (model) enter", "/ wright enter", "/ blowflies enter", "/ bruss enter", "/ linear enter", "i down enter", "漢字", "esc", "esc"}
	for _, c := range allCommands(t) {
		// Tracing orbits at random values is slow, so the Orbit view has a turn of its own.
		keys = append(keys, slices.DeleteFunc(c.Keys(), func(k string) bool { return slices.Contains(strings.Fields("q ctrl+c ctrl+z 5 o tab shift+tab f"), k) })...)
	}
	bad := regexp.MustCompile(`NaN|Inf\b|%!`)
	for seed := range uint64(6) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random, ascii := rand.New(rand.NewPCG(seed, 0)), seed%3 == 2
			keys, turns := keys, 150
			if seed == 0 {
				keys, turns = strings.Fields("5 5 5 o enter t left right m esc f tab"), 40
			}
			story(t, func(t *testing.T) {
				u := start(t, Options{Terminal: canvas.Terminal{ASCII: ascii}, Remote: true, Share: share.NewMachine().Share()}, 80, 24)
				u.send(tea.ColorProfileMsg{Profile: []colorprofile.Profile{colorprofile.TrueColor, colorprofile.ANSI, colorprofile.ASCII}[seed/2]})
				for range turns {
					switch random.IntN(8) {
					case 0:
						u.send(tea.WindowSizeMsg{Width: random.IntN(150), Height: 12 + random.IntN(40)})
					case 1:
						if seed > 0 {
							u.send(tea.MouseClickMsg{X: random.IntN(u.window.W + 1), Y: 2 + random.IntN(u.window.H), Button: tea.MouseLeft})
						}
					}
					u.keys(keys[random.IntN(len(keys))])
					lines := strings.Split(u.Draw().String(), "\n")
					for _, line := range lines {
						if plain := ansi.Strip(line); ansi.StringWidth(plain) > u.window.W || len(lines) > u.window.H || bad.MatchString(plain) ||
							(ascii && strings.ContainsFunc(plain, func(r rune) bool { return r > '~' })) {
							t.Fatalf("at %d×%d, %q in:\n%s", u.window.W, u.window.H, plain, u.text())
						}
					}
				}
			})
		})
	}
}

// BenchmarkKeyToScreen times a key, its analysis and the drawing, at 120×40.
func BenchmarkKeyToScreen(b *testing.B) {
	for _, view := range presets.Views() {
		b.Run(view, func(b *testing.B) {
			u := start(b, Options{}, 120, 40)
			u.send(tea.ColorProfileMsg{Profile: colorprofile.TrueColor})
			u.keys(keysTo(view) + " + + + +")
			u.wait(1)
			keys := []tea.KeyPressMsg{namedKeys["left"], namedKeys["right"]}
			var display canvas.Display
			for i := 0; b.Loop(); i++ {
				u.Update(keys[i%2])
				display.Paint(u.Draw())
			}
		})
	}
}

func TestTheDocsShowTheRealScreenAndKeys(t *testing.T) {
	readme, _ := os.ReadFile("../../../README.md")
	if screen, err := os.ReadFile("testdata/live-80x24.txt"); err != nil || !strings.Contains(string(readme), string(screen)) {
		t.Errorf("the README should show testdata/live-80x24.txt (%v)", err)
	}
	page, _ := os.ReadFile("../../../docs/explorer.md")
	for _, c := range allCommands(t) {
		if row := fmt.Sprintf("| `%s` | %s |", c.Help().Key, c.Help().Desc); !strings.Contains(string(page), row) {
			t.Errorf("docs/explorer.md lacks the row %s", row)
		}
	}
}
