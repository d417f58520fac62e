package jobs

import (
	"context"
	"os"
	"path/filepath"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/tsp"
)

// skip is a path that gives no job.
type skip struct {
	path   string
	reason reason
	err    error // why it is unreadable
}

type reason int

const (
	unreadable reason = iota
	resumed
	duplicate
	elsewhere
)

// scan reads the plan's files in order, one ahead of the executor. Of several files with one
// instance, the first is always the one to be worked on, however the run is divided or resumed.
func scan(ctx context.Context, plan Plan, stored func(hash string) bool, jobs chan<- Job, skips chan<- skip) error {
	seen := map[parts.Key]struct{}{}
	for _, path := range plan.Paths {
		if err := ctx.Err(); err != nil {
			return err
		}
		job, err := read(path, plan.Read)
		key := parts.KeyOf(job.Hash)
		if err != nil {
			key = parts.KeyOf(filepath.Base(path)) // so that exactly one shard reports it
		}
		switch _, again := seen[key]; {
		case !plan.Shard.owns(key):
			skips <- skip{reason: elsewhere}
			continue
		case err != nil:
			skips <- skip{path, unreadable, err}
		case again:
			skips <- skip{reason: duplicate}
		case stored(job.Hash):
			skips <- skip{reason: resumed}
		default:
			plan.warn(job)
			select {
			case jobs <- job:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		seen[key] = struct{}{}
	}
	return nil
}

func (p Plan) warn(job Job) {
	if p.Warn != nil {
		for _, warning := range job.Instance.Warnings() {
			p.Warn(job.Path + ": " + warning)
		}
	}
}

func read(path string, opts tsp.ReadOptions) (Job, error) {
	f, err := os.Open(path)
	if err != nil {
		return Job{}, text.Fault(path, err)
	}
	defer f.Close()
	in, err := tsp.Read(f, path, opts)
	if err != nil {
		return Job{}, err
	}
	return Job{path, in.Hash(), in}, nil
}
