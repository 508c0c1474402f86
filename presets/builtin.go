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

// paper has the presets whose names begin with its own, and a hyphen.
type paper struct {
	name    string
	presets func() []entry[Preset]
	// summaries has as much of each as [Library.Summaries] gives.
	summaries func() []entry[Preset]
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
		l.papers = append(l.papers, paper{
			name:      name,
			presets:   sync.OnceValue(func() []entry[Preset] { return reader.embeddedPresets(name) }),
			summaries: sync.OnceValue(func() []entry[Preset] { return reader.embeddedSummaries(name) }),
		})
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
	list := embeddedPaper(paper)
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

func (l Library) embeddedSummaries(paper string) (entries []entry[Preset]) {
	list := embeddedPaper(paper)
	for _, key := range list.Keys() {
		entries = append(entries, entryOf(l.readSummary(list.Table(key))))
	}
	mustBeSound(list.Err())
	return entries
}

func embeddedPaper(name string) input.Table {
	return embeddedTable("data/papers/" + name + ".toml").List("preset")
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
