package queue_test

import (
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/batch/jobs/jobstest"
	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
	"github.com/nocross-solver/nocross/tsp"
)

const ackWait = 600 * time.Millisecond

var names = strings.Split("abcdefgh", "")

// cluster is a server, some instance files, and the store for their results.
type cluster struct {
	testing.TB
	server *queuetest.Server
	config queue.Config
	paths  []string
	store  jobstest.Store
	log    chan string

	mu       sync.Mutex
	attempts map[string]int // by instance
}

func newCluster(tb testing.TB, server *queuetest.Server, names ...string) *cluster {
	c := &cluster{TB: tb, server: server, paths: jobstest.Files(tb, names...), log: make(chan string, 1000), attempts: map[string]int{}}
	c.config = queue.Config{
		Address: queue.Address{URL: server.URL()}, Build: "one", AckWait: ackWait,
		Log: func(message string) { c.log <- message },
	}
	return c
}

func (c *cluster) connect() *queue.Client {
	c.Helper()
	client, err := queue.Connect(c.Context(), c.config)
	if err != nil {
		c.Fatal(err)
	}
	c.Cleanup(client.Close)
	return client
}

// process is a worker or submitter at work.
type process struct {
	client    *queue.Client
	interrupt context.CancelFunc
	ended     chan struct{}
	err       error
}

func (p *process) wait() error {
	<-p.ended
	return p.err
}

// kill cuts the connection first, so that the server hears no last word.
func (p *process) kill() {
	p.client.Close()
	p.interrupt()
	_ = p.wait()
}

func (c *cluster) start(run func(context.Context, *queue.Client) error) *process {
	c.Helper()
	ctx, cancel := context.WithTimeout(c.Context(), 2*time.Minute)
	p := &process{client: c.connect(), interrupt: cancel, ended: make(chan struct{})}
	go func() {
		defer close(p.ended)
		p.err = run(ctx, p.client)
	}()
	c.Cleanup(p.kill)
	return p
}

// hook runs at the start of each job. An error fails the job.
type hook func(ctx context.Context, name string) error

func (c *cluster) worker(before hook) *process {
	c.Helper()
	work := func(ctx context.Context, in *tsp.Instance) (jobstest.Result, error) {
		c.mu.Lock()
		c.attempts[in.Name()]++
		c.mu.Unlock()
		if before != nil {
			if err := before(ctx, in.Name()); err != nil {
				return jobstest.Result{}, err
			}
		}
		return jobstest.Identify(ctx, in)
	}
	return c.start(queue.Worker{
		Slots:   1,
		Prepare: func(string, []byte) (jobs.Work[[]byte], error) { return queue.Encoded(work), nil },
	}.Serve)
}

func (c *cluster) submitter() *process {
	c.Helper()
	return c.start(func(ctx context.Context, client *queue.Client) error {
		_, err := queue.Run(ctx, client, "id", queue.Task{}, jobs.Plan{Paths: c.paths}, &c.store)
		return err
	})
}

// gate holds up the job of one instance until it is opened.
type gate struct {
	name          string
	reached, open chan struct{}
}

func newGate(name string) gate { return gate{name, make(chan struct{}, 100), make(chan struct{})} }

func (g gate) hold(ctx context.Context, name string) error {
	if name == g.name {
		g.reached <- struct{}{}
		select {
		case <-g.open:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// await reports whether a worker reached the gate before the submitter ended.
func (g gate) await(submitter *process) bool {
	select {
	case <-g.reached:
		return true
	case <-submitter.ended:
		return false
	}
}

// wantAll waits for the submitter, and wants one result for each instance and an empty server.
func (c *cluster) wantAll(submitter *process) {
	c.Helper()
	if err := submitter.wait(); err != nil {
		c.Fatal(err)
	}
	c.store.Want(c, names...)
	if left := c.server.Messages(); left > 0 {
		c.Errorf("%d messages are left on the server", left)
	}
}

func (c *cluster) wantAttempts(name string, want int) {
	c.Helper()
	c.mu.Lock()
	defer c.mu.Unlock()
	if got := c.attempts[name]; got != want {
		c.Errorf("%s was worked on %d times, want %d", name, got, want)
	}
}

func (c *cluster) awaitLog(phrase string) {
	c.Helper()
	for timeout := time.After(time.Minute); ; {
		select {
		case message := <-c.log:
			if strings.Contains(message, phrase) {
				return
			}
		case <-timeout:
			c.Fatalf("nothing was logged about %q", phrase)
		}
	}
}
