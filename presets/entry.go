package presets

import "slices"

// entry is something with a name, which is read when it is first needed: a
// command needs one preset, and all of them take far longer than its analysis.
type entry[T Model | Preset] struct {
	name string
	get  func() T
}

func entryOf(p Preset) entry[Preset] {
	return entry[Preset]{p.Name, func() Preset { return p }}
}

func indexOf[T Model | Preset](entries []entry[T], name string) int {
	return slices.IndexFunc(entries, func(e entry[T]) bool { return e.name == name })
}

func namesOf[T Model | Preset](entries []entry[T]) (names []string) {
	for _, e := range entries {
		names = append(names, e.name)
	}
	return names
}

func valuesOf[T Model | Preset](entries []entry[T]) (values []T) {
	for _, e := range entries {
		values = append(values, e.get())
	}
	return values
}
