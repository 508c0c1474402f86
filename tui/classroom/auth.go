package classroom

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"net"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// teacherRole is set in the permissions of the key that a login ends up using,
// so that offering a teacher's public key without its private half gains nothing.
const teacherRole = "teacher"

var errDenied = errors.New("permission denied")

func (s *Server) authentication(ctx ssh.Context) *gossh.ServerConfig {
	config, open := &gossh.ServerConfig{MaxAuthTries: 10}, !s.config.guarded()
	if len(s.teachers)+len(s.students) > 0 {
		config.PublicKeyCallback = func(_ gossh.ConnMetadata, key gossh.PublicKey) (*gossh.Permissions, error) {
			switch {
			case s.teachers.has(key):
				return &gossh.Permissions{Extensions: map[string]string{teacherRole: "yes"}}, nil
			case open || s.students.has(key):
				return &gossh.Permissions{}, nil
			}
			return nil, errDenied
		}
	}
	// A client that is let in without a question never shows its key. So an open
	// server with teachers asks, and accepts any answer.
	if open && len(s.teachers) > 0 {
		config.KeyboardInteractiveCallback = func(gossh.ConnMetadata, gossh.KeyboardInteractiveChallenge) (*gossh.Permissions, error) {
			return &gossh.Permissions{}, nil
		}
	}
	if s.config.Password != "" {
		config.PasswordCallback = func(conn gossh.ConnMetadata, password []byte) (*gossh.Permissions, error) {
			host, _, _ := net.SplitHostPort(conn.RemoteAddr().String())
			given, wanted := sha256.Sum256(password), sha256.Sum256([]byte(s.config.Password))
			right := subtle.ConstantTimeCompare(given[:], wanted[:]) == 1
			select {
			case <-time.After(s.failures.delay(host, right, time.Now())):
			case <-ctx.Done():
			}
			if !right {
				s.log.Warn("wrong password", "user", plainName(conn.User()), "from", host)
				return nil, errDenied
			}
			return &gossh.Permissions{}, nil
		}
	}
	return config
}
