package temporalcmd

import (
	"bufio"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/temporal"
)

type fragmentsOptions struct {
	list, extend, plot string
	json               bool
}

func newFragments() *cobra.Command {
	var o fragmentsOptions
	cmd := &cobra.Command{
		Use:   "fragments",
		Short: "Compute the fragments of the algebra and check their closure",
		Long: `Compute the convex, point, Horn and lin fragments from their definitions. Print
the size of each, its members that use only Allen's relations, and whether it is
closed under converse, intersection and composition. Sizes count the empty relation.

With --extend, list the closed families that hold a fragment, each with what is known of its
hardness, the ones just inside it, and relations that generate it with the fragment.`,
		Example: `  nocross temporal fragments
  nocross temporal fragments --list convex
  nocross temporal fragments --extend lin --plot lin.svg`,
		Args: kit.Args(),
		RunE: o.run,
	}
	cmd.Flags().StringVar(&o.list, "list", "", "print the members of this `fragment`, one a line")
	cmd.Flags().StringVar(&o.extend, "extend", "", "enumerate the closed extensions of this `fragment`: point, horn or lin")
	cmd.Flags().StringVar(&o.plot, "plot", "", "draw the graph of the extensions to this .svg, .png or .pdf `file`")
	cmd.Flags().BoolVar(&o.json, "json", false, "print one JSON object a line")
	cmd.MarkFlagsMutuallyExclusive("list", "json")
	cmd.MarkFlagsMutuallyExclusive("list", "extend")
	kit.Complete(cmd, "extend", "point", "horn", "lin")
	kit.Complete(cmd, "list", "basic", "convex", "point", "horn", "lin")
	return cmd
}

type fragmentReport struct {
	Name         temporal.Fragment `json:"name"`
	Size         int               `json:"size"`
	Linear       int               `json:"linear"`
	Converse     bool              `json:"closed_under_converse"`
	Intersection bool              `json:"closed_under_intersection"`
	Composition  bool              `json:"closed_under_composition"`
}

func (o *fragmentsOptions) run(cmd *cobra.Command, _ []string) error {
	switch {
	case cmd.Flags().Changed("extend"):
		return o.runExtend(cmd)
	case o.plot != "":
		return input.Errorf("--plot needs --extend")
	case o.list != "":
		return listMembers(cmd.OutOrStdout(), temporal.Fragment(o.list))
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	if !o.json {
		fmt.Fprintln(table, "fragment\tsize\tlinear\tconverse\tintersection\tcomposition")
	}
	closed := map[bool]string{true: "closed", false: "not closed"}
	for _, f := range []temporal.Fragment{temporal.Convex, temporal.Point, temporal.Horn, temporal.Lin} {
		r, err := describe(f)
		if err != nil {
			return err
		}
		if !o.json {
			fmt.Fprintf(table, "%s\t%d\t%d\t%s\t%s\t%s\n", r.Name, r.Size, r.Linear, closed[r.Converse], closed[r.Intersection], closed[r.Composition])
		} else if err := kit.PrintJSON(cmd.OutOrStdout(), r); err != nil {
			return err
		}
	}
	return table.Flush()
}

func describe(f temporal.Fragment) (fragmentReport, error) {
	members, err := f.Members()
	if err != nil {
		return fragmentReport{}, err
	}
	linear := 0
	for _, r := range members {
		if r&^temporal.Linear == 0 {
			linear++
		}
	}
	c := temporal.ClosureOf(members)
	return fragmentReport{f, len(members), linear, c.Converse, c.Intersection, c.Composition}, nil
}

func listMembers(w io.Writer, f temporal.Fragment) error {
	members, err := f.Members()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	for _, r := range members {
		fmt.Fprintln(out, r)
	}
	return out.Flush()
}
