package main

import (
	"bufio"
	"crypto/ed25519"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/crypto/ssh"
)

// server is a taustar process of this program's own.
type server struct {
	process         *exec.Cmd
	folder, address string
	// The server lets anyone in who offers a key.
	teacher, student ssh.Signer
}

func newKey() ssh.Signer {
	_, private, _ := ed25519.GenerateKey(nil) // neither can fail
	signer, _ := ssh.NewSignerFromKey(private)
	return signer
}

func startServer(clients int) (*server, error) {
	folder, err := os.MkdirTemp("", "classload")
	if err != nil {
		return nil, err
	}
	s := &server{folder: folder, teacher: newKey(), student: newKey()}
	if err := s.start(clients); err != nil {
		return nil, errors.Join(err, os.RemoveAll(folder))
	}
	return s, nil
}

func (s *server) start(clients int) error {
	binary, teachers := filepath.Join(s.folder, "taustar"), filepath.Join(s.folder, "teacher.pub")
	build := exec.Command("go", "build", "-o", binary, "taustar/cmd/taustar")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	if err := os.WriteFile(teachers, ssh.MarshalAuthorizedKey(s.teacher.PublicKey()), 0o600); err != nil {
		return err
	}
	s.process = exec.Command(binary, "serve", "--listen", "127.0.0.1:0", "--host-key", filepath.Join(s.folder, "key"),
		"--teacher-keys", teachers, "--max-connections", strconv.Itoa(clients))
	out, err := s.process.StdoutPipe()
	if err == nil {
		err = s.process.Start()
	}
	if err != nil {
		return err
	}
	for lines := bufio.NewScanner(out); lines.Scan(); {
		found := regexp.MustCompile(`ssh -p (\d+)`).FindStringSubmatch(lines.Text())
		if found != nil {
			s.address = "127.0.0.1:" + found[1]
			return nil
		}
	}
	return errors.Join(errors.New("the server did not start"), s.process.Wait())
}

func (s *server) stop() {
	_ = s.process.Process.Signal(syscall.SIGTERM)
	_ = s.process.Wait()
	_ = os.RemoveAll(s.folder)
}

func (s *server) read(name string) string {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", s.process.Process.Pid, name))
	if err != nil {
		log.Panic(err)
	}
	return string(text)
}

// coresDuring returns how many the server uses while something is done.
func (s *server) coresDuring(do func()) float64 {
	start, before := time.Now(), s.cpuSeconds()
	do()
	return (s.cpuSeconds() - before) / time.Since(start).Seconds()
}

func (s *server) cpuSeconds() float64 {
	const userField, systemField, ticksPerSecond = 13, 14, 100 // see proc_pid_stat(5)
	fields := strings.Fields(s.read("stat"))
	user, _ := strconv.ParseFloat(fields[userField], 64)
	system, _ := strconv.ParseFloat(fields[systemField], 64)
	return (user + system) / ticksPerSecond
}

func (s *server) peakMegabytes() float64 {
	found := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindStringSubmatch(s.read("status"))
	kibibytes, _ := strconv.ParseFloat(found[1], 64)
	return kibibytes * 1024 / 1e6
}
