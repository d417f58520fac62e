package kit

import (
	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/input"
)

func (f *InputFlags) registerFleet(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&f.opts.Vehicles, "vehicles", 0, "share the stops among at most `K` vehicles from the start")
	flags.Float64Var(&f.opts.Capacity, "capacity", 0, "the `load` that one vehicle carries; in stops, without demands")
	flags.StringVar(&f.opts.DemandColumn, "demand-column", "", "the `column` of each stop's load")
}

// checkFleet refuses a 0, which the library would take for no limit.
func (f *InputFlags) checkFleet() error {
	given := func(flag string) bool { return f.day.cmd != nil && f.day.cmd.Flags().Changed(flag) }
	switch {
	case given("vehicles") && f.opts.Vehicles < 1:
		return input.Errorf("--vehicles must be at least 1, not %d", f.opts.Vehicles)
	case given("capacity") && !(f.opts.Capacity > 0):
		return input.Errorf("--capacity must be more than 0, not %v", f.opts.Capacity)
	}
	return nil
}
