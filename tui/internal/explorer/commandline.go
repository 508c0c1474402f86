package explorer

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// commandPage is a dialog that shows a command. It has no frame and no margin, and
// frees the mouse, so that its lines can be copied as they stand. A key that does
// not scroll it closes it.
type commandPage struct {
	options []option
	scroll  int
	// lines are for the width, since a long formula is slow to break.
	lines []string
	width int
}

var pageMoves = map[string]int{
	"up": -1, "k": -1, "down": 1, "j": 1,
	"pgup": -widget.PageMove, ",": -widget.PageMove, "pgdown": widget.PageMove, ".": widget.PageMove, "space": widget.PageMove,
}

func (*commandPage) Paste(string) {}

func (*commandPage) Press(tea.KeyPressMsg) (done bool, err error) { return true, nil }

func (p *commandPage) Draw(body, bottom canvas.Canvas, f *widget.Frame) {
	body.Clear()
	if p.width != body.W {
		p.lines, p.width = shell{body.Theme}.lines("taustar", p.options, body.W), body.W
	}
	f.Scroll = p.scroll
	f.Scrolled(body, body.Sub(0, 0, body.W, body.H-1), func(c canvas.Canvas) int {
		y := c.Paragraph(1, "This command opens the present state:", c.Strong) + 1
		for i, line := range p.lines {
			c.Text(0, y+i, line, c.Accent)
		}
		return c.Paragraph(y+len(p.lines)+1, "Without --view and --axes, the same options work for analyze, simulate, sweep and orbit.", c.Dim)
	})
	f.Hints(bottom, widget.Hint{Key: "↑↓", Word: "scroll"}, widget.Hint{Key: "esc", Word: "back"}, widget.Hint{Key: "q", Word: "quit"})
}

// commandLine returns the options that differ from a preset or model that the
// command line can name.
func commandLine(w *workspace.Workspace, options Options) []option {
	p := w.Present()
	base, arguments := presets.FromModel(p.Model.Unedited()), []option{{"--model", p.Model.Name}}
	if p.Model.Path != "" && !options.Remote {
		arguments[0] = option{"--model", p.Model.Path}
	}
	named, err := options.Library.Sealed().Preset(p.Name)
	isPreset := err == nil && named.Model.Unedited().Model == base.Model.Model && named.Name != named.Model.Name
	if isPreset && (named.Path == "" || !options.Remote) {
		base, arguments[0] = named, option{"--preset", cmp.Or(named.Path, named.Name)}
	}
	return append(arguments, changesFrom(base, w)...)
}

// Farewell is for printing once the screen has gone. It has the command that would bring it back.
func (m *Model) Farewell() string {
	s, arguments := m.w.Scene, commandLine(m.w, m.options)
	switch {
	case s.HidesVerdict() && m.class.state.Following: // a preset's name may tell it
		arguments = nil
	case s.Step > 0:
		arguments = []option{{"--lesson"}, {"--step", strconv.Itoa(s.Step)}}
		if s.Lesson.Path != "" && !m.options.Remote {
			arguments[0] = option{"--lesson", s.Lesson.Path}
		}
		arguments = append(arguments, changesFrom(s.Origin, m.w)...)
	}
	return "To come back to this screen:\n  taustar" + shell{m.window.Theme}.line(arguments...)
}

// changesFrom returns the options that turn a preset into the present one.
func changesFrom(base presets.Preset, w *workspace.Workspace) (arguments []option) {
	p := w.Present()
	for _, f := range p.Model.EditFrom(base.Model.Model) {
		flag := "--reaction"
		if f.Defines {
			flag = "--define"
		}
		arguments = append(arguments, option{flag, f.Name + "=" + f.Text})
	}
	for i, parameter := range p.Model.Parameters {
		inBase, err := base.Model.FindParameter(parameter.Name)
		value := p.System.Value(i)
		if err != nil || value != base.System.Value(inBase) {
			arguments = append(arguments, option{"--set", parameter.Name + "=" + strconv.FormatFloat(value, 'g', -1, 64)})
		}
	}
	if p.System.Local() && !base.System.Local() {
		arguments = append(arguments, option{"--local"})
	} else if !p.System.Local() && base.System.Local() {
		arguments = append(arguments, option{"--local=false"})
	}
	equilibrium := p.Equilibrium
	if equilibrium == 0 && base.Equilibrium != 0 && !w.Findings.Stale {
		equilibrium = w.Findings.Chosen + 1 // the default has to be named, to override the base's
	}
	if equilibrium != 0 {
		arguments = append(arguments, option{"--equilibrium", strconv.Itoa(equilibrium)})
	}
	for _, name := range slices.Sorted(maps.Keys(p.History)) {
		if p.History[name] != base.History[name] {
			arguments = append(arguments, option{"--history", name + "=" + p.History[name]})
		}
	}
	if p.View != cmp.Or(base.View, scene.HomeView()) {
		arguments = append(arguments, option{"--view", p.View})
	}
	if !slices.Equal(p.Axes, base.Axes) {
		arguments = append(arguments, option{"--axes", strings.Join(p.Axes, ",")})
	}
	return arguments
}
