package kit

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// dayFlags are those of [tsp.DayOptions] that need more than to be passed on.
type dayFlags struct {
	cmd          *cobra.Command
	travel, unit string
}

func (f *dayFlags) register(cmd *cobra.Command, o *tsp.DayOptions) {
	f.cmd = cmd
	flags := cmd.Flags()
	flags.StringVar(&f.travel, "travel", "", "take the costs between the stops, such as road times, from this `file`")
	flags.StringVar(&o.OpenColumn, "open-column", "", "the `column` that says when service may start at the earliest")
	flags.StringVar(&o.CloseColumn, "close-column", "", "the `column` that says when it must start at the latest")
	flags.StringVar(&o.ServiceColumn, "service-column", "", "the `column` that says how long it takes")
	flags.StringVar(&o.MaxDuration, "max-duration", "", "the longest `time` that a route may take, such as 8h or 7:30")
	flags.StringVar(&f.unit, "time-unit", "", "the `unit` of plain numbers and of costs: s, min (default) or h")
	flags.Float64Var(&o.Speed, "speed", 0, "cover `N` km, or units of distance, in an hour")
	flags.StringVar(&o.PrizeColumn, "prize-column", "", "the `column` of prizes: a stop that has one may be skipped")
	flags.StringVar(&o.Budget, "budget", "", "collect the most prize, or stops, within this `length`")
	Complete(cmd, "time-unit", "s", "min", "h")
}

// apply reads the travel file. The options that are about costs are then for that file.
func (f *dayFlags) apply(opts tsp.ReadOptions) (_ tsp.ReadOptions, err error) {
	var known bool
	opts.TimeUnit, known = clock.Unit(f.unit)
	switch {
	case !known && f.unit != "":
		return opts, input.Errorf("--time-unit must be s, min or h, not %q", f.unit)
	case f.travel == "":
		return opts, nil
	case f.travel == "-":
		return opts, input.Errorf("--travel needs the name of a file")
	}
	forCosts := tsp.ReadOptions{Costs: opts.Costs, CostColumn: opts.CostColumn, Decimal: opts.Decimal}
	opts.Costs, opts.CostColumn = "", ""
	opts.Travel, err = ReadFile(f.cmd, f.travel, func(r io.Reader, name string) (*tsp.Instance, error) {
		return new(InputFlags).Parse(r, name, forCosts)
	})
	return opts, err
}
