package input

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"

	"taustar/internal/expr"
)

// Table is a table of a TOML file. Its readers return a zero value for an entry
// that is absent or wrong, and the file keeps the first fault for [Table.Err].
type Table struct {
	file    *file
	path    string
	entries map[string]toml.Primitive
}

// Err returns the first fault found in any table of the file.
func (t Table) Err() error { return t.file.err }

// Warning says which encoding was guessed for the file, or is empty if none had to be.
func (t Table) Warning() string { return Guessed(t.file.name, t.file.guess) }

func (t Table) place(key string) place {
	if at, ok := t.file.scan.places[child(t.path, key)]; ok {
		return at
	}
	return t.file.scan.places[t.path]
}

func (t Table) failAt(offset int, message string) {
	if t.file.err == nil {
		t.file.err = t.file.errorAt(offset, message)
	}
}

// Fail records a fault at a key, or at the table if it has no such key.
func (t Table) Fail(key, message string) { t.failAt(t.place(key).key, message) }

// escapeDigits counts the digits that follow each letter of a TOML escape.
var escapeDigits = map[rune]int{'u': 4, 'U': 8, 'x': 2}

// Check records err, if it is not nil, as a fault in a key's value. A fault in
// a formula is placed at its own character.
func (t Table) Check(key string, err error) {
	if err == nil {
		return
	}
	at, src := t.place(key), t.file.scan.src
	offset := at.value
	if fault, ok := errors.AsType[*expr.Error](err); ok {
		if offset < len(src) && src[offset] == '\n' {
			offset++ // TOML drops the line break that opens a long string
		}
		for n := 0; n < fault.Offset && offset < len(src); n++ {
			if at.escapes && src[offset] == '\\' && offset+1 < len(src) {
				offset += 1 + escapeDigits[src[offset+1]]
			}
			offset++
		}
		if latex := t.file.scan.latexNear(offset); latex != "" && at.escapes {
			err = Refuse(latex)
		}
	}
	t.failAt(offset, err.Error())
}

// Has reports whether the table has the key.
func (t Table) Has(key string) bool {
	_, ok := t.entries[key]
	return ok
}

// Keys returns the table's keys in the order of the file.
func (t Table) Keys() []string {
	return slices.SortedFunc(maps.Keys(t.entries), func(a, b string) int {
		return cmp.Or(t.place(a).key-t.place(b).key, strings.Compare(a, b))
	})
}

// Names is like [Table.Keys], for keys that are names in formulas. It records a
// fault if two spell the same one.
func (t Table) Names() []string {
	keys, first := t.Keys(), map[string]string{}
	for _, key := range keys {
		if other, seen := first[Name(key)]; seen {
			t.Fail(key, fmt.Sprintf("%q and %q are one name; give it once", other, key))
		}
		first[Name(key)] = key
	}
	return keys
}

// Only records a fault for any key but the known ones.
func (t Table) Only(known ...string) {
	for _, key := range t.Keys() {
		if !slices.Contains(known, key) {
			t.Fail(key, Unknown("key", key, known).Error())
		}
	}
}

type entry interface {
	string | float64 | bool | []toml.Primitive | map[string]toml.Primitive
}

// read decodes an entry, and reports whether it is there and of that type.
func read[T entry](t Table, key string) (value T, ok bool) {
	ok = t.Has(key) && t.file.meta.PrimitiveDecode(t.entries[key], &value) == nil
	return value, ok
}

func (t Table) expect(key string, ok bool, what string) {
	if !ok && t.Has(key) {
		t.failAt(t.place(key).value, fmt.Sprintf("%s should be %s", key, what))
	}
}

// Formula returns a string as it was written, or a number as a string.
func (t Table) Formula(key string) string {
	text, isText := read[string](t, key)
	if isText || !t.Has(key) {
		return text
	}
	number, ok := read[float64](t, key)
	t.expect(key, ok, `a number, or text in "quotes"`)
	return strconv.FormatFloat(number, 'g', -1, 64)
}

// Text returns a string as one line that is safe to show.
func (t Table) Text(key string) string { return Line(t.Formula(key)) }

// Path returns a string with all but its outer spaces as they stand, and so not safe to
// show. It records a fault if a backslash has turned part of a Windows path into a control character.
func (t Table) Path(key string) string {
	if t.place(key).escapes && strings.ContainsFunc(strings.TrimSpace(t.Formula(key)), unicode.IsControl) {
		t.failAt(t.place(key).value, backslashAdvice)
	}
	return strings.TrimSpace(t.Formula(key))
}

// Number returns a finite number, written in any form that [Number] takes.
func (t Table) Number(key string) float64 { return t.number(key, Number) }

// Bound is like [Table.Number], for an end of a range, which may be inf or -inf.
func (t Table) Bound(key string) float64 { return t.number(key, bound) }

func (t Table) number(key string, parse func(string) (float64, error)) float64 {
	if !t.Has(key) {
		return 0
	}
	// Most are TOML's own numbers, and reading them as formulas would slow every start.
	value, isNumber := read[float64](t, key)
	if isNumber && !math.IsInf(value, 0) && !math.IsNaN(value) {
		return cmp.Or(value, 0) // -0 would be printed with its sign
	}
	value, err := parse(t.Formula(key))
	t.Check(key, err)
	return value
}

// Bool returns true or false, however it is capitalised.
func (t Table) Bool(key string) bool {
	value, ok := read[bool](t, key)
	if text, isText := read[string](t, key); isText {
		value = strings.EqualFold(text, "true")
		ok = value || strings.EqualFold(text, "false")
	}
	t.expect(key, ok, "true or false")
	return value
}

// IsTable reports whether the entry is a table.
func (t Table) IsTable(key string) bool {
	entries, _ := read[map[string]toml.Primitive](t, key)
	return entries != nil
}

// Table returns a table within this one.
func (t Table) Table(key string) Table {
	entries, _ := read[map[string]toml.Primitive](t, key)
	t.expect(key, entries != nil, "a table: a [section], or { name = value, ... }")
	return Table{t.file, child(t.path, key), entries}
}

// List returns a list as a table whose keys are "0", "1" and so on.
func (t Table) List(key string) Table {
	items, ok := read[[]toml.Primitive](t, key)
	t.expect(key, ok, "a list: [a, b], or [[sections]]")
	list := Table{t.file, child(t.path, key), map[string]toml.Primitive{}}
	for i, item := range items {
		list.entries[strconv.Itoa(i)] = item
	}
	return list
}
