package explorer

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// drawnMap is a space-time map, found on the screen by its axis.
type drawnMap struct {
	canvas.Canvas
	// axis is the row of times under it, and below what follows in its box.
	axis, below canvas.Canvas
}

func plainText(c canvas.Canvas) string { return ansi.Strip(c.String()) }

func (u *user) maps() (found []drawnMap) {
	screen := canvas.New(u.window.W, u.window.H, u.window.Theme)
	u.draw(screen)
	pane := u.layOut(screen).pane
	columns := pane.Sub(1+terminal.AxisMargin, 0, pane.W-2-terminal.AxisMargin-terminal.WordMargin, pane.H)
	labels := strings.Split(plainText(pane.Sub(1, 0, terminal.AxisMargin-1, pane.H)), "\n")
	var axis canvas.Canvas // two maps share the lower one's
	for top := len(labels) - 1; top >= 0; top-- {
		label := strings.TrimSpace(labels[top])
		if label == "time" {
			axis = pane.Sub(1, top, pane.W-2, 1)
		}
		if label != words.Number(math.Pi*u.w.System().Length(), 3) || axis.H == 0 {
			continue
		}
		end := top + 1 + slices.IndexFunc(labels[top:], func(text string) bool { return strings.TrimSpace(text) == "0" })
		edge := end
		for edge < pane.H && pane.Rune(0, edge) == pane.Rune(0, top) {
			edge++
		}
		found = slices.Insert(found, 0, drawnMap{columns.Sub(0, top, columns.W, end-top), axis, columns.Sub(0, end+1, columns.W, max(edge-end-1, 0))})
	}
	return found
}

// levels counts the different colours, or marks, of a map.
func (m drawnMap) levels() int {
	colours, marks := map[canvas.Color]bool{}, map[rune]bool{}
	for i := range m.W * m.H {
		marks[m.Rune(i%m.W, i/m.W)] = true
		if style := m.StyleAt(i%m.W, i/m.W); style.BG != 0 {
			colours[style.BG] = true
		}
	}
	if m.Blocks {
		return len(colours)
	}
	return len(marks)
}

// side returns 1 if a cell's lower half is clearly orange, -1 if clearly blue, and otherwise 0.
func (m drawnMap) side(column, row int) int {
	level := slices.Index(m.Heat, m.StyleAt(column, row).BG)
	if level < 0 {
		return 0
	}
	return cmp.Compare((level-len(m.Heat)/2)/2, 0)
}

func (m drawnMap) times() (times []float64) {
	for _, label := range regexp.MustCompile(`[\d.e]+`).FindAllString(plainText(m.axis), -1) {
		t, _ := strconv.ParseFloat(label, 64)
		times = append(times, t)
	}
	return times
}

// curveLevels counts the rows of dots that a species' curve under the map reaches.
func (m drawnMap) curveLevels(species int) int {
	reached := map[int]bool{}
	for i := range m.below.W * m.below.H {
		x, y := i%m.below.W, i/m.below.W
		for row, dots := range []rune{0x09, 0x12, 0x24, 0xc0} {
			if m.below.StyleAt(x, y) == terminal.Style(m.Theme, plot.SpeciesInk(species)) && m.below.Rune(x, y)&dots != 0 {
				reached[4*y+row] = true
			}
		}
	}
	return len(reached)
}

var readOut = regexp.MustCompile(`x = (\S+), t = (\S+): \S+ = (\S+) `)

func (u *user) point(m drawnMap, column, row int) {
	u.send(tea.MouseMotionMsg{X: m.X + column, Y: m.Y + row})
}

// pointAt returns what is read out for a cell of a map. ok is false if nothing is.
func (u *user) pointAt(m drawnMap, column, row int) (x, t, value float64, ok bool) {
	u.point(m, column, row)
	defer u.send(tea.MouseMotionMsg{})
	found := readOut.FindStringSubmatch(u.text())
	if found == nil {
		return 0, 0, 0, false
	}
	_, err := fmt.Sscan(strings.Join(found[1:], " "), &x, &t, &value)
	return x, t, value, err == nil
}

// checkAgainstTheRun solves the equations apart from the explorer, and compares
// the colours along x = 0 with that, at the times that the pointer reads out.
func (u *user) checkAgainstTheRun(m drawnMap, study presets.Study) (compared int) {
	solver, err := study.Preset.Start(study.Centre(), dynamics.Options{})
	if err != nil {
		u.t.Fatal(err)
	}
	departure := func(column int) float64 {
		_, t, _, ok := u.pointAt(m, column, m.H-1)
		if err := solver.Advance(u.t.Context(), t); err != nil || !ok {
			u.t.Fatalf("column %d has no time (%v):\n%s", column, err, u.text())
		}
		value := make([]float64, 1)
		solver.Sample(0, value)
		return value[0] - study.Centre()[0]
	}
	for column := 1; column < m.W; column += 4 {
		side := float64(m.side(column, m.H-1))
		if side == 0 {
			continue
		}
		// A column may show a peak that came just before its middle.
		if before, here := departure(column-1), departure(column); max(before*side, here*side) <= 0 {
			u.t.Errorf("in column %d, u − u* goes from %g to %g, but its colour is on side %g:\n%s", column, before, here, side, u.text())
		}
		compared++
	}
	return compared
}

// everyScene returns each preset, and each step of the lesson, on a view that has a map.
func everyScene(t *testing.T) (scenes []presets.Preset) {
	lesson, err := presets.Builtin().Lesson("")
	if err != nil {
		t.Fatal(err)
	}
	scenes = slices.Clone(presets.Builtin().Presets())
	for _, step := range lesson.Steps {
		step.Name = step.Title
		scenes = append(scenes, step.Preset)
	}
	for i := range scenes {
		if scenes[i].View != "compare" {
			scenes[i].View = "live"
		}
	}
	return scenes
}

func TestEveryPictureShowsItsRun(t *testing.T) {
	const fewestLevels = 4
	for _, p := range everyScene(t) {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			story(t, func(t *testing.T) {
				u, compared := start(t, Options{Start: p}, 80, 24), 0
				u.w.Scene.Magnified = true // a run at rest is rightly blank at its true size
				for _, seconds := range []float64{5, 15} {
					u.wait(seconds)
					u.use(canvas.Terminal{Profile: colorprofile.ANSI256})
					if len(u.maps()) != len(u.w.Findings.Variants) {
						t.Fatalf("a map is missing:\n%s", u.text())
					}
					for side, m := range u.maps() {
						if times := m.times(); m.levels() < fewestLevels || len(times) < 2 || !slices.IsSorted(times) {
							t.Errorf("a map has %d colours, and the times %v:\n%s", m.levels(), times, u.text())
						}
						for species := 0; species < 2 && m.below.H > 0; species++ {
							if m.curveLevels(species) < 4 {
								t.Errorf("curve %d has %d levels:\n%s", species, m.curveLevels(species), u.text())
							}
						}
						compared += u.checkAgainstTheRun(m, u.w.Findings.Variants[side].Study)
					}
					u.use(canvas.Terminal{ASCII: true})
					for _, m := range u.maps() {
						if m.levels() < fewestLevels {
							t.Errorf("in ASCII, a map has %d marks:\n%s", m.levels(), u.text())
						}
					}
				}
				if compared == 0 {
					t.Error("no cell was deep enough to compare with the run")
				}
			})
		})
	}
}

// depth returns how far a map's deepest colour is from the neutral one, from 0 to 1.
func (m drawnMap) depth() (deepest float64) {
	neutral := len(m.Heat) / 2
	for i := range m.W * m.H {
		level := slices.Index(m.Heat, m.StyleAt(i%m.W, i/m.W).BG)
		if level >= 0 {
			deepest = max(deepest, math.Abs(float64(level-neutral))/float64(neutral))
		}
	}
	return deepest
}

func TestADyingRunPalesAndALastingOneDoesNot(t *testing.T) {
	const pale, deep = 0.3, 0.4
	for _, c := range []struct {
		name, keysBefore, keysAfter string
		dying                       []bool // by map
	}{
		{"compared", "c", "", []bool{false, true}},
		{"alone", "m r", "", []bool{true}},
		{"after the whole run", "m r z", "z", []bool{true}},
		{"after another view", "m r 6", "1", []bool{true}},
	} {
		story(t, func(t *testing.T) {
			u := open(t, "herd-p1", 100, 30)
			u.use(canvas.Terminal{Profile: colorprofile.TrueColor})
			u.keys(c.keysBefore)
			u.wait(20)
			u.keys(c.keysAfter)
			for range 10 {
				u.wait(1)
				u.sees("dying away")
				maps := u.maps()
				for i, dying := range c.dying {
					depth := maps[i].depth()
					if (dying && depth > pale) || (!dying && depth < deep) {
						t.Fatalf("%s: map %d has a depth of %.2f:\n%s", c.name, i, depth, u.text())
					}
				}
			}
		})
	}
}

func (u *user) use(terminal canvas.Terminal) {
	u.options.Terminal = terminal
	u.send(tea.ColorProfileMsg{Profile: terminal.Profile})
}

func TestALargerWindowNeverMakesTheViewSmaller(t *testing.T) {
	for _, keys := range []string{"", "g"} {
		story(t, func(t *testing.T) {
			u := start(t, Options{}, 80, 24)
			u.keys(keys)
			pane := func(width, height int) canvas.Canvas {
				return u.layOut(canvas.Canvas{Theme: u.window.Theme, W: width, H: height}).pane
			}
			for width := minWidth; width < 150; width++ {
				for height := minHeight; height < 40; height++ {
					here, wider, taller := pane(width, height), pane(width+1, height), pane(width, height+1)
					if min(wider.W, taller.W) < here.W || min(wider.H, taller.H) < here.H {
						t.Fatalf("from %d×%d on, the pane of %d×%d shrinks", width, height, here.W, here.H)
					}
				}
			}
		})
	}
}

func TestTheMapGrowsWithTheWindowAndCanFillIt(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.wait(1)
		var last drawnMap
		for _, size := range [][2]int{{60, 20}, {80, 24}, {100, 30}, {120, 40}, {140, 45}, {200, 60}} {
			u.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
			m := u.maps()[0]
			if m.W <= last.W || m.H <= last.H || m.H <= m.below.H {
				t.Errorf("at %v the map is %d×%d, after %d×%d, over a series of %d rows", size, m.W, m.H, last.W, last.H, m.below.H)
			}
			last = m
		}
		u.keys("b left")
		u.doesNotSee("Parameters")
		u.sees("UNSTABLE", "τ = 11.5")
		if m := u.maps()[0]; m.W < 180 || m.H < 36 {
			t.Errorf("on the whole screen the map is %d×%d", m.W, m.H)
		}
		u.keys("esc")
		u.sees("Parameters")
	})
}

func TestTheMapFillsFromTheLeftAndThenScrolls(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.use(canvas.Terminal{Profile: colorprofile.ANSI256})
		u.wait(1)
		if m := u.maps()[0]; m.times()[0] != 0 || m.StyleAt(0, 0).BG == 0 || m.StyleAt(m.W-1, 0).BG != 0 {
			t.Errorf("a young run should start at the left:\n%s", u.text())
		}
		u.wait(14)
		before, frame := u.maps()[0], u.w.Simulation.Frame
		u.wait(0.5)
		after, moved := u.maps()[0], int(math.Round((u.w.Simulation.Frame.Time-frame.Time)/frame.Step))
		if moved == 0 || before.Sub(moved, 0, before.W, before.H).String() != after.Sub(0, 0, after.W-moved, after.H).String() {
			t.Errorf("the map should have moved %d columns to the left:\n%s\n\n%s", moved, before.Canvas, after.Canvas)
		}
	})
}

func TestTheWholeRun(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.wait(7)
		u.keys("z")
		u.sees("prey u(x, t)", "whole run", "└0 ")
		u.keys("+ + + +")
		u.wait(10)
		u.sees("swing from equilibrium", "└0 ")
		// The cycle is steady, and so must its picture be, long after the start.
		for _, line := range strings.Split(plainText(u.maps()[0].Sub(5, 0, 30, 2)), "\n") {
			if marks := slices.Compact([]rune(line)); len(marks) != 1 {
				t.Errorf("the swing of a steady cycle varies:\n%s", u.text())
			}
		}
		u.keys("z")
		u.sees("prey u(x, t)")
	})
}

func TestARunAtRestKeepsItsPictureAndCostsNothing(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.keys("g")
		u.wait(6)
		u.sees("at rest by t = ", "└0 ")
		picture, frames := u.text(), u.frames
		u.wait(60)
		if u.text() != picture || u.frames != frames {
			t.Errorf("%d more frames were made:\n%s", u.frames-frames, u.text())
		}
		u.keys("f")
		u.sees("at rest already", "Prey u and predators v share", "Try: Press")
		u.keys("enter 12 enter")
		u.wait(3)
		u.doesNotSee("at rest")
	})
}

func TestASlowTransientOffersASkip(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "schooling-fig2", 80, 24)
		u.wait(8)
		u.sees("(f skips)")
		u.keys("f")
		u.wait(1)
		u.sees("at rest in equilibrium", "swing from equilibrium")
		u.doesNotSee("f skips")
	})
}

func TestPointingAndPatches(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.wait(0.5)
		// At t = 0 the value is the history's.
		study := u.w.Findings.Study
		history, _ := study.Preset.System.History(study.Preset.History, study.Centre())
		m := u.maps()[0]
		x, time, value, _ := u.pointAt(m, 0, 0)
		if want := history.At(0, 0, 0.8*math.Pi); time != 0 || math.Abs(x-0.8*math.Pi) > 0.01 || math.Abs(value-want) > 1e-4 {
			t.Errorf("the top left reads x = %g, t = %g, u = %g; want u = %g", x, time, value, want)
		}

		u.keys("s")
		u.send(tea.MouseClickMsg{X: m.X, Y: m.Y + 2, Button: tea.MouseLeft})
		u.wait(0.3)
		patched := func(place float64, species int) {
			t.Helper()
			frame := u.w.Simulation.Frame
			at := frame.Changes[len(frame.Changes)-1]
			strip := frame.Sides[0].Timeline.Strip(chart.Range{Low: at - 1, High: at + 1}, 1)
			usual := study.Centre()[species]
			if rise := strip.At(species, at, place) - strip.At(species, at, 1-place); math.Abs(rise/usual-1) > 0.2 {
				t.Errorf("species %d has risen by %g at %g of the way across; want about %g", species, rise, place, usual)
			}
		}
		patched(0.75, 1)

		u.keys("r s")
		u.wait(0.5)
		u.keys("J J < < < < < < < < < < < < < < < <")
		u.sees("paused", "x = 0.314, t = 0: u = ")
		u.keys("D")
		u.wait(0.3)
		u.doesNotSee("paused")
		patched(0.125, 0)
	})
}

func TestANoteShowsOnlyWhileItIsTrue(t *testing.T) {
	const note, caveat = "A standing wave", "Paper†"
	for _, change := range []string{"left", "m", "e", "i down enter"} {
		story(t, func(t *testing.T) {
			u := start(t, Options{}, 80, 24)
			u.keys("d enter 2 1")
			u.sees(note, caveat)
			u.keys(change)
			u.doesNotSee(note)
			u.doesNotSee(caveat)
			u.sees("R goes back to schooling-fig5")
			u.keys("u")
			u.sees(note, caveat)
		})
	}
}

func TestLabelsNeverFuse(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "schooling-switches", 80, 24)
		u.keys("2")
		if strip := regexp.MustCompile(`(?s)Crossings along.*?\n(.*?)\n`).FindStringSubmatch(u.pane()); !strings.Contains(strip[1], "1 1") || strings.Contains(strip[1], "11") {
			t.Errorf("two crossings of mode 1 read as one:\n%s", u.text())
		}
	})
}

func TestATerminalWithoutBrailleGetsNone(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{Terminal: canvas.Terminal{NoBraille: true}}, 140, 45)
		for _, view := range presets.Views() {
			u.keys("1 " + keysTo(view) + " left")
			u.wait(1)
			if regexp.MustCompile("[⠀-⣿]").MatchString(u.text()) {
				t.Errorf("%s has braille:\n%s", view, u.text())
			}
		}
	})
}
