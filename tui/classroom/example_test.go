package classroom_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"taustar/presets"
	"taustar/tui"
	"taustar/tui/classroom"
)

func Example() {
	folder, err := os.MkdirTemp("", "classroom")
	if err != nil {
		log.Fatal(err)
	}
	server, err := classroom.Listen(classroom.Config{
		Address: "127.0.0.1:0", HostKey: filepath.Join(folder, "host_key"), Password: "lynx",
		Explorer: tui.Options{Library: presets.Builtin()},
	})
	if err != nil {
		log.Fatal(err)
	}
	lesson, end := context.WithCancel(context.Background())
	end() // a real class would last longer
	fmt.Println(server.Fingerprint()[:7], server.Serve(lesson), os.RemoveAll(folder))
	// Output: SHA256: <nil> <nil>
}
