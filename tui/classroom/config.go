package classroom

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/netip"
	"time"

	"taustar/dynamics/input"
	"taustar/tui"
	"taustar/tui/internal/share"
	"taustar/tui/report"
)

// The defaults of a [Config].
const (
	DefaultAddress  = "127.0.0.1:2222"
	DefaultCapacity = 100
	DefaultPatience = time.Minute
)

// TimeLimit is the longest that a client's command, or one analysis in its explorer, may take.
const TimeLimit = share.TimeLimit

// Config describes a server.
type Config struct {
	// Address is a host and port to listen on.
	Address string
	// HostKey is the path of the server's private key, which is made if it is missing.
	HostKey string

	// Password and AuthorizedKeys, the path of a file in OpenSSH's format, are the
	// ways in. With neither, anyone may enter, which off loopback needs Open.
	Password       string
	AuthorizedKeys string
	Open           bool
	// TeacherKeys is the path of a file of the keys whose holders may present.
	TeacherKeys string

	// Capacity is how many students may be served at once.
	Capacity int
	// Patience is how long a client may take to log in, or to accept output.
	Patience time.Duration

	// Explorer is what every student is offered. Its library's files are sealed off.
	Explorer tui.Options
	// Opening, if not nil, reads the arguments with which a client opens its explorer,
	// other than --theme and --ascii. Without it they may be a preset's name, or --lesson.
	Opening func(ctx context.Context, args []string) (tui.Options, error)
	// Commands names what Run takes, such as "analyze". Run returns an exit code.
	Commands []string
	Run      func(ctx context.Context, call Call) int

	// Log, if not nil, gets a line for each arrival, departure and refusal.
	Log *slog.Logger
}

// Call is a command line sent by a client.
type Call struct {
	Args           []string
	Stdout, Stderr io.Writer
	Terminal       report.Terminal
}

// check refuses a server that anyone on the network could enter by oversight.
// Only a loopback address written out, or "localhost", counts as private.
func (c *Config) check() error {
	host, _, err := net.SplitHostPort(c.Address)
	if err != nil {
		return input.Refuse(fmt.Sprintf("cannot listen on %q; write a host and a port, as in %s", c.Address, DefaultAddress))
	}
	address, err := netip.ParseAddr(host)
	private := host == "localhost" || (err == nil && address.IsLoopback())
	switch {
	case c.Open && c.guarded():
		return input.Refuse("--open lets anyone in, so a password or keys would mean nothing; give one or the other")
	case !private && !c.Open && !c.guarded():
		return input.Refuse(fmt.Sprintf("anyone who can reach %s could get in; add --password or --authorized-keys, or say --open", c.Address))
	case c.Capacity < 1 || c.Patience <= 0:
		return input.Refuse("the limits on connections and on waiting must be above zero")
	}
	return nil
}

func (c *Config) guarded() bool { return c.Password != "" || c.AuthorizedKeys != "" }
