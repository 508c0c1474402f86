package explorer

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// commandLinePage has no frame, so that its lines can be copied as they stand.
func commandLinePage(w *workspace.Workspace, options Options) *page {
	const continued = ` \`
	arguments := commandLine(w, options)
	return &page{copyable: true, paint: func(c canvas.Canvas) int {
		y := c.Paragraph(1, "This command opens the present state:", c.Strong) + 1
		line := "taustar"
		for _, argument := range arguments {
			if c.Width(line+" "+argument+continued) > c.W {
				y = c.Paragraph(y, words.Tied(line+continued), c.Accent)
				line = " "
			}
			line += " " + argument
		}
		y = c.Paragraph(y, words.Tied(line), c.Accent)
		return c.Paragraph(y+1, "Without --view and --axes, the same options work for analyze, simulate, sweep and orbit.", c.Dim)
	}}
}

var shellSafe = regexp.MustCompile(`^[\w./=:,+-]+$`)

func quoted(argument string) string {
	if shellSafe.MatchString(argument) {
		return argument
	}
	return "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
}

// commandLine returns the options that differ from a preset or model that the
// command line can name.
func commandLine(w *workspace.Workspace, options Options) []string {
	p := w.Present()
	base, arguments := presets.FromModel(p.Model.Unedited()), []string{"--model " + quoted(p.Model.Name)}
	if p.Model.Path != "" && !options.Remote {
		arguments[0] = "--model " + quoted(p.Model.Path)
	}
	named, err := options.Library.Sealed().Preset(p.Name)
	isPreset := err == nil && named.Model.Unedited().Model == base.Model.Model && named.Name != named.Model.Name
	if isPreset && (named.Path == "" || !options.Remote) {
		base, arguments[0] = named, "--preset "+quoted(cmp.Or(named.Path, named.Name))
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
		arguments = []string{"--lesson", fmt.Sprint("--step ", s.Step)}
		if s.Lesson.Path != "" && !m.options.Remote {
			arguments[0] += " " + quoted(s.Lesson.Path)
		}
		arguments = append(arguments, changesFrom(s.Origin, m.w)...)
	}
	return "To come back to this screen:\n  taustar " + strings.Join(arguments, " ")
}

// changesFrom returns the options that turn a preset into the present one.
func changesFrom(base presets.Preset, w *workspace.Workspace) (arguments []string) {
	p := w.Present()
	for _, f := range p.Model.EditFrom(base.Model.Model) {
		flag := "--reaction "
		if f.Defines {
			flag = "--define "
		}
		arguments = append(arguments, flag+quoted(f.Name+"="+f.Text))
	}
	for i, parameter := range p.Model.Parameters {
		inBase, err := base.Model.FindParameter(parameter.Name)
		value := p.System.Value(i)
		if err != nil || value != base.System.Value(inBase) {
			arguments = append(arguments, "--set "+quoted(parameter.Name+"="+strconv.FormatFloat(value, 'g', -1, 64)))
		}
	}
	if p.System.Local() && !base.System.Local() {
		arguments = append(arguments, "--local")
	} else if !p.System.Local() && base.System.Local() {
		arguments = append(arguments, "--local=false")
	}
	equilibrium := p.Equilibrium
	if equilibrium == 0 && base.Equilibrium != 0 && !w.Findings.Stale {
		equilibrium = w.Findings.Chosen + 1 // the default has to be named, to override the base's
	}
	if equilibrium != 0 {
		arguments = append(arguments, fmt.Sprint("--equilibrium ", equilibrium))
	}
	for _, name := range slices.Sorted(maps.Keys(p.History)) {
		if p.History[name] != base.History[name] {
			arguments = append(arguments, "--history "+quoted(name+"="+p.History[name]))
		}
	}
	if p.View != cmp.Or(base.View, scene.HomeView()) {
		arguments = append(arguments, "--view "+p.View)
	}
	if !slices.Equal(p.Axes, base.Axes) {
		arguments = append(arguments, "--axes "+quoted(strings.Join(p.Axes, ",")))
	}
	return arguments
}
