package presets

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

// presetKeys are those that a preset file, a lesson's step and a paper's entry share.
var presetKeys = []string{
	"model", "title", "source", "note", "caveat", "local", "equilibrium",
	"view", "axes", "ranges", "marks", "parameters", "define", "reaction", "history",
}

// readPreset reads a preset file's table, a lesson's step or a paper's entry.
// Faults are left in the table. extra names the keys that the caller reads.
func (l Library) readPreset(t input.Table, folder string, extra ...string) Preset {
	t.Only(slices.Concat(presetKeys, extra)...)
	p, err := l.base(t, folder)
	if t.Err() != nil || err != nil {
		return Preset{}
	}
	p = p.warnedOf(t.Warning()).readEdit(t)
	p.readTexts(t)
	p.readView(t)
	p.readValues(t)
	p.Framing = p.Framing.read(t, p.System)
	p.readHistory(t.Table("history"))
	p.readEquilibrium(t)
	return p
}

// readSummary reads as much of a paper's entry as [Library.Summaries] gives.
func (l Library) readSummary(t input.Table) Preset {
	p, err := l.base(t, "")
	if err != nil {
		return Preset{}
	}
	p = p.readEdit(t)
	p.Name = t.Text("name")
	p.readTexts(t)
	p.readValues(t)
	return p
}

func (p *Preset) readTexts(t input.Table) {
	read := func(key string, text *string) {
		if t.Has(key) {
			*text = t.Text(key)
		}
	}
	read("title", &p.Title)
	read("source", &p.Source)
	read("note", &p.Note)
	read("caveat", &p.Caveat)
}

func (p *Preset) readView(t input.Table) {
	if t.Has("view") {
		p.View = strings.ToLower(t.Text("view"))
		if !slices.Contains(Views(), p.View) {
			t.Check("view", input.Unknown("view", p.View, Views()))
		}
	}
	if t.Has("axes") {
		p.Axes = texts(t.List("axes"))
		t.Check("axes", p.CheckAxes())
	}
}

func (p *Preset) readValues(t input.Table) {
	if t.Has("local") {
		p.System = p.System.WithLocal(t.Bool("local"))
	}
	p.System = withValues(p.System, t.Table("parameters"))
}

// withValues returns s with those of a table's values that are sound. Faults are left in the table.
func withValues(s *dynamics.System, values input.Table) *dynamics.System {
	for _, key := range values.Names() {
		moved, err := s.With(parameterKey(values, key, s), values.Number(key))
		values.Check(key, err)
		if err == nil {
			s = moved
		}
	}
	return s
}

func (p *Preset) readEquilibrium(t input.Table) {
	if !t.Has("equilibrium") {
		return
	}
	k := t.Number("equilibrium")
	if k < 1 || k > math.MaxInt32 || k != math.Trunc(k) {
		t.Check("equilibrium", errors.New("equilibrium should be a whole number, counting from 1"))
	}
	p.Equilibrium = int(k)
}

// checkStart finds the faults that show only once the equilibria are known.
func (p Preset) checkStart(t input.Table) {
	if t.Err() != nil {
		return
	}
	study, err := p.choose(context.Background(), Study{})
	if errors.As(err, new(*input.Error)) {
		t.Check("equilibrium", err)
		return
	}
	if _, err := p.System.History(p.History, study.Centre()); err != nil {
		t.Fail("history", err.Error())
	}
}

// CheckAxes returns what is wrong with the preset's axes, or nil.
func (p Preset) CheckAxes() error {
	seen := map[int]bool{}
	for _, name := range p.Axes {
		i, err := p.Model.FindParameter(name)
		if err != nil {
			return err
		}
		if seen[i] || len(p.Axes) > 2 || (p.Model.HasDelay() && p.Model.Parameters[i].Name == p.Model.DelayName()) {
			return input.Refuse("the axes should be one or two different parameters, and not " + p.Model.DelayName())
		}
		seen[i] = true
	}
	return nil
}

// base returns what a table starts from: a model or, in a lesson, a preset.
func (l Library) base(t input.Table, folder string) (p Preset, err error) {
	key := "model"
	switch {
	case t.Err() != nil:
		return p, t.Err()
	case t.Has("preset") && t.Has("model"):
		err = errors.New("give a preset or a model, not both; a preset names its own model")
	case t.Text("preset") != "":
		key = "preset"
		p, err = l.preset(t.Path(key), folder)
	case t.Text("model") != "":
		var m Model
		m, err = l.model(t.Path(key), folder)
		if err == nil {
			p = FromModel(m)
			p.Note = "" // it is about the model's own values, which the table may change
		}
	default:
		err = errors.New(`no model is named; add a line such as model = "` + l.models[0].name + `"`)
	}
	t.Check(key, err)
	return p, err
}

func (p *Preset) readHistory(t input.Table) {
	history := map[string]string{}
	maps.Copy(history, p.History)
	for _, name := range t.Names() {
		if _, err := p.Model.FindSpecies(name); err != nil {
			t.Fail(name, err.Error())
		}
		t.Check(name, p.Model.CheckHistory(t.Formula(name)))
		history[input.Name(name)] = t.Text(name)
	}
	p.History = history
}
