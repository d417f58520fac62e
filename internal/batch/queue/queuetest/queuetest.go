// Package queuetest runs a real NATS server inside a test. Only tests may import it, so that the
// server stays out of the command.
package queuetest

import (
	"fmt"
	"net"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Server is a NATS server with JetStream on a free port of the loopback interface.
type Server struct {
	tb      testing.TB
	options server.Options
	running *server.Server
}

// Start runs a server until the test ends. Each adjust may change its options first.
func Start(tb testing.TB, adjust ...func(*server.Options)) *Server {
	tb.Helper()
	s := &Server{tb: tb, options: server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, JetStream: true, StoreDir: tb.TempDir(), NoLog: true, NoSigs: true,
	}}
	for _, change := range adjust {
		change(&s.options)
	}
	s.start()
	tb.Cleanup(s.stop)
	return s
}

// Configured is an argument of [Start] that takes accounts, users and limits from the text of a
// configuration file. The server stays on its own port and folder.
func Configured(tb testing.TB, text string) func(*server.Options) {
	return func(o *server.Options) {
		host, port, folder := o.Host, o.Port, o.StoreDir
		o.StoreDir = "" // or the text could name none
		if err := o.ProcessConfigString(text); err != nil {
			tb.Fatal(err)
		}
		o.Host, o.Port, o.StoreDir = host, port, folder
	}
}

// Host returns the server's address and port.
func (s *Server) Host() string { return fmt.Sprintf("%s:%d", s.options.Host, s.options.Port) }

// URL returns where clients reach the server.
func (s *Server) URL() string { return "nats://" + s.Host() }

// Restart stops the server, and starts it again with what it had stored.
func (s *Server) Restart() {
	s.tb.Helper()
	s.stop()
	s.start()
}

// Replace puts a server with an empty disk in this one's place.
func (s *Server) Replace() {
	s.tb.Helper()
	s.options.StoreDir = s.tb.TempDir()
	s.Restart()
}

// LoseChunks removes the content of every object, and leaves the objects listed.
func (s *Server) LoseChunks() {
	s.tb.Helper()
	conn, err := nats.Connect(s.URL())
	s.must(err)
	defer conn.Close()
	js, err := jetstream.New(conn)
	s.must(err)
	for name := range js.StreamNames(s.tb.Context()).Name() {
		stream, err := js.Stream(s.tb.Context(), name)
		s.must(err)
		s.must(stream.Purge(s.tb.Context(), jetstream.WithPurgeSubject("$O.*.C.>")))
	}
}

// Messages returns the number of messages in all streams and object stores.
func (s *Server) Messages() uint64 {
	s.tb.Helper()
	info, err := s.running.Jsz(nil)
	s.must(err)
	return info.Messages
}

func (s *Server) start() {
	s.tb.Helper()
	var err error
	s.running, err = server.NewServer(s.options.Clone())
	s.must(err)
	s.running.Start()
	if !s.running.ReadyForConnections(time.Minute) {
		s.tb.Fatal("the NATS server did not start")
	}
	s.options.Port = s.running.Addr().(*net.TCPAddr).Port
}

func (s *Server) stop() {
	s.running.Shutdown()
	s.running.WaitForShutdown()
}

func (s *Server) must(err error) {
	s.tb.Helper()
	if err != nil {
		s.tb.Fatal(err)
	}
}
