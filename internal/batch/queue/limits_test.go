package queue_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
)

// configured returns a cluster whose server has this configuration, and a user nocross in it.
func configured(t *testing.T, text string) *cluster {
	t.Helper()
	c := newCluster(t, queuetest.Start(t, queuetest.Configured(t, text)), names...)
	c.config.Address.User, c.config.Address.Password = "nocross", "pw"
	return c
}

func account(settings string) string {
	return "accounts { A { users: [{user: nocross, password: pw}], " + settings + " } }"
}

func wantError(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Errorf("got %v, want an error with %q", err, phrase)
	}
}

func TestAccountsThatWantEachStreamsSize(t *testing.T) {
	t.Parallel()
	for _, limit := range []string{"max_file: 4MB", "disk_max_stream_bytes: 1MB"} {
		c := configured(t, account("jetstream: {max_bytes_required: true, "+limit+"}"))
		c.worker(nil)
		c.wantAll(c.submitter())
	}
}

// manualsServer returns the configuration that the manual shows.
func manualsServer(t *testing.T) string {
	t.Helper()
	manual, err := os.ReadFile("../../../docs/cluster.md")
	block := regexp.MustCompile("(?s)```conf\n(.*?)```").FindSubmatch(manual)
	if block == nil {
		t.Fatalf("the manual shows no configuration (error %v)", err)
	}
	return strings.ReplaceAll(string(block[1]), "$NATS_PASSWORD", "pw")
}

func TestTheManualsPermissionsAreEnough(t *testing.T) {
	t.Parallel()
	c := configured(t, manualsServer(t))
	c.worker(nil)
	c.wantAll(c.submitter())
	for len(c.log) > 0 {
		if message := <-c.log; strings.Contains(message, "ermission") {
			t.Error(message)
		}
	}
}

func TestAMissingPermissionIsNamed(t *testing.T) {
	slow(t)
	t.Parallel()
	c := configured(t, strings.Replace(manualsServer(t), `"$O.>"`, `"other"`, 1))
	c.config.AckWait = 200 * time.Millisecond
	wantError(t, c.submitter().wait(), "lists the permissions")
}

func TestAWorkerThatCouldNotAskForJobsIsNotIdle(t *testing.T) {
	t.Parallel()
	c := configured(t, account("jetstream: {max_bytes_required: true, max_file: 1}"))
	wantError(t, c.start(queue.Worker{IdleTimeout: time.Millisecond}.Serve).wait(), "no storage left")
}

func TestTheRemedyForNoJetStreamFitsItsCause(t *testing.T) {
	t.Parallel()
	for remedy, adjust := range map[string]func(*server.Options){
		"nats-server -js -a 127.0.0.1 -p 4333": func(o *server.Options) { o.JetStream = false },
		"not for this user's account":          queuetest.Configured(t, account("jetstream: disabled")),
	} {
		address := queue.Address{URL: queuetest.Start(t, adjust).URL(), User: "nocross", Password: "pw"}
		_, err := queue.Connect(t.Context(), queue.Config{Address: address})
		wantError(t, err, remedy)
	}
}
