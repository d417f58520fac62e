package tourcmd

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/cli/pipe"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
)

func newPipe() *cobra.Command {
	server := pipe.Server{Handle: answer}
	cmd := &cobra.Command{
		Use:   "pipe",
		Short: "Solve for another program, in lines of JSON",
		Long: `Read one JSON request a line, and write one answer a line, at once and in order.

A request has points, costs, a file or a file's text, and as options any flags of solve.
Its answer is what solve --json prints, or else has the status error and says why.
{"cancel": true} stops the requests before it, each with its best tour so far.
With "offers": true, the client chooses among the solver's candidates: see docs/python.md.`,
		Example: `  echo '{"id": 1, "points": [[0, 0], [3, 4], [3, 0]], "options": {"time-limit": 5}}' | nocross pipe`,
		Args:    kit.Args(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			defer runtime.KeepAlive(ballast())
			return server.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
	cmd.Flags().BoolVar(&server.Attached, "attached", false, "cancel all requests when standard input closes, so as to end with the client")
	return cmd
}

// piped is what a request brings to a solve besides its flags.
type piped struct {
	entry    entry
	selector solve.Selector
}

// answer runs the command solve itself, so the two have the same flags and print the same keys.
func answer(ctx context.Context, r pipe.Request, selector solve.Selector) (json.RawMessage, error) {
	var f solveFlags
	var printed bytes.Buffer
	cmd := &cobra.Command{Hidden: true}
	f.register(cmd)
	cmd.SetContext(ctx)
	cmd.SetIn(strings.NewReader(""))
	cmd.SetOut(&printed)
	cmd.SetErr(io.Discard) // warnings are in the answer too
	if err := setFlags(cmd.Flags(), r.Flags); err != nil {
		return nil, err
	}
	e, err := f.readRequest(r)
	if err != nil {
		return nil, err
	}
	if r.Describe {
		return describe(e)
	}
	f.json, f.piped = true, &piped{entry{Entry: e}, selector}
	err = f.run(cmd, []string{r.File})
	// A bare exit status says no more than the result does.
	if exit, ok := errors.AsType[*kit.ExitError](err); ok && exit.Err == nil {
		err = nil
	}
	return printed.Bytes(), err
}

func setFlags(flags *pflag.FlagSet, given []pipe.Flag) error {
	for _, flag := range given {
		switch {
		case flags.Lookup(flag.Name) == nil:
			return input.Errorf("unknown option %q: the options are the flags of solve", flag.Name)
		case flag.Name == "out" || flag.Name == "workers":
			return input.Errorf("--%s is for a batch, and a request is one instance", flag.Name)
		}
		if err := flags.Set(flag.Name, flag.Value); err != nil {
			return input.Errorf("%w", err)
		}
	}
	return nil
}

func (f *solveFlags) readRequest(r pipe.Request) (instances.Entry, error) {
	opts, err := f.input.Options(solve.MaxNodes)
	if err != nil {
		return instances.Entry{}, err
	}
	reader, e, rows := f.input.Reader(opts), instances.Entry{File: "points", Alone: true}, r.Points
	switch {
	case r.File != "":
		return only(reader.File(r.File))
	case r.Costs != nil:
		e.File, rows, reader.Options.Costs = "costs", r.Costs, cmp.Or(opts.Costs, "matrix")
	case r.Points == nil:
		return only(reader.Each(strings.NewReader(r.Text), "text"))
	}
	if e.Instance, err = reader.FromRows(e.File, rows, r.Demands); err != nil {
		return e, input.At(e.File, 0, "%w", err)
	}
	return e, nil
}

func only(entries iter.Seq[instances.Entry]) (first instances.Entry, err error) {
	for first = range entries {
		break
	}
	if !first.Alone {
		return first, input.At(first.File, 0, "this holds several instances, and a request is one")
	}
	return first, first.Err
}

func describe(e instances.Entry) (json.RawMessage, error) {
	description := struct {
		Name   string       `json:"name"`
		Nodes  int          `json:"nodes"`
		Points [][2]float64 `json:"points"`
	}{Name: e.Instance.Name(), Nodes: e.Instance.Len()}
	for _, p := range e.Instance.Coordinates() {
		description.Points = append(description.Points, [2]float64{p.X, p.Y})
	}
	return json.Marshal(description)
}
