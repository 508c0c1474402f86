package presets

import (
	"embed"
	"fmt"
	"slices"
	"sync"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

//go:embed data
var data embed.FS

// entry is something with a name, which is read when it is first needed: a
// command needs one preset, and all of them take far longer than its analysis.
type entry[T Model | Preset] struct {
	Name string
	get  func() T
}

// paper has the presets whose names begin with its own, and a hyphen.
type paper struct {
	name    string
	presets func() []entry[Preset]
}

// builtin reads only the index. A fault in the embedded data is a bug that the
// tests find, so reading it panics.
var builtin = sync.OnceValue(readIndex)

func readIndex() Library {
	index := embeddedTable("data/index.toml")
	l := Library{first: index.Text("first")}
	papers, examples, notes := texts(index.List("papers")), texts(index.List("examples")), index.Table("notes")
	notes.Only(examples...)
	for _, name := range slices.Concat(papers, examples) {
		note := notes.Text(name)
		l.models = append(l.models, entry[Model]{name, sync.OnceValue(func() Model { return embeddedModel(name, note) })})
	}
	mustBeSound(index.Err())
	reader := l
	for _, name := range papers {
		l.papers = append(l.papers, paper{name, sync.OnceValue(func() []entry[Preset] { return reader.embeddedPresets(name) })})
	}
	return l
}

func embeddedModel(name, note string) Model {
	text := embedded("data/models/" + name + ".toml")
	model, err := dynamics.ParseModel(name, text)
	mustBeSound(err)
	return Model{Model: model, Name: name, Text: text, Note: note}
}

func (l Library) embeddedPresets(paper string) (entries []entry[Preset]) {
	var reading sync.Mutex // the tables of a file share their state
	list := embeddedTable("data/papers/" + paper + ".toml").List("preset")
	for _, key := range list.Keys() {
		t := list.Table(key)
		name := t.Text("name")
		entries = append(entries, entry[Preset]{name, sync.OnceValue(func() Preset {
			reading.Lock()
			defer reading.Unlock()
			p := l.readPreset(t, "", "name")
			mustBeSound(t.Err())
			p.Name = name
			return p
		})})
	}
	return entries
}

// builtinPrinted has every paper's statements.
var builtinPrinted = sync.OnceValue(func() (all []Printed) {
	for _, paper := range builtin().papers {
		rows := embeddedTable("data/printed/" + paper.name + ".toml").List("printed")
		for _, key := range rows.Keys() {
			all = append(all, builtin().readPrinted(rows.Table(key)))
		}
		mustBeSound(rows.Err())
	}
	return all
})

func mustBeSound(err error) {
	if err != nil {
		panic(fmt.Sprintf("the embedded data is broken: %v", err))
	}
}

func embedded(path string) []byte {
	text, err := data.ReadFile(path)
	mustBeSound(err)
	return text
}

func embeddedTable(path string) input.Table {
	t, err := input.Parse(path, embedded(path))
	mustBeSound(err)
	return t
}

func texts(list input.Table) []string {
	var items []string
	for _, key := range list.Keys() {
		items = append(items, list.Text(key))
	}
	return items
}
