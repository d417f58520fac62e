package tourcmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// entry is one instance of the input, or the reason why it could not be read.
type entry struct {
	index int // of its file among the paths
	file  string
	line  text.Cell // in a file with an instance on each line; otherwise its Line is 0
	alone bool      // its file holds no other
	in    *tsp.Instance
	err   error
}

// place names the entry in messages.
func (e entry) place() string {
	if e.alone {
		return e.file
	}
	return fmt.Sprintf("%s:%d", e.file, e.line.Line)
}

// name is what the entry's instance is called, unless it says otherwise.
func (e entry) name() string {
	if e.alone {
		return stem(e.file)
	}
	return fmt.Sprintf("%s-%d", stem(e.file), e.line.Line)
}

func stem(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(base, filepath.Ext(base))
}

// feed reads the instances of files in turn, each only when the one before has been taken.
type feed struct {
	flags   *kit.InputFlags
	opts    tsp.ReadOptions
	entries chan entry
}

// readEntries returns a channel that is closed after the last entry. Once ctx ends it may never be.
func readEntries(ctx context.Context, cmd *cobra.Command, paths []string, flags *kit.InputFlags, opts tsp.ReadOptions) <-chan entry {
	f := feed{flags, opts, make(chan entry)}
	go func() {
		for index, path := range paths {
			e := entry{index: index, file: kit.DisplayName(path), alone: true}
			_, err := kit.ReadFile(cmd, path, func(r io.Reader, _ string) (struct{}, error) {
				f.file(ctx, r, e)
				return struct{}{}, nil
			})
			if ctx.Err() != nil || err != nil && !f.send(ctx, entry{index: index, file: e.file, alone: true, err: err}) {
				return
			}
		}
		close(f.entries)
	}()
	return f.entries
}

// prepend puts back an entry that was taken.
func prepend(ctx context.Context, first entry, rest <-chan entry) <-chan entry {
	f := feed{entries: make(chan entry)}
	go func() {
		defer close(f.entries)
		for e, more := first, true; more && f.send(ctx, e); {
			select {
			case e, more = <-rest:
			case <-ctx.Done():
				return
			}
		}
	}()
	return f.entries
}

func (f feed) send(ctx context.Context, e entry) bool {
	select {
	case f.entries <- e:
		return true
	case <-ctx.Done():
		return false
	}
}

func (f feed) file(ctx context.Context, r io.Reader, e entry) {
	stream := text.Peek(r, e.file)
	if !f.hasLines(stream) {
		e.in, e.err = f.flags.Parse(stream.Raw(), e.file, f.opts)
		f.send(ctx, e)
		return
	}
	// A line waits for the next, which shows that it is not alone.
	for line, err := range stream.Lines() {
		if e.line.Line > 0 {
			e.alone = false
			if !f.send(ctx, f.parse(e)) {
				return
			}
		}
		e.line, e.err = line, err
	}
	f.send(ctx, f.parse(e))
}

// hasLines leaves it to the package tsp to rule out the formats that look alike.
func (f feed) hasLines(stream *text.Stream) bool {
	top := stream.Top
	if !stream.Whole {
		top = top[:max(0, strings.LastIndexAny(top, " \t\n"))]
	}
	if !pointline.Recognise(top) {
		return false
	}
	if lines := text.NewLines(top, ""); lines.Next() && !lines.Next() {
		top += "\n" + top
	}
	_, err := tsp.Read(strings.NewReader(top), "", f.opts)
	return errors.Is(err, pointline.ErrSeveral)
}

func (f feed) parse(e entry) entry {
	if e.err != nil {
		return e
	}
	coordinates, _, _ := pointline.Cut(e.line.Text)
	points, err := pointline.Points[tsp.Point](coordinates, f.opts.MaxNodes)
	if err == nil {
		e.in, err = tsp.New(e.name(), cmp.Or(f.opts.Metric, tsp.Euclidean), points)
	}
	if err != nil {
		e.err = input.At(e.file, e.line.Line, "%w", err)
	}
	return e
}
