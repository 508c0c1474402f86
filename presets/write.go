package presets

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// File returns the preset as a file, with every value in full, for saving in
// folder. A model file is named by its path from there.
func (p Preset) File(folder string) []byte {
	var b bytes.Buffer
	b.WriteString("format = 1\n")
	for _, entry := range [][2]string{
		{"model", p.Model.reference(folder)}, {"title", p.Title}, {"source", p.Source},
		{"note", p.Note}, {"caveat", p.Caveat}, {"view", p.View},
	} {
		if entry[1] != "" {
			fmt.Fprintf(&b, "%s = %s\n", entry[0], tomlText(entry[1]))
		}
	}
	if len(p.Axes) > 0 {
		fmt.Fprintf(&b, "axes = [\"%s\"]\n", strings.Join(p.Axes, `", "`))
	}
	p.Framing.write(&b)
	fmt.Fprintf(&b, "local = %t\n", p.System.Local())
	if p.Equilibrium > 0 {
		fmt.Fprintf(&b, "equilibrium = %d\n", p.Equilibrium)
	}
	b.WriteString("\n[parameters]\n")
	for i, parameter := range p.Model.Parameters {
		fmt.Fprintf(&b, "%s = %s\n", tomlKey(parameter.Name), fullNumber(p.System.Value(i)))
	}
	writeFormulas(&b, "define", p.Model.EditedDefinitions())
	writeFormulas(&b, "reaction", p.Model.Edits())
	writeFormulas(&b, "history", p.History)
	return b.Bytes()
}

func writeFormulas(b *bytes.Buffer, section string, formulas map[string]string) {
	if len(formulas) > 0 {
		fmt.Fprintf(b, "\n[%s]\n", section)
	}
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		fmt.Fprintf(b, "%s = %s\n", tomlKey(name), tomlText(formulas[name]))
	}
}

// reference returns how a file in folder names the model.
func (m Model) reference(folder string) string {
	if m.Path == "" {
		return m.Name
	}
	path := m.Path
	if relative, err := filepath.Rel(absolute(folder), absolute(path)); err == nil {
		path = relative
	}
	if strings.HasPrefix(path, "..") && exists(folder) && exists(m.Path) && !exists(folder+"/"+path) {
		path = absolute(m.Path) // from inside a linked folder, .. leads elsewhere
	}
	if !filepath.IsAbs(path) && (filepath.Ext(path) == "" || path != strings.TrimSpace(path)) {
		return "./" + filepath.ToSlash(path) // so that no built-in name hides it, and a leading space stays
	}
	return filepath.ToSlash(path)
}

func absolute(path string) string {
	path, _ = filepath.Abs(path)
	return path
}

// write adds its keys to a preset file, ahead of any section.
func (f Framing) write(b *bytes.Buffer) {
	if len(f.Ranges) > 0 {
		fmt.Fprintf(b, "ranges = %s\n", inlineTable(f.Ranges, func(ends [2]float64) string {
			return "[" + fullNumber(ends[0]) + ", " + fullNumber(ends[1]) + "]"
		}))
	}
	if len(f.Marks) > 0 {
		b.WriteString("marks = [\n")
		for _, m := range f.Marks {
			at := map[string]float64{}
			for i, p := range m.System.Model().Parameters {
				at[p.Name] = m.System.Value(i)
			}
			fmt.Fprintf(b, "  { label = %s, local = %t, at = %s },\n", tomlText(m.Label), m.System.Local(), inlineTable(at, fullNumber))
		}
		b.WriteString("]\n")
	}
}

func inlineTable[T float64 | [2]float64](table map[string]T, text func(T) string) string {
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(table)) {
		entries = append(entries, tomlKey(name)+" = "+text(table[name]))
	}
	return "{ " + strings.Join(entries, ", ") + " }"
}

func fullNumber(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

func tomlText(text string) string {
	quoted, _ := toml.Marshal(text) // any string can be encoded
	return string(quoted)
}

func tomlKey(name string) string {
	if strconv.QuoteToASCII(name) == `"`+name+`"` && !strings.Contains(name, "(") {
		return name
	}
	return tomlText(name)
}
