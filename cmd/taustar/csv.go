package main

import (
	"cmp"
	"encoding/csv"
	"io"
	"strconv"
)

// table streams the rows of a CSV file. Its text is names and fixed words only,
// and a name cannot begin with a sign, so no cell can be taken for a formula.
type table struct {
	writer *csv.Writer
	row    []string
}

func writeTable(w io.Writer, fill func(*table) error) error {
	t := &table{writer: csv.NewWriter(w)}
	err := fill(t)
	t.writer.Flush()
	return cmp.Or(err, t.writer.Error())
}

func (t *table) text(cells ...string) *table {
	t.row = append(t.row, cells...)
	return t
}

// numbers leaves a cell empty for what does not exist.
func (t *table) numbers(values ...float64) *table {
	for _, value := range values {
		if finite(value) == nil {
			t.row = append(t.row, "")
		} else {
			t.row = append(t.row, strconv.FormatFloat(value, 'g', -1, 64))
		}
	}
	return t
}

func (t *table) flag(value bool) *table { return t.text(strconv.FormatBool(value)) }

func (t *table) end() error {
	err := t.writer.Write(t.row)
	t.row = t.row[:0]
	return err
}
