package tui_test

import (
	"context"
	"fmt"
	"log"

	"taustar/presets"
	"taustar/tui"
)

// This opens the explorer, and so needs a terminal.
func ExampleRun() {
	if err := tui.Run(context.Background(), tui.Options{Library: presets.Builtin()}); err != nil {
		log.Fatal(err)
	}
}

func ExampleNeedsASCII() {
	fmt.Println(tui.NeedsASCII([]string{"LANG=en_GB.UTF-8"}), tui.NeedsASCII([]string{"LANG=en_GB.UTF-8", "LC_ALL=C"}), tui.NeedsASCII(nil))
	// Output: false true false
}
