package learncmd

import "github.com/spf13/cobra"

func newTune() *cobra.Command {
	cmd := &cobra.Command{Use: "tune", Short: "Search for the best theta, cut-off or network"}
	cmd.AddCommand(newTuneMLP())
	return cmd
}
