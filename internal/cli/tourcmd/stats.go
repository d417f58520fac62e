package tourcmd

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/nocross-solver/nocross/solve"
)

type jsonComponent struct {
	Name     string  `json:"name"`
	Calls    int64   `json:"calls"`
	Removals int64   `json:"removals"`
	Failures int64   `json:"failures"`
	Work     int64   `json:"work"`
	Seconds  float64 `json:"seconds"`
}

func jsonComponents(components []solve.Component) (out []jsonComponent) {
	for _, c := range components {
		out = append(out, jsonComponent{c.Name, c.Calls, c.Removals, c.Failures, c.Work, c.Time.Seconds()})
	}
	return out
}

// printComponents prints the table of --stats.
func printComponents(w io.Writer, r solve.Result) {
	const heading = "Component"
	width := len(heading)
	for _, c := range r.Components {
		width = max(width, len(c.Name))
	}
	table := tabwriter.NewWriter(w, 0, 0, 0, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "%-*s\t  Calls\t  Removals\t  Failures\t  Work\t  Seconds\t\n", width, heading)
	for _, c := range r.Components {
		fmt.Fprintf(table, "%-*s\t  %d\t  %d\t  %d\t  %d\t  %.4f\t\n", width, c.Name, c.Calls, c.Removals, c.Failures, c.Work, c.Time.Seconds())
	}
	fmt.Fprintf(table, "%-*s\t\t\t\t  %d\t  %.4f\t\n", width, "total", r.Work, r.Times.Total.Seconds())
	_ = table.Flush() // the root command reports a failed write
}
