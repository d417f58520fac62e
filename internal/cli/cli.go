// Package cli joins the commands into one program, and turns their errors into exit statuses.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
)

// Main runs the command in os.Args and returns its exit status. The first Ctrl-C ends the
// command's context, so that it can report what it has; a second one ends the process.
func Main() int {
	deferFirstCollection()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run is [Main] with its surroundings passed in.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out := &checkedWriter{w: stdout}
	started := false
	root := newRoot(out, func() { started = true })
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetIn(stdin)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		fmt.Fprintf(stderr, "nocross: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return kit.StatusBadInput
	}
	if err == nil && out.err != nil {
		err = fmt.Errorf("the output is incomplete: %w", out.err)
	}
	status, err := judge(ctx, err)
	if err != nil {
		fmt.Fprintf(stderr, "nocross: %s\n", kit.WithFlags(err.Error()))
	}
	return status
}

// judge returns the exit status for a command's error, and what is left to say about it.
func judge(ctx context.Context, err error) (int, error) {
	var exit *kit.ExitError
	switch {
	case err == nil:
		return 0, nil
	case errors.As(err, &exit):
		return exit.Status, exit.Err
	case ctx.Err() != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, context.Cause(ctx))):
		return kit.StatusInterrupted, errors.New("interrupted")
	case input.Is(err):
		return kit.StatusBadInput, err
	}
	return kit.StatusFailure, err
}

// checkedWriter remembers a failed write, so that no command succeeds into a full disk.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	n, err := c.w.Write(p)
	if err != nil {
		c.err = err
	}
	return n, err
}
