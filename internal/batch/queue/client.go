package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Config sets up a client.
type Config struct {
	Address Address
	// Build identifies how this program solves. Jobs pass only between equal builds.
	Build string
	// AckWait is how long a worker may be silent before its job goes to another. Default: 15 s.
	AckWait time.Duration
	// Log, if set, gets events that an operator should know of. Calls never overlap.
	Log func(message string)
}

// Client is a connection that outlasts restarts of the server.
type Client struct {
	config Config
	conn   *nats.Conn
	js     jetstream.JetStream

	mu sync.Mutex
	// link ends when the present connection drops, so that no request waits for a lost reply.
	link context.Context
	drop context.CancelFunc

	logMu sync.Mutex
}

// Connect fails at once if the server cannot be reached. Later it reconnects without limit.
func Connect(ctx context.Context, config Config) (*Client, error) {
	options, err := config.Address.options()
	if err != nil {
		return nil, err
	}
	config.AckWait = cmp.Or(config.AckWait, 15*time.Second)
	c := &Client{config: config}
	c.link, c.drop = context.WithCancel(context.Background())
	options = append(options,
		nats.Name("nocross"),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(c.beat()/5),
		nats.ReconnectBufSize(-1), // a request fails while the link is down, and persist repeats it whole
		nats.PingInterval(20*time.Second),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { c.disconnected() }),
		nats.ReconnectHandler(func(*nats.Conn) { c.logf("connected to %v again", config.Address) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { c.logf("%v", err) }),
	)
	if c.conn, err = nats.Connect(config.Address.dialURL(), options...); err != nil {
		return nil, fmt.Errorf("cannot connect to %v: %w", config.Address, err)
	}
	if err := c.openJetStream(ctx); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// openJetStream leaves to persist any error that may pass.
func (c *Client) openJetStream(ctx context.Context) (err error) {
	if c.js, err = jetstream.New(c.conn); err != nil {
		return err
	}
	_, err = c.js.AccountInfo(ctx)
	if !errors.Is(err, jetstream.ErrJetStreamNotEnabled) && !errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount) {
		return c.refusal()
	}
	// The error does not tell the two causes apart, but the server's greeting does.
	if enabled, _ := c.conn.ConnectedServerJetStream(); enabled {
		return fmt.Errorf("%v has JetStream, but not for this user's account: add `jetstream: enabled` to the account", c.config.Address)
	}
	return fmt.Errorf("%v has no JetStream: add `jetstream {}` to its configuration and restart it, "+
		"or start a private server on a free port with `nats-server -js -a 127.0.0.1 -p 4333 -sd queue-data`", c.config.Address)
}

// refusal reports a subject that the user may not use. The request itself only times out.
func (c *Client) refusal() error {
	if err := c.conn.LastError(); errors.Is(err, nats.ErrPermissionViolation) {
		return fmt.Errorf("%v: %w; docs/cluster.md lists the permissions that a user needs", c.config.Address, err)
	}
	return nil
}

// Close sends what is buffered and disconnects.
func (c *Client) Close() {
	c.conn.Close()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drop()
}

// beat is the period of progress signals, and of other things that are done now and then.
func (c *Client) beat() time.Duration { return c.config.AckWait / 3 }

// stallTimeout is how long the transfer of an object may go without progress.
func (c *Client) stallTimeout() time.Duration { return 4 * c.config.AckWait }

func (c *Client) disconnected() {
	c.logf("lost the connection to %v; trying again", c.config.Address)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drop()
	c.link, c.drop = context.WithCancel(context.Background())
}

func (c *Client) logf(format string, args ...any) {
	if c.config.Log != nil {
		c.logMu.Lock()
		defer c.logMu.Unlock()
		c.config.Log(fmt.Sprintf(format, args...))
	}
}

// persist calls try, which must be safe to repeat, until it succeeds. It waits out any loss of the
// connection, and gives up after a few failures in a row with the connection up.
func (c *Client) persist(ctx context.Context, try func(context.Context) error) error {
	const maxFailures = 6
	firstPause := c.beat() / 25 // so that the pauses together outlast a cluster's election of a leader
	for failures := 0; ; {
		start := time.Now()
		err := c.whileLinked(ctx, try)
		switch {
		case err == nil || ctx.Err() != nil:
			return cmp.Or(ctx.Err(), err)
		case c.conn.IsClosed():
			return fmt.Errorf("%v closed the connection: %w", c.config.Address, cmp.Or(c.conn.LastError(), err))
		case c.refusal() != nil:
			return c.refusal()
		case errors.Is(err, errUnlinked) || time.Since(start) > 2*c.stallTimeout(): // it had been going well
			failures = 0
		case failures == maxFailures:
			return fmt.Errorf("%v: %w", c.config.Address, err)
		default:
			failures++
		}
		select {
		case <-time.After(firstPause << failures):
		case <-ctx.Done():
		}
	}
}

var errUnlinked = errors.New("not connected")

func (c *Client) whileLinked(ctx context.Context, try func(context.Context) error) error {
	c.mu.Lock()
	link := c.link
	c.mu.Unlock()
	if !c.conn.IsConnected() {
		return errUnlinked
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(link, cancel)()
	err := try(ctx)
	if err != nil && (link.Err() != nil || !c.conn.IsConnected()) {
		return errUnlinked
	}
	return err
}
