package main

import (
	"bytes"
	"cmp"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"taustar/dynamics/input"
	"taustar/tui/classroom"
)

const passwordVariable = "TAUSTAR_PASSWORD"

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [PRESET|FILE]",
		Short: "Serve the explorer to a class over SSH",
		Long: `Serve the explorer to a class over SSH. Students need no account, and get no
shell and no files. Off loopback the server needs a password, keys, or --open.`,
		Example: `  taustar serve
  taustar serve --listen :2222 --password-file class.txt --teacher-keys ~/.ssh/id_ed25519.pub
  taustar serve --lesson week3.toml --authorized-keys students.pub --listen :2222`,
	}
	opening, flags := a.openingFlags(cmd), cmd.Flags()
	var config classroom.Config
	var passwordFile string
	flags.StringVar(&config.Address, "listen", classroom.DefaultAddress, "listen on `HOST:PORT`")
	flags.StringVar(&config.HostKey, "host-key", "", "the server's key `FILE`, made if missing (default taustar/host_key in your config folder)")
	flags.StringVar(&config.Password, "password", "", "the class `PASSWORD`; "+passwordVariable+" or a file keeps it out of the process list")
	flags.StringVar(&passwordFile, "password-file", "", "read the class password from `FILE`")
	flags.StringVar(&config.AuthorizedKeys, "authorized-keys", "", "let in the public keys in `FILE`")
	flags.StringVar(&config.TeacherKeys, "teacher-keys", "", "let the public keys in `FILE` present")
	flags.BoolVar(&config.Open, "open", false, "let anyone in, on any address")
	flags.IntVar(&config.Capacity, "max-connections", classroom.DefaultCapacity, "serve at most `N` students at once")
	flags.DurationVar(&config.Patience, "timeout", classroom.DefaultPatience, "drop a client that takes this `LONG` to log in, or to accept output")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if config.Capacity < 1 || config.Patience <= 0 {
			return input.Refuse("--max-connections and --timeout must be above zero")
		}
		err = refuseEmpty(cmd, "give it a value, or leave it out", "password", "password-file", "authorized-keys", "teacher-keys")
		if err != nil {
			return err
		}
		config.Explorer, err = opening.options(cmd.Context(), args)
		if err != nil {
			return err
		}
		config.Password, err = a.classPassword(config.Password, passwordFile)
		if err != nil {
			return err
		}
		if config.HostKey == "" {
			folder, err := os.UserConfigDir()
			if err != nil {
				return input.Refuse("there is no config folder for the host key; name a file with --host-key")
			}
			config.HostKey = filepath.Join(folder, "taustar", "host_key")
		}
		// The server's own locale says nothing of its students' terminals.
		config.Explorer.Theme = a.theme
		config.Explorer.ASCII = flags.Changed("ascii") && a.terminal.ASCII
		config.Log = slog.New(slog.NewTextHandler(a.stderr, nil))
		config.Commands, config.Run = remoteCommands(config.Explorer.Library)
		config.Opening = remoteOpening(config.Explorer)
		server, err := classroom.Listen(config)
		if err != nil {
			return err
		}
		fmt.Fprint(a.stdout, invitation(server, config))
		return server.Serve(cmd.Context())
	}
	return cmd
}

func (a *app) classPassword(fromFlag, path string) (string, error) {
	if path == "" {
		return cmp.Or(fromFlag, os.Getenv(passwordVariable)), nil
	}
	if fromFlag != "" {
		return "", input.Refuse("--password and --password-file are both given; choose one")
	}
	data, err := input.ReadFile(path)
	text, guess := input.DecodeOrGuess(data)
	line, _, _ := strings.Cut(text, "\n")
	if !bytes.Contains(data, []byte(line)) { // the guess has changed the password itself
		a.warnOnce(input.Guessed(path, guess))
	}
	line = strings.TrimSpace(line)
	if err == nil && line == "" {
		err = &input.Error{File: path, Message: "the first line is empty; put the password there"}
	}
	return line, err
}

func invitation(server *classroom.Server, config classroom.Config) string {
	host, port, _ := net.SplitHostPort(server.Address().String())
	address, reach := net.ParseIP(host), ""
	if name, err := os.Hostname(); err == nil && address.IsUnspecified() {
		host = name
	}
	if address.IsLoopback() {
		reach = "Only this machine can connect. For a class, add --listen :" + port + " and a password.\n"
	}
	const sshPort = "22" // needs no option
	if port != sshPort {
		host = "-p " + port + " " + host
	}
	var ways []string
	if config.Password != "" {
		ways = append(ways, "the class password")
	}
	if config.AuthorizedKeys != "" {
		ways = append(ways, "an authorised key")
	}
	return fmt.Sprintf("Students type:\n\n    ssh %s\n\nThey need %s. The host key's fingerprint is\n%s\n%sCtrl-C stops the server.\n",
		host, cmp.Or(strings.Join(ways, " or "), "no password"), server.Fingerprint(), reach)
}
