package classroom

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"time"

	"charm.land/ssh"
	"charm.land/wish/v2"
	gossh "golang.org/x/crypto/ssh"

	"taustar/tui/internal/class"
	"taustar/tui/internal/share"
)

// Server is a classroom that is listening.
type Server struct {
	config             Config
	log                *slog.Logger
	listener           net.Listener
	key                gossh.Signer
	students, teachers keySet
	failures           failures
	admission          admission
	room               class.Room

	closing context.Context
}

// Listen checks the configuration, reads or makes the keys, and only then opens
// the socket.
func Listen(config Config) (*Server, error) {
	config.Address = cmp.Or(config.Address, DefaultAddress)
	config.Capacity, config.Patience = cmp.Or(config.Capacity, DefaultCapacity), cmp.Or(config.Patience, DefaultPatience)
	config.Explorer.Library = config.Explorer.Library.Sealed()
	s := &Server{
		config: config, log: cmp.Or(config.Log, slog.New(slog.DiscardHandler)), failures: failures{until: map[string]time.Time{}},
		admission: admission{capacity: config.Capacity, patience: config.Patience, machine: share.NewMachine()},
	}
	err := config.check()
	if err == nil {
		s.students, err = readKeys(config.AuthorizedKeys)
	}
	if err == nil {
		s.teachers, err = readKeys(config.TeacherKeys)
	}
	if err == nil {
		s.key, err = hostKey(config.HostKey)
	}
	if err != nil {
		return nil, err
	}
	s.listener, err = net.Listen("tcp", config.Address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address or port with --listen", err)
	}
	return s, nil
}

// Address returns where the server listens.
func (s *Server) Address() net.Addr { return s.listener.Addr() }

// Fingerprint returns the host key's, as ssh shows it to a new student.
func (s *Server) Fingerprint() string { return gossh.FingerprintSHA256(s.key.PublicKey()) }

// Serve runs until ctx ends. Then it restores every client's terminal, says
// goodbye, and closes.
func (s *Server) Serve(ctx context.Context) error {
	s.closing = ctx
	server, err := wish.NewServer(func(server *ssh.Server) error {
		server.AddHostKey(s.key)
		server.Version, server.ServerConfigCallback, server.ConnCallback = "taustar", s.authentication, s.admission.admit
		// With only sessions and no subsystems, there is no forwarding and no sftp.
		server.ChannelHandlers = map[string]ssh.ChannelHandler{"session": s.openChannel}
		server.RequestHandlers, server.SubsystemHandlers = map[string]ssh.RequestHandler{}, map[string]ssh.SubsystemHandler{}
		return nil
	}, wish.WithMiddleware(func(ssh.Handler) ssh.Handler { return s.dispatch }, s.supervise))
	if err != nil {
		return errors.Join(err, s.listener.Close())
	}
	stop := context.AfterFunc(ctx, func() { _ = s.listener.Close() })
	defer stop()
	err = server.Serve(s.listener)
	if ctx.Err() != nil {
		err = nil
	}
	const goodbyeTime = 3 * time.Second
	s.admission.closeAfter(goodbyeTime)
	return err
}
