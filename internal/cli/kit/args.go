package kit

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/input"
)

// Args wants one argument for each name, and says which is missing.
// A last name such as "PATH..." stands for one or more.
func Args(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		open := len(names) > 0 && strings.HasSuffix(names[len(names)-1], "...")
		switch {
		case len(args) < len(names):
			return input.Errorf("the argument %s is missing", strings.TrimSuffix(names[len(args)], "..."))
		case len(args) > len(names) && !open:
			return input.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// Complete offers the values of a flag of cmd to shell completion.
func Complete(cmd *cobra.Command, flag string, values ...string) {
	if cmd.Hidden { // cobra would keep them for ever, and the pipe makes such a command for each request
		return
	}
	// This fails only for a flag that cmd lacks or that has its values already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
