package datasets

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/apache/arrow/go/v15/arrow"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
)

// This file holds what an export adds to the stored columns, for other tools to group rows by and
// for Import to restore the dataset from.

// contextFields are columns of a CSV or Arrow export that all rows of an instance share. They stand
// between the features and the counters, so that these keep their places from either end.
func contextFields() []arrow.Field {
	number, word := arrow.PrimitiveTypes.Int64, arrow.BinaryTypes.String
	return []arrow.Field{
		{Name: "nodes", Type: number}, {Name: "class", Type: word}, {Name: "search_nodes", Type: number},
		{Name: "bound", Type: word}, {Name: "rule", Type: word}, {Name: "hull", Type: word}, {Name: "search", Type: word},
		{Name: "theta", Type: arrow.PrimitiveTypes.Float64},
	}
}

// contextCells returns the values of contextFields as CSV, each followed by a comma.
func contextCells(s Settings, in Instance) string {
	cell := csvfile.Cell
	return fmt.Sprintf("%d,%s,%d,%s,%s,%s,%s,%s,", in.Nodes, cell(string(in.Class())), in.SearchNodes,
		cell(s.Bound), cell(s.Rule), cell(s.Hull), cell(s.Search), csvfile.Float(s.Theta, -1))
}

// contextColumns returns the same for Arrow.
func contextColumns(s Settings, t *Table) []arrow.Array {
	whole := func(n int64) arrow.Array { return numbers(slices.Repeat([]int64{n}, t.Len())) }
	word := func(s string) arrow.Array { return repeatedString(s, t.Len()) }
	return []arrow.Array{
		whole(int64(t.Nodes)), word(string(t.Class())), whole(t.SearchNodes),
		word(s.Bound), word(s.Rule), word(s.Hull), word(s.Search), numbers(slices.Repeat([]float64{s.Theta}, t.Len())),
	}
}

// notesKey names the notes in an export: it starts a comment of ARFF, and is a key of Arrow's metadata.
const notesKey = "nocross.notes"

// note describes an instance outside the table, so that one without rows is kept too.
type note struct {
	Instance
	Rows int `json:"rows"`
	// Columns holds, by name, those that an ARFF file must not have as attributes.
	Columns map[string][]float64 `json:"columns,omitempty"`
}

// notes returns each instance's note as a line of JSON, after a prefix.
func (d *Dataset) notes(ctx context.Context, prefix string, withColumns bool) (string, error) {
	var lines strings.Builder
	for t, err := range d.Tables(ctx) {
		if err != nil {
			return "", err
		}
		n := note{Instance: t.Instance, Rows: t.Len()}
		if withColumns && t.Len() > 0 {
			n.Columns = t.outsideARFF(d.header.Settings)
		}
		line, err := json.Marshal(n)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&lines, "%s%s\n", prefix, line)
	}
	return lines.String(), nil
}

func (t *Table) outsideARFF(s Settings) map[string][]float64 {
	columns := map[string][]float64{
		"a": floats(shifted(t.A, +1)), "b": floats(shifted(t.B, +1)),
		"activations": floats(t.Activations), "pruned": floats(t.Pruned), "failures": floats(t.Failures),
	}
	for i, name := range effectNames(s.Task) {
		columns[name] = t.Effects.columns()[i]
	}
	return columns
}

func floats[T int32 | int64](values []T) []float64 {
	converted := make([]float64, len(values))
	for i, v := range values {
		converted[i] = float64(v)
	}
	return converted
}
