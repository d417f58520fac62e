package datacmd

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

type generateOptions struct {
	family         datasets.Family
	classes        []string
	nodes, out     string
	count          int
	portgen, quiet bool
}

func generateCommand() *cobra.Command {
	var o generateOptions
	cmd := &cobra.Command{
		Use:   "generate --out DIR",
		Short: "Write random instances",
		Long: `Write random instances as TSPLIB files, spread evenly over the classes and sizes.

The same flags always give the same files, and a larger --count only adds to them.
Two seeds share no instance, and none is in the published test set.`,
		Example: `  nocross generate --nodes 20-28 --count 600 --seed 1 --out instances
  nocross generate --class clustered --nodes 80,100,120 --box 1e6 --count 30 --out large
  nocross generate --portgen --nodes 20 --seed 1 --count 32 --out published`,
		Args: kit.Args(),
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&o.classes, "class", nil, "`classes` among uniform, clustered and morphed (default all three)")
	flags.StringVar(&o.nodes, "nodes", "20-28", "the `sizes`: a number, a range, or a list of them")
	flags.IntVar(&o.count, "count", 100, "write `N` files in all")
	flags.Uint64Var(&o.family.Seed, "seed", 1, "seed `N` of the whole set")
	flags.IntSliceVar(&o.family.Clusters, "clusters", nil, "`numbers` of clusters to draw from (default 2,5)")
	flags.Float64Var(&o.family.Box, "box", 0, "`side` of the square (default 1e6 for uniform, else 100)")
	flags.IntVar(&o.family.SetSize, "set-size", 0, "cluster the nodes into sets of `K` on average, and write GTSP files")
	flags.IntVar(&o.family.Orders, "orders", 0, "put `N` random pairs of nodes in order")
	flags.IntVar(&o.family.Windows, "windows", 0, "give each node a time window about `K` legs wide")
	flags.IntVar(&o.family.Budget, "budget", 0, "give each node a prize, and a tour `P` percent of the length of one through all")
	flags.IntVar(&o.family.RouteSize, "route-size", 0, "give each node a demand, and a vehicle room for `K` on average; write CVRP files")
	flags.BoolVar(&o.portgen, "portgen", false, "write DIMACS portgen's own instances, for its seeds from --seed up")
	flags.StringVar(&o.out, "out", "", "the `folder` to write to")
	flags.BoolVarP(&o.quiet, "quiet", "q", false, "print nothing")
	kit.Complete(cmd, "class", "uniform", "clustered", "morphed")
	require(cmd, "out")
	return cmd
}

func (o *generateOptions) run(cmd *cobra.Command) error {
	if err := o.check(cmd); err != nil {
		return err
	}
	bar := kit.NewBar(cmd.ErrOrStderr(), "generating", o.count, o.quiet)
	group, ctx := errgroup.WithContext(cmd.Context())
	group.SetLimit(16) // more than the cores, since each file waits for the disk
	for i := 0; i < o.count && ctx.Err() == nil; i++ {
		group.Go(func() error {
			defer bar.Add(1)
			return o.write(ctx, i)
		})
	}
	err := cmp.Or(group.Wait(), cmd.Context().Err())
	bar.Close()
	if err == nil && !o.quiet {
		fmt.Fprintf(cmd.OutOrStdout(), "wrote %s to %s\n", counted(o.count, "instance"), o.out)
	}
	return err
}

func (o *generateOptions) check(cmd *cobra.Command) error {
	if o.count < 1 {
		return input.Errorf("--count must be at least 1, not %d", o.count)
	}
	const maxNodes = 5000 // of a family of datasets
	sizes, err := kit.ParseRanges("nodes", o.nodes, 3, maxNodes, 1)
	if err != nil {
		return err
	}
	slices.Sort(sizes)
	o.family.Sizes = slices.Compact(sizes)
	for _, class := range o.classes {
		o.family.Classes = append(o.family.Classes, datasets.Class(strings.ToLower(strings.TrimSpace(class))))
	}
	if o.portgen {
		other := func(class datasets.Class) bool { return class != datasets.Uniform }
		if slices.ContainsFunc(o.family.Classes, other) || o.family.Box != 0 || o.family.Clusters != nil || o.family.SetSize != 0 || o.family.Orders != 0 ||
			o.family.Windows != 0 || o.family.Budget != 0 || o.family.RouteSize != 0 {
			return input.Errorf("--portgen makes uniform instances in its own box, so it takes no other --class, --box, --clusters, --set-size, --orders, --windows, --budget or --route-size")
		}
		if o.family.Seed <= 100 && !o.quiet {
			kit.Warnf(cmd, "portgen's seeds 1 to 100 are the published test set: do not train on them")
		}
	}
	return checkFolder(o.out)
}

func (o *generateOptions) write(ctx context.Context, i int) error {
	in, err := o.instance(ctx, i)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(o.out, 0o777); err != nil {
		return err
	}
	extension := ".tsp"
	if in.Sets() != nil {
		extension = ".gtsp"
	} else if in.Fleet() != nil {
		extension = ".vrp"
	}
	return atomicfile.Write(filepath.Join(o.out, in.Name()+extension), in.Write)
}

func (o *generateOptions) instance(ctx context.Context, i int) (*tsp.Instance, error) {
	if !o.portgen {
		return o.family.Instance(ctx, i)
	}
	sizes := o.family.Sizes
	return datasets.Portgen(sizes[i%len(sizes)], int(min(o.family.Seed, math.MaxInt32))+i/len(sizes))
}
