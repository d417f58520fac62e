package cli

import (
	"cmp"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/datacmd"
	"github.com/nocross-solver/nocross/internal/cli/learncmd"
	"github.com/nocross-solver/nocross/internal/cli/temporalcmd"
	"github.com/nocross-solver/nocross/internal/cli/tourcmd"
	"github.com/nocross-solver/nocross/internal/input"
)

// version is set by the linker in release archives.
var version string

// newRoot builds the tree of commands. Each calls onStart once its arguments have passed,
// so any error that comes earlier is one of usage.
func newRoot(stdout io.Writer, onStart func()) *cobra.Command {
	root := &cobra.Command{
		Use:   "nocross",
		Short: "Prove optimal travelling-salesperson tours",
		Long: `nocross proves optimal travelling-salesperson tours with constraint programming,
and learns which geometric constraints are worth their cost.`,
		Example: `  nocross solve stops.csv --plot tour.svg
  nocross solve berlin52.tsp --json

  nocross generate --nodes 20-24 --count 60 --out instances
  nocross label instances --preset paper --out dataset
  nocross train dataset --for speed --out my.model
  nocross solve berlin52.tsp --model my.model`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(stdout)
	addGroup(root, "Tours:", tourcmd.Commands())
	addGroup(root, "Datasets and benchmarks:", datacmd.Commands())
	addGroup(root, "Learning:", learncmd.Commands())
	addGroup(root, "Temporal reasoning:", temporalcmd.Commands())
	root.InitDefaultCompletionCmd()
	prepare(root, onStart)
	return root
}

func addGroup(root *cobra.Command, title string, commands []*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

func prepare(cmd *cobra.Command, onStart func()) {
	if !cmd.Runnable() {
		// Left alone, cobra answers a mistyped subcommand with its help and a status of 0.
		cmd.Args = knownSubcommand
		cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			onStart()
			return run(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		prepare(sub, onStart)
	}
}

func knownSubcommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	cmd.SuggestionsMinimumDistance = 2
	hint := ""
	if similar := cmd.SuggestionsFor(args[0]); len(similar) > 0 {
		hint = fmt.Sprintf("; did you mean %s?", strings.Join(similar, " or "))
	} else if !cmd.HasParent() && strings.Contains(args[0], ".") {
		hint = "; to solve a file, run: nocross solve " + args[0]
	}
	return input.Errorf("unknown command %q%s", args[0], hint)
}

func buildVersion() string {
	module := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return cmp.Or(version, module, "(devel)")
}
