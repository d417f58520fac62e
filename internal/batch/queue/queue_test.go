package queue_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

func parallel(t *testing.T) *cluster {
	t.Parallel()
	return newCluster(t, queuetest.Start(t), names...)
}

// slow marks a test that sits out several timeouts.
func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it waits for seconds")
	}
}

func TestAWorkerKilledInMidJob(t *testing.T) {
	c, g := parallel(t), newGate("c")
	submitter, doomed := c.submitter(), c.worker(g.hold)
	g.await(submitter)
	doomed.kill()
	c.worker(nil)
	c.wantAll(submitter)
	c.wantAttempts("c", 2)
}

func TestAnInterruptedWorkerHandsItsJobBack(t *testing.T) {
	c, g := parallel(t), newGate("c")
	c.config.AckWait = time.Hour
	submitter, first := c.submitter(), c.worker(g.hold)
	g.await(submitter)
	first.interrupt()
	c.worker(nil)
	c.wantAll(submitter)
}

func TestCleanStopsUseUpNoAttempt(t *testing.T) {
	c, g := parallel(t), newGate("c")
	c.config.AckWait = 6 * time.Second
	submitter := c.submitter()
	for range 7 {
		stopped := c.worker(g.hold)
		g.await(submitter)
		stopped.interrupt()
		_ = stopped.wait()
	}
	c.worker(nil)
	c.wantAll(submitter)
	c.wantAttempts("c", 8)
}

func TestAJobLongerThanTheAckWait(t *testing.T) {
	c, g := parallel(t), newGate("a")
	c.config.AckWait = time.Second
	submitter := c.submitter()
	c.worker(g.hold)
	c.worker(g.hold)
	g.await(submitter)
	time.Sleep(2 * c.config.AckWait)
	close(g.open)
	c.wantAll(submitter)
	c.wantAttempts("a", 1)
}

func TestTheServerGoesDownInMidJob(t *testing.T) {
	for name, restart := range map[string]func(*queuetest.Server){
		"restarted": (*queuetest.Server).Restart, "with its disk lost": (*queuetest.Server).Replace,
	} {
		t.Run(name, func(t *testing.T) {
			c, g := parallel(t), newGate("d")
			submitter := c.submitter()
			c.worker(g.hold)
			g.await(submitter)
			restart(c.server)
			close(g.open)
			c.wantAll(submitter)
		})
	}
}

func TestTheServerGoesDownAtAnyMoment(t *testing.T) {
	slow(t)
	t.Parallel()
	var many []string
	for i := range 120 {
		many = append(many, fmt.Sprint(i))
	}
	c, due := newCluster(t, queuetest.Start(t), many...), make(chan struct{}, 100)
	submitter := c.submitter()
	for range 2 {
		c.worker(func(_ context.Context, name string) error {
			if name == "10" || name == "40" || name == "70" {
				due <- struct{}{}
			}
			return nil
		})
	}
	for range 3 {
		<-due
		c.server.Restart()
	}
	if err := submitter.wait(); err != nil {
		t.Fatal(err)
	}
	c.store.Want(t, many...)
}

func TestObjectsThatLostTheirContentAreMadeAgain(t *testing.T) {
	slow(t)
	t.Parallel()
	c := newCluster(t, queuetest.Start(t), "a")
	c.config.AckWait = 200 * time.Millisecond
	submitter := c.submitter()
	c.awaitLog("waiting for a worker")
	c.server.LoseChunks()
	c.worker(nil)
	if err := submitter.wait(); err != nil {
		t.Fatal(err)
	}
	c.store.Want(t, "a")
}

func TestAResultTooLargeForTheServerIsReported(t *testing.T) {
	slow(t)
	t.Parallel()
	c := newCluster(t, queuetest.Start(t, func(o *server.Options) { o.JetStreamMaxStore = 1 << 20 }), "a")
	c.config.AckWait = 300 * time.Millisecond
	c.start(queue.Worker{Slots: 1, Prepare: func(string, []byte) (jobs.Work[[]byte], error) {
		return func(context.Context, *tsp.Instance) ([]byte, error) { return make([]byte, 2<<20), nil }, nil
	}}.Serve)
	if err := c.submitter().wait(); err == nil || !strings.Contains(err.Error(), "could not store the result") {
		t.Errorf("got %v, want the job set aside", err)
	}
	c.store.Want(t)
}

func TestASubmitterKilledAndRestarted(t *testing.T) {
	c, g := parallel(t), newGate("d")
	c.config.AckWait = 6 * time.Second // so that a busy machine causes no second attempt
	c.store.Fault = errors.New("killed before its results were on disk")
	first := c.submitter()
	c.worker(g.hold)
	g.await(first)
	first.kill()
	c.store.Fault = nil
	second := c.submitter()
	close(g.open)
	c.wantAll(second)
	for _, name := range names {
		c.wantAttempts(name, 1)
	}
}

func TestResultsWaitOnTheServerForADiskWithRoom(t *testing.T) {
	c := parallel(t)
	c.config.AckWait = 6 * time.Second
	c.store.Fault = syscall.ENOSPC
	c.worker(nil)
	if err := c.submitter().wait(); !errors.Is(err, syscall.ENOSPC) {
		t.Fatalf("got %v, want the disk's error", err)
	}
	c.store.Fault = nil
	c.wantAll(c.submitter())
	c.wantAttempts("a", 1)
}

func TestAJobThatKeepsFailingIsSetAside(t *testing.T) {
	c := parallel(t)
	hiccups := 2
	failing := c.worker(func(_ context.Context, name string) error {
		switch {
		case name == "a":
			return input.Errorf("too few nodes")
		case name == "b":
			panic("out of range")
		case name == "c" && hiccups > 0:
			hiccups--
			return errors.New("a hiccup")
		}
		return nil
	})
	var failed *jobs.FailedError
	if err := c.submitter().wait(); !errors.As(err, &failed) || failed.Count != 2 ||
		!strings.Contains(err.Error(), "b.tsp: set aside after 5 attempts: internal error: out of range") {
		t.Fatalf("got %v, want two failures, with b's as the cause", err)
	}
	c.store.Want(t, names[2:]...)
	c.wantAttempts("a", 1)

	failing.kill()
	c.worker(nil)
	c.wantAll(c.submitter())
}

func TestAJobThatKillsItsWorkersIsSetAside(t *testing.T) {
	slow(t)
	c, g := parallel(t), newGate("h")
	c.config.AckWait = 300 * time.Millisecond
	submitter := c.submitter()
	for doomed := c.worker(g.hold); g.await(submitter); doomed = c.worker(g.hold) {
		doomed.kill()
	}
	if err := submitter.wait(); err == nil || !strings.Contains(err.Error(), "h.tsp: set aside after 5 attempts: its workers were lost") {
		t.Errorf("got %v, want h set aside", err)
	}
	c.store.Want(t, names[:7]...)
}

func TestAWorkerRefusesTheJobsOfAnotherBuild(t *testing.T) {
	c := parallel(t)
	submitter := c.submitter()
	c.awaitLog("waiting for a worker of this build (one)")
	c.config.Build = "two"
	c.worker(func(context.Context, string) error { return input.Errorf("taken by the wrong build") })
	c.awaitLog("refusing the jobs of build one")
	c.config.Build = "one"
	c.worker(nil)
	c.wantAll(submitter)
}

func TestAnIdleWorkerEnds(t *testing.T) {
	if err := parallel(t).start(queue.Worker{IdleTimeout: time.Millisecond}.Serve).wait(); err != nil {
		t.Error(err)
	}
}
