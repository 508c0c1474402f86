package input_test

import (
	"fmt"
	"log"

	"taustar/dynamics/input"
)

func Example() {
	table, err := input.Parse("notes.toml", []byte("rate = 0,5\ntitel = “Herd”"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Number("rate"))
	table.Only("rate", "title")
	fmt.Println(table.Err())
	// Output:
	// 0.5
	// notes.toml:2:1: unknown key "titel"; did you mean "title"?
}
