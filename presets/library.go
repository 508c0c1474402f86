package presets

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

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

	unedited *dynamics.Model // nil unless formulas have been edited
}

// Library finds models and presets by name, or by path. Names come first, so a
// file that shares one is reached as ./name.
type Library struct {
	models []entry[Model]
	papers []paper
	// offered has presets that are added to the papers', or take their places. The latest is first.
	offered []Preset
	first   string
	sealed  bool
}

// Builtin returns the library of the embedded models and presets.
func Builtin() Library { return builtin() }

// Sealed returns the library without its access to files.
func (l Library) Sealed() Library {
	l.sealed = true
	return l
}

// Offering returns the library with p as its first choice. A preset or model
// that it does not have is added, and one that it has is replaced.
func (l Library) Offering(p Preset) Library {
	own, err := l.Sealed().Model(p.Name)
	foundAsModel := err == nil && p.Path == "" && own.System().Equal(p.System)
	if !foundAsModel {
		others := slices.DeleteFunc(slices.Clone(l.offered), func(q Preset) bool { return q.Name == p.Name })
		l.offered = slices.Insert(others, 0, p)
	}
	l.models = slices.Clone(l.models)
	l.first = p.Name
	model := entry[Model]{p.Model.Name, func() Model { return p.Model }}
	if i := indexOf(l.models, model.name); i >= 0 {
		l.models[i] = model
	} else {
		l.models = append(l.models, model)
	}
	return l
}

// Models lists the models that have names.
func (l Library) Models() []Model {
	models := make([]Model, len(l.models))
	sideBySide(len(models), func(i int) { models[i] = l.models[i].get() })
	return models
}

// Presets lists the presets that have names, paper by paper.
func (l Library) Presets() []Preset {
	sideBySide(len(l.papers), func(i int) { valuesOf(l.papers[i].presets()) }) // each is read only once
	return valuesOf(l.presetsFrom(l.papers))
}

// Summaries is a quicker [Library.Presets], for a list to show. Each has its
// name, texts, model and values, and may lack all else.
func (l Library) Summaries() []Preset {
	byPaper := make([][]entry[Preset], len(l.papers))
	sideBySide(len(l.papers), func(i int) { byPaper[i] = l.papers[i].summaries() })
	return valuesOf(l.withOffered(slices.Concat(byPaper...)))
}

// sideBySide does jobs 0 to count-1 at once. A list of all presets or models
// would otherwise take several times as long as the program does to start.
func sideBySide(count int, job func(i int)) {
	var all sync.WaitGroup
	for i := range count {
		all.Go(func() { job(i) })
	}
	all.Wait()
}

// presetsFrom returns those of some papers, and the ones offered.
func (l Library) presetsFrom(papers []paper) (entries []entry[Preset]) {
	for _, paper := range papers {
		entries = append(entries, paper.presets()...)
	}
	return l.withOffered(entries)
}

func (l Library) withOffered(entries []entry[Preset]) []entry[Preset] {
	for _, p := range slices.Backward(l.offered) {
		offer := entryOf(p)
		if i := indexOf(entries, p.Name); i >= 0 {
			entries[i] = offer
		} else {
			entries = slices.Insert(entries, 0, offer)
		}
	}
	return entries
}

// named returns the preset that has a name, and reads no paper but its own.
func (l Library) named(name string) (p Preset, ok bool) {
	own := slices.DeleteFunc(slices.Clone(l.papers), func(p paper) bool { return !strings.HasPrefix(name, p.name+"-") })
	entries := l.presetsFrom(own)
	if i := indexOf(entries, name); i >= 0 {
		return entries[i].get(), true
	}
	return p, false
}

// First returns the preset to open when none is named.
func (l Library) First() Preset {
	p, _ := l.Preset(l.first)
	return p
}

// Model returns the model with that name, or in the file at that path.
func (l Library) Model(name string) (Model, error) { return l.model(name, "") }

func (l Library) model(name, folder string) (Model, error) {
	if i := indexOf(l.models, name); i >= 0 {
		return l.models[i].get(), nil
	}
	known := func() []string { return namesOf(l.models) }
	path, text, err := l.read("model", name, folder, known)
	if err != nil {
		return Model{}, err
	}
	return parseModel(path, text)
}

func parseModel(path string, text []byte) (Model, error) {
	model, err := dynamics.ParseModel(path, text)
	if err == nil && model.Title == input.Plain(path) {
		model.Title = stem(path)
	}
	return Model{Model: model, Name: stem(path), Path: path, Text: text}, err
}

// Preset returns the preset with that name, or in the file at that path. A
// model's name or file stands for the preset of its own values.
func (l Library) Preset(name string) (Preset, error) { return l.preset(name, "") }

func (l Library) preset(name, folder string) (Preset, error) {
	if p, ok := l.named(name); ok {
		return p, nil
	}
	if i := indexOf(l.models, name); i >= 0 {
		return FromModel(l.models[i].get()), nil
	}
	known := func() []string { return slices.Concat(namesOf(l.presetsFrom(l.papers)), namesOf(l.models)) }
	path, text, err := l.read("preset", name, folder, known)
	if err != nil {
		return Preset{}, err
	}
	t, err := input.Parse(path, text)
	if err != nil {
		return Preset{}, err
	}
	if t.Has("species") {
		model, err := parseModel(path, text)
		if err != nil {
			return Preset{}, err
		}
		return FromModel(model), nil
	}
	if t.Has("step") {
		t.Fail("step", "this is a lesson file, not a preset; open it with --lesson")
	}
	p := l.readPreset(t, filepath.Dir(path), "format")
	p.checkStart(t)
	p.Name, p.Path = stem(path), path
	return p, t.Err()
}

// read takes a name that is not in the library for a path, relative to folder.
// known, which may be nil, lists the names that might have been meant.
func (l Library) read(kind, name, folder string, known func() []string) (path string, text []byte, err error) {
	path = name
	if !filepath.IsAbs(name) && folder != "" {
		path = filepath.Join(folder, name)
		if l.sealed || !exists(path) { // the file that names it may have been written on Windows
			path = filepath.Join(folder, filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
		}
	}
	if !l.sealed && (strings.ContainsAny(name, `./\`) || exists(path)) {
		text, err = input.ReadFile(path)
		return path, text, err
	}
	if known == nil {
		return "", nil, input.Unknown(kind, name, nil)
	}
	return "", nil, input.Unknown(kind, name, known())
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func stem(path string) string {
	return input.Plain(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}
