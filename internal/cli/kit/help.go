package kit

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Purpose is a heading of a command's help, and the names of its flags with spaces between them.
type Purpose struct{ Title, Flags string }

// GroupFlags lists a command's flags by purpose. Those that none names go under the last.
func GroupFlags(cmd *cobra.Command, purposes ...Purpose) {
	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		cmd.Printf("Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
		var listed []string
		for i, purpose := range purposes {
			group := pflag.NewFlagSet(purpose.Title, pflag.ContinueOnError)
			group.SortFlags = false
			for name := range strings.FieldsSeq(purpose.Flags) {
				if flag := cmd.Flags().Lookup(name); flag != nil {
					group.AddFlag(flag)
					listed = append(listed, name)
				}
			}
			cmd.Flags().VisitAll(func(flag *pflag.Flag) {
				if i == len(purposes)-1 && !slices.Contains(listed, flag.Name) {
					group.AddFlag(flag)
				}
			})
			if group.HasAvailableFlags() {
				cmd.Printf("\n%s:\n%s", purpose.Title, group.FlagUsages())
			}
		}
		return nil
	})
}
