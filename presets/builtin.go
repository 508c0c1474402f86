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

// catalogue is the embedded data, parsed. A fault in it is a bug that any test
// finds, so reading it panics.
type catalogue struct {
	models  []Model
	presets []Preset
	printed []Printed
	first   string
}

var builtin = sync.OnceValue(load)

func load() *catalogue {
	c := &catalogue{}
	index := embeddedTable("data/index.toml")
	c.first = index.Text("first")
	papers := texts(index.List("papers"))
	examples, notes := texts(index.List("examples")), index.Table("notes")
	notes.Only(examples...)
	for _, name := range slices.Concat(papers, examples) {
		text := embedded("data/models/" + name + ".toml")
		model, err := dynamics.ParseModel(name, text)
		mustBeSound(err)
		c.models = append(c.models, Model{Model: model, Name: name, Text: text, Note: notes.Text(name)})
	}
	mustBeSound(index.Err())
	reader := Library{models: c.models}
	for _, name := range papers {
		paper := embeddedTable("data/papers/" + name + ".toml")
		list := paper.List("preset")
		for _, key := range list.Keys() {
			t := list.Table(key)
			p := reader.readPreset(t, "", "name")
			p.Name = t.Text("name")
			c.presets = append(c.presets, p)
		}
		reader.presets = c.presets
		rows := paper.List("printed")
		for _, key := range rows.Keys() {
			c.printed = append(c.printed, reader.readPrinted(rows.Table(key)))
		}
		mustBeSound(paper.Err())
	}
	return c
}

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
