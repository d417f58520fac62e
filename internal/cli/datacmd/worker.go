package datacmd

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/label"
)

type workerOptions struct {
	server serverFlags
	worker queue.Worker
	quiet  bool
}

func workerCommand() *cobra.Command {
	var o workerOptions
	cmd := &cobra.Command{
		Use:   "worker --server URL",
		Short: "Take label and bench jobs from a queue",
		Long: `Take label and bench jobs from a NATS server, until stopped.

A worker needs no files, and may be started or killed at any time. It takes only the jobs
of the same build of nocross. A user and password, or a token, come from the URL or from
$NATS_USER, $NATS_PASSWORD and $NATS_TOKEN.`,
		Example: `  nats-server -js -a 127.0.0.1 -p 4333 -sd queue-data &
  nocross worker --server nats://127.0.0.1:4333`,
		Args: kit.Args(),
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	flags := cmd.Flags()
	flags.IntVar(&o.worker.Slots, "workers", 0, "work on `N` jobs at a time (default one for each core)")
	flags.DurationVar(&o.worker.IdleTimeout, "idle-timeout", 0, "exit once no job has come for this long, such as 5m")
	flags.BoolVarP(&o.quiet, "quiet", "q", false, "do not list the finished jobs")
	o.server.register(cmd, "`URL` of the NATS server")
	require(cmd, "server")
	return cmd
}

func (o *workerOptions) run(cmd *cobra.Command) error {
	if cmd.Flags().Changed("workers") && o.worker.Slots < 1 {
		return input.Errorf("--workers must be at least 1, not %d", o.worker.Slots)
	}
	if o.worker.IdleTimeout < 0 {
		return input.Errorf("--idle-timeout must not be negative")
	}
	log := logger(cmd, func() {})
	client, err := o.server.connect(cmd.Context(), log)
	if err != nil {
		return err
	}
	defer client.Close()
	o.worker.Prepare = prepare
	if !o.quiet {
		log(fmt.Sprintf("taking jobs from %v, %d at a time", o.server.address, jobs.Cores(o.worker.Slots)))
		o.worker.Done = func(path string, took time.Duration) { log(fmt.Sprintf("done in %.3f s: %s", took.Seconds(), path)) }
	}
	return o.worker.Serve(cmd.Context(), client)
}

// prepare is the inverse of the task that each command submits.
func prepare(kind string, spec []byte) (jobs.Work[[]byte], error) {
	switch kind {
	case labelKind:
		labeller, err := fromJSON(spec, label.New)
		if err != nil {
			return nil, err
		}
		return queue.Encoded(labeller.Label), nil
	case benchKind:
		suite, err := fromJSON(spec, bench.Spec.Suite)
		if err != nil {
			return nil, err
		}
		return queue.Encoded(suite.Measure), nil
	}
	return nil, fmt.Errorf("unknown kind of job %q", kind)
}

func fromJSON[Spec, T any](data []byte, build func(Spec) (T, error)) (built T, err error) {
	var spec Spec
	if err := json.Unmarshal(data, &spec); err != nil {
		return built, err
	}
	return build(spec)
}
