package jobs

import (
	"context"
	"path/filepath"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/batch/parts"
)

// skip is an entry that gives no job.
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
	for e := range plan.entries {
		if err := ctx.Err(); err != nil {
			return err
		}
		job := Job{Path: e.Place(), Instance: e.Instance, Plain: e.Plain}
		key := parts.KeyOf(filepath.Base(job.Path)) // so that exactly one shard reports a fault
		if e.Err == nil {
			job.Hash = e.Instance.Hash()
			key = parts.KeyOf(job.Hash)
		}
		switch _, again := seen[key]; {
		case !plan.Shard.owns(key):
			skips <- skip{reason: elsewhere}
			continue
		case e.Err != nil:
			skips <- skip{e.File, unreadable, e.Err}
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

// entries yields the instances of all the plan's files.
func (p Plan) entries(yield func(instances.Entry) bool) {
	for _, path := range p.Paths {
		first := true
		for e := range p.Read.File(path) {
			if !first && p.Another != nil {
				p.Another()
			}
			first = false
			if !yield(e) {
				return
			}
		}
	}
}

// Several reports whether the plan has more than one instance. It may read the top of a file.
func (p Plan) Several() bool {
	if len(p.Paths) == 1 {
		for e := range p.Read.File(p.Paths[0]) {
			return !e.Alone
		}
	}
	return len(p.Paths) > 1
}
