package temporalcmd

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/hasse"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/temporal"
)

// hardness is what is known of the cost of deciding networks.
type hardness string

const (
	tractable hardness = "tractable"
	unsettled hardness = "unknown"
	npHard    hardness = "np-hard"
)

type extensionReport struct {
	Name     string   `json:"name"`
	Hardness hardness `json:"hardness"`
	Size     int      `json:"size,omitempty"`
	Added    []string `json:"added"`
	Above    []string `json:"above"`
	below    []int
}

func (o *fragmentsOptions) runExtend(cmd *cobra.Command) error {
	if o.plot != "" {
		if err := cmp.Or(plots.CheckPath(o.plot), kit.CheckOutput(o.plot)); err != nil {
			return err
		}
	}
	extensions, err := temporal.Fragment(o.extend).Extensions(cmd.Context())
	if err != nil {
		return err
	}
	reports := describeExtensions(o.extend, extensions)
	if o.plot != "" {
		if err := drawExtensions(o.plot, reports); err != nil {
			return err
		}
	}
	if !o.json {
		return printExtensions(cmd.OutOrStdout(), reports)
	}
	for _, r := range reports {
		if err := kit.PrintJSON(cmd.OutOrStdout(), r); err != nil {
			return err
		}
	}
	return nil
}

// describeExtensions starts with the fragment, and ends with one report for all the hard extensions.
func describeExtensions(fragment string, extensions []temporal.Extension) []extensionReport {
	var reports []extensionReport
	add := func(r extensionReport, added []temporal.Relation) {
		r.Added, r.Above = []string{}, []string{}
		for _, relation := range added {
			r.Added = append(r.Added, relation.String())
		}
		for _, i := range r.below {
			r.Above = append(r.Above, reports[i].Name)
		}
		reports = append(reports, r)
	}
	add(extensionReport{Name: fragment, Hardness: tractable, Size: len(extensions[0].Members)}, nil)
	for i, e := range extensions[1:] {
		add(extensionReport{Name: fragment + strconv.Itoa(i+1), Hardness: unsettled, Size: len(e.Members), below: e.Below}, e.Added)
	}
	add(extensionReport{Name: "others", Hardness: npHard, below: maximal(extensions)}, nil)
	return reports
}

// maximal returns the positions of the extensions that lie inside no other.
func maximal(extensions []temporal.Extension) (positions []int) {
	inside := make([]bool, len(extensions))
	for _, e := range extensions {
		for _, i := range e.Below {
			inside[i] = true
		}
	}
	for i := range extensions {
		if !inside[i] {
			positions = append(positions, i)
		}
	}
	return positions
}

func printExtensions(w io.Writer, reports []extensionReport) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "extension\thardness\tsize\tabove\tadded")
	for _, r := range reports {
		size := "-"
		if r.Size > 0 {
			size = strconv.Itoa(r.Size)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", r.Name, r.Hardness, size,
			cmp.Or(strings.Join(r.Above, " "), "-"), cmp.Or(strings.Join(r.Added, " "), "-"))
	}
	return table.Flush()
}

func drawExtensions(path string, reports []extensionReport) error {
	fills := map[hardness]color.Color{
		tractable: color.RGBA{R: 190, G: 228, B: 190, A: 255},
		unsettled: color.Gray{Y: 230},
		npHard:    color.RGBA{R: 245, G: 195, B: 190, A: 255},
	}
	nodes := make([]hasse.Node, len(reports))
	for i, r := range reports {
		nodes[i] = hasse.Node{Text: r.Name + "\n" + string(r.Hardness), Fill: fills[r.Hardness], Below: r.below}
		if r.Size > 0 {
			nodes[i].Text += fmt.Sprintf("\n%d relations", r.Size)
		}
	}
	return hasse.Save(path, "The closed extensions of "+reports[0].Name, nodes)
}
