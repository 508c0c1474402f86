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
	"taustar/tui/internal/words"
)

func (m *Model) showCommandLine() {
	arguments := m.commandLine()
	m.overlay = &page{copyable: true, paint: func(body canvas.Canvas, scroll *int) {
		// No frame, so that the lines can be copied as they stand.
		scrolled(body, body.Inset(), scroll, func(c canvas.Canvas) int {
			y, line := c.Paragraph(1, "This command opens the present state:", c.Strong)+1, "taustar"
			for _, argument := range arguments {
				if c.Width(line+argument)+3 > c.W {
					y, line = c.Paragraph(y, words.Tied(line+` \`), c.Accent), " "
				}
				line += " " + argument
			}
			y = c.Paragraph(y, words.Tied(line), c.Accent)
			return c.Paragraph(y+1, "Without --view and --axes, the same options work for analyze, simulate, sweep and orbit.", c.Dim)
		})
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
func (m *Model) commandLine() []string {
	p := m.present()
	base, arguments := presets.FromModel(p.Model), []string{"--model " + quoted(p.Model.Name)}
	if p.Model.Path != "" && !m.Remote {
		arguments[0] = "--model " + quoted(p.Model.Path)
	}
	if named, err := m.Library.Sealed().Preset(p.Name); err == nil && named.Model.Model == p.Model.Model && (named.Path == "" || !m.Remote) && named.Name != named.Model.Name {
		base, arguments[0] = named, "--preset "+quoted(cmp.Or(named.Path, named.Name))
	}
	for i, parameter := range p.Model.Parameters {
		if value := p.System.Value(i); value != base.System.Value(i) {
			arguments = append(arguments, "--set "+quoted(parameter.Name+"="+strconv.FormatFloat(value, 'g', -1, 64)))
		}
	}
	if local := p.System.Local(); local != base.System.Local() {
		arguments = append(arguments, map[bool]string{true: "--local", false: "--local=false"}[local])
	}
	if (p.Equilibrium != 0 || base.Equilibrium != 0) && m.findings.Chosen >= 0 {
		arguments = append(arguments, fmt.Sprint("--equilibrium ", m.findings.Chosen+1))
	}
	for _, name := range slices.Sorted(maps.Keys(p.History)) {
		if p.History[name] != base.History[name] {
			arguments = append(arguments, "--history "+quoted(name+"="+p.History[name]))
		}
	}
	if p.View != cmp.Or(base.View, liveView) {
		arguments = append(arguments, "--view "+p.View)
	}
	if !slices.Equal(p.Axes, base.Axes) {
		arguments = append(arguments, "--axes "+quoted(strings.Join(p.Axes, ",")))
	}
	return arguments
}
