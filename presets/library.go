package presets

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Model is a model and where it came from.
type Model struct {
	*dynamics.Model
	Name string
	Path string // of its file; empty if it is built in
	Text []byte
	// Note says what to look for in a built-in example, and may be empty.
	Note string

	unedited *dynamics.Model // nil unless reactions have been replaced
}

// Library finds models and presets by name, or by path. Names come first, so a
// file that shares one is reached as ./name.
type Library struct {
	models  []Model
	presets []Preset
	first   string
	sealed  bool
}

// Builtin returns the library of the embedded models and presets.
func Builtin() Library {
	c := builtin()
	return Library{models: c.models, presets: c.presets, first: c.first}
}

// Sealed returns the library without its access to files.
func (l Library) Sealed() Library {
	l.sealed = true
	return l
}

// Offering returns the library with p as its first choice. A preset or model
// that it does not have is added, and one that it has is replaced.
func (l Library) Offering(p Preset) Library {
	l.presets, l.models, l.first = slices.Clone(l.presets), slices.Clone(l.models), p.Name
	if i := slices.IndexFunc(l.presets, func(q Preset) bool { return q.Name == p.Name }); i >= 0 {
		l.presets[i] = p
	} else if !l.hasModelOf(p) {
		l.presets = slices.Insert(l.presets, 0, p)
	}
	if i := slices.IndexFunc(l.models, func(m Model) bool { return m.Name == p.Model.Name }); i >= 0 {
		l.models[i] = p.Model
	} else {
		l.models = append(l.models, p.Model)
	}
	return l
}

// hasModelOf reports whether p is what the name of one of the library's models stands for.
func (l Library) hasModelOf(p Preset) bool {
	return p.Path == "" && slices.ContainsFunc(l.models, func(m Model) bool { return m.Name == p.Name && m.System().Equal(p.System) })
}

// Models lists the models that have names.
func (l Library) Models() []Model { return slices.Clone(l.models) }

// Presets lists the presets that have names, paper by paper.
func (l Library) Presets() []Preset { return slices.Clone(l.presets) }

// First returns the preset to open when none is named.
func (l Library) First() Preset {
	p, _ := l.Preset(l.first)
	return p
}

// Model returns the model with that name, or in the file at that path.
func (l Library) Model(name string) (Model, error) { return l.model(name, "") }

func (l Library) model(name, folder string) (Model, error) {
	var known []string
	for _, m := range l.models {
		known = append(known, m.Name)
		if m.Name == name {
			return m, nil
		}
	}
	path, text, err := l.read("model", name, folder, known)
	if err != nil {
		return Model{}, err
	}
	model, err := dynamics.ParseModel(path, text)
	if err == nil && model.Title == input.Plain(path) {
		model.Title = stem(path)
	}
	return Model{Model: model, Name: stem(path), Path: path, Text: text}, err
}

// Preset returns the preset with that name, or in the file at that path. A
// model's name stands for the preset of its own values.
func (l Library) Preset(name string) (Preset, error) { return l.preset(name, "") }

func (l Library) preset(name, folder string) (Preset, error) {
	var known []string
	for _, p := range l.presets {
		known = append(known, p.Name)
		if p.Name == name {
			return p, nil
		}
	}
	for _, m := range l.models {
		known = append(known, m.Name)
		if m.Name == name {
			return FromModel(m), nil
		}
	}
	path, text, err := l.read("preset", name, folder, known)
	if err != nil {
		return Preset{}, err
	}
	t, err := input.Parse(path, text)
	if err != nil {
		return Preset{}, err
	}
	if t.Has("species") {
		t.Fail("species", "this is a model file, not a preset; open it with --model")
	} else if t.Has("step") {
		t.Fail("step", "this is a lesson file, not a preset; open it with --lesson")
	}
	p := l.readPreset(t, filepath.Dir(path), "format")
	p.checkStart(t)
	p.Name, p.Path = stem(path), path
	return p, t.Err()
}

// read takes a name that is not in the library for a path, relative to folder.
func (l Library) read(kind, name, folder string, known []string) (path string, text []byte, err error) {
	if l.sealed {
		return "", nil, input.Unknown(kind, name, known)
	}
	path = name
	if !filepath.IsAbs(name) && folder != "" {
		path = filepath.Join(folder, filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
	}
	if _, err := os.Stat(path); err != nil && !strings.ContainsAny(name, `./\`) {
		return "", nil, input.Unknown(kind, name, known)
	}
	text, err = input.ReadFile(path)
	return path, text, err
}

func stem(path string) string {
	return input.Plain(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}
