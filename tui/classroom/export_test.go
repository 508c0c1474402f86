package classroom

import "net"

// The limits on a client's input.
const (
	BytesPerSecond  = bytesPerSecond
	EventsPerSecond = eventsPerSecond
)

// ListenOn replaces the server's socket.
func (s *Server) ListenOn(l net.Listener) {
	_ = s.listener.Close()
	s.listener = l
}
