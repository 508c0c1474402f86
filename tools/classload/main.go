// Classload measures a classroom server under a class of real SSH clients. It
// builds taustar, serves it on loopback, and reads the server's own use of CPU
// and memory from /proc, so it needs Linux.
//
//	go run ./tools/classload -clients 60
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

func main() {
	clients := flag.Int("clients", 60, "the size of the class")
	seconds := flag.Int("seconds", 20, "how long to measure")
	opening := flag.String("keys", "", "keys that every client presses first, such as 5 for the Orbit view")
	flag.Parse()
	if err := measure(*clients, time.Duration(*seconds)*time.Second, *opening); err != nil {
		log.Fatal(err)
	}
}

func measure(clients int, length time.Duration, opening string) error {
	folder, err := os.MkdirTemp("", "classload")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	server, address, err := startServer(folder, clients)
	if err != nil {
		return err
	}
	defer func() { _, _ = server.Process.Signal(syscall.SIGTERM), server.Wait() }()

	class := make([]*student, clients)
	for i := range class {
		// Emulating a terminal is costly, and the clients share the server's cores.
		class[i], err = join(address, i%10 == 0, opening)
		if err != nil {
			return err
		}
	}
	time.Sleep(3 * time.Second)
	start, before := time.Now(), cpuTime(server.Process.Pid)
	var working sync.WaitGroup
	for i, s := range class {
		s.received.Store(0)
		working.Go(func() { s.work(uint64(i), start.Add(length)) })
	}
	working.Wait()
	elapsed := time.Since(start).Seconds()
	cores := (cpuTime(server.Process.Pid) - before) / elapsed

	var waits []time.Duration
	var most int64
	for _, s := range class {
		waits, most = append(waits, s.waits...), max(most, s.received.Load())
		err = errors.Join(err, s.client.Close())
	}
	time.Sleep(2 * time.Second)
	before = cpuTime(server.Process.Pid)
	time.Sleep(3 * time.Second)
	slices.Sort(waits)
	fmt.Printf("%d clients at %d×%d for %.0f s\n", clients, width, height, elapsed)
	fmt.Printf("server CPU      %.2f cores\n", cores)
	fmt.Printf("peak memory     %.0f MB\n", peakMemory(server.Process.Pid))
	fmt.Printf("busiest client  %.1f kB/s\n", float64(most)/elapsed/1000)
	fmt.Printf("key to screen   median %v, 95th percentile %v, of %d keys\n",
		waits[len(waits)/2].Round(time.Millisecond), waits[len(waits)*95/100].Round(time.Millisecond), len(waits))
	fmt.Printf("after they left %.3f cores\n", (cpuTime(server.Process.Pid)-before)/3)
	return err
}

func startServer(folder string, clients int) (server *exec.Cmd, address string, err error) {
	binary := filepath.Join(folder, "taustar")
	if out, err := exec.Command("go", "build", "-o", binary, "taustar/cmd/taustar").CombinedOutput(); err != nil {
		return nil, "", fmt.Errorf("%w: %s", err, out)
	}
	server = exec.Command(binary, "serve", "--listen", "127.0.0.1:0", "--host-key", filepath.Join(folder, "key"), "--max-connections", strconv.Itoa(clients))
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		return nil, "", err
	}
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if found := regexp.MustCompile(`ssh -p (\d+)`).FindStringSubmatch(lines.Text()); found != nil {
			return server, "127.0.0.1:" + found[1], nil
		}
	}
	return nil, "", errors.Join(errors.New("the server did not start"), server.Wait())
}

// cpuTime returns the seconds that a process has used.
func cpuTime(pid int) float64 {
	const ticksPerSecond = 100
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		log.Panic(err)
	}
	fields := strings.Fields(string(stat))
	user, _ := strconv.ParseFloat(fields[13], 64)
	system, _ := strconv.ParseFloat(fields[14], 64)
	return (user + system) / ticksPerSecond
}

func peakMemory(pid int) (megabytes float64) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	kibibytes, _ := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	return kibibytes * 1024 / 1e6
}
