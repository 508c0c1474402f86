package presets

import (
	"maps"
	"slices"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Framing is what a preset asks of the diagram and the plane, so that they can
// look like a printed figure. Copies share its contents, so change a clone.
type Framing struct {
	// Ranges has the lower and upper end of an axis, by its parameter, which may be the delay.
	Ranges map[string][2]float64
	Marks  []Mark
}

// Mark is a labelled point in the space of a model's parameters.
type Mark struct {
	Label  string
	System *dynamics.System
}

// On returns where the mark lies on a map of s over two parameters. ok is false
// if it lies off that plane. Every map covers all delays, so those need not match.
func (m Mark) On(s *dynamics.System, across, up string) (x, y float64, ok bool) {
	if m.System.Model() != s.Model() || m.System.Local() != s.Local() {
		return 0, 0, false
	}
	for i, p := range s.Model().Parameters {
		value := m.System.Value(i)
		switch {
		case p.Name == across:
			x = value
		case p.Name == up:
			y = value
		case p.Name != s.Model().DelayName() && value != s.Value(i):
			return 0, 0, false
		}
	}
	return x, y, true
}

// read takes a table's ranges, each in place of any for its parameter, and its
// marks in place of all others. A mark has the values of s but for its own. Faults
// are left in the table.
func (f Framing) read(t input.Table, s *dynamics.System) Framing {
	if t.Has("ranges") {
		ranges := t.Table("ranges")
		all := map[string][2]float64{}
		maps.Copy(all, f.Ranges)
		for _, name := range ranges.Names() {
			all[parameterKey(ranges, name, s)] = readRange(ranges, name, s.Model())
		}
		f.Ranges = all
	}
	if t.Has("marks") {
		marks := t.List("marks")
		f.Marks = nil
		for _, key := range marks.Keys() {
			f.Marks = append(f.Marks, readMark(marks.Table(key), s))
		}
	}
	return f
}

// parameterKey returns the name of the parameter that a key spells.
func parameterKey(t input.Table, key string, s *dynamics.System) string {
	i, err := s.Model().FindParameter(key)
	if err != nil {
		t.Fail(key, err.Error())
		return key
	}
	return s.Model().Parameters[i].Name
}

func readRange(t input.Table, name string, m *dynamics.Model) [2]float64 {
	list := t.List(name)
	low, high := list.Number("0"), list.Number("1")
	const widest = 1e100 // so that no span overflows
	switch {
	case len(list.Keys()) != 2 || low >= high || high-low > widest:
		t.Check(name, input.Refuse("a range should be two numbers, the lower first, as in "+name+" = [0, 2]"))
	case low < 0 && input.Name(name) == m.DelayName():
		t.Check(name, input.Refuse("a delay cannot be negative; start its range at 0 or above"))
	}
	return [2]float64{low, high}
}

func readMark(t input.Table, s *dynamics.System) Mark {
	t.Only("label", "at", "local")
	if t.Has("local") {
		s = s.WithLocal(t.Bool("local"))
	}
	s = withValues(s, t.Table("at"))
	if t.Text("label") == "" {
		t.Fail("label", `a mark needs a label, as in { label = "P", at = { tau = 2 } }`)
	}
	return Mark{t.Text("label"), s}
}

// within returns the framing for an edited model. Marks were of the equations as they stood.
func (f Framing) within(m *dynamics.Model) Framing {
	f.Ranges = maps.Clone(f.Ranges)
	maps.DeleteFunc(f.Ranges, func(name string, _ [2]float64) bool {
		_, err := m.FindParameter(name)
		return err != nil
	})
	f.Marks = slices.DeleteFunc(slices.Clone(f.Marks), func(mark Mark) bool { return mark.System.Model() != m })
	return f
}
