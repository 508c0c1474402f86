// Classload measures a classroom server under load. It builds taustar, starts it
// on a free loopback port, and connects real SSH clients. It reads the server's CPU
// and memory from /proc, so it needs Linux.
//
//	go run ./tools/classload -clients 60
//	go run ./tools/classload -clients 300 -follow
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"time"
)

// load is what the flags ask for.
type load struct {
	clients       int
	length        time.Duration
	opening       string
	follow, mixed bool
}

func main() {
	var l load
	flag.IntVar(&l.clients, "clients", 60, "the size of the class")
	seconds := flag.Int("seconds", 20, "how long to measure")
	flag.StringVar(&l.opening, "keys", "", "keys that every student, or else the teacher, presses first, such as 5 for the Orbit view")
	flag.BoolVar(&l.follow, "follow", false, "have the class follow a teacher")
	flag.BoolVar(&l.mixed, "mixed", false, "give each window a size of its own, around 120×40")
	flag.Parse()
	if l.clients < 1 || *seconds < 1 {
		log.Fatal("-clients and -seconds must be 1 or more")
	}
	l.length = time.Duration(*seconds) * time.Second
	if err := measure(l); err != nil {
		log.Fatal(err)
	}
}

func measure(l load) error {
	const settling = 3 * time.Second
	s, err := startServer(l.clients)
	if err != nil {
		return err
	}
	defer s.stop()
	c, err := assemble(s, l)
	if err != nil {
		return err
	}
	time.Sleep(settling)
	var elapsed time.Duration
	cores := s.coresDuring(func() { elapsed = c.work(l.length) })
	machine, _ := os.ReadFile("/proc/loadavg")
	for _, w := range c.everyone() {
		err = errors.Join(err, w.client.Close())
	}
	time.Sleep(settling)

	fmt.Printf("%d clients for %.0f s, at a load average of %s\n", l.clients, elapsed.Seconds(), strings.Fields(string(machine))[0])
	fmt.Printf("server CPU       %.2f cores\n", cores)
	fmt.Printf("peak memory      %.0f MB\n", s.peakMegabytes())
	c.report(elapsed.Seconds())
	fmt.Printf("after they left  %.3f cores\n", s.coresDuring(func() { time.Sleep(settling) }))
	return err
}

func (c *class) report(seconds float64) {
	var busiest int64
	var frames []float64
	var own, followed []time.Duration
	for _, w := range c.students {
		busiest = max(busiest, w.received.Load())
	}
	for _, w := range c.watchers {
		frames = append(frames, float64(w.screen.frames())/seconds)
	}
	for _, w := range c.everyone() {
		own, followed = append(own, w.ownKeys...), append(followed, w.teachersKeys...)
	}
	slices.Sort(frames)
	fmt.Printf("busiest client   %.1f kB/s\n", float64(busiest)/seconds/1000)
	fmt.Printf("frames a second  median %.1f, least %.1f, of %d screens\n", frames[len(frames)/2], frames[0], len(frames))
	reportWaits("key to screen   ", own)
	reportWaits("key to followers", followed)
}

func reportWaits(name string, waits []time.Duration) {
	slices.Sort(waits)
	n := len(waits)
	if n > 0 {
		fmt.Printf("%s median %v, 95th percentile %v, of %d\n", name, waits[n/2].Round(time.Millisecond), waits[n*95/100].Round(time.Millisecond), n)
	}
}
