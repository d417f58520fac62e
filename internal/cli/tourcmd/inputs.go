package tourcmd

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/cli/kit"
)

// entry is one instance of the input, or the reason why it could not be read.
type entry struct {
	instances.Entry
	index int // of its file among the paths
}

// feed passes on the entries of files in turn.
type feed chan entry

// readEntries returns a channel that is closed after the last entry. Once ctx ends it may never be.
func readEntries(ctx context.Context, cmd *cobra.Command, paths []string, reader instances.Reader) <-chan entry {
	f := make(feed)
	go func() {
		for index, path := range paths {
			_, err := kit.ReadFile(cmd, path, func(r io.Reader, file string) (struct{}, error) {
				reader.Each(r, file)(func(e instances.Entry) bool { return f.send(ctx, entry{e, index}) })
				return struct{}{}, nil
			})
			unread := entry{instances.Entry{File: kit.DisplayName(path), Alone: true, Err: err}, index}
			if ctx.Err() != nil || err != nil && !f.send(ctx, unread) {
				return
			}
		}
		close(f)
	}()
	return f
}

// prepend puts back an entry that was taken.
func prepend(ctx context.Context, first entry, rest <-chan entry) <-chan entry {
	f := make(feed)
	go func() {
		defer close(f)
		for e, more := first, true; more && f.send(ctx, e); {
			select {
			case e, more = <-rest:
			case <-ctx.Done():
				return
			}
		}
	}()
	return f
}

func (f feed) send(ctx context.Context, e entry) bool {
	select {
	case f <- e:
		return true
	case <-ctx.Done():
		return false
	}
}
