package datasets

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
)

// Summary counts what a dataset holds.
type Summary struct {
	Format int   `json:"format"`
	Parts  int   `json:"parts"`
	Bytes  int64 `json:"bytes"`

	Instances int `json:"instances"`
	Finished  int `json:"finished"`     // those proved within the node limit
	Empty     int `json:"without_rows"` // those that the root node settled
	// Repeated counts extra copies of instances, left by runs that overlapped.
	// This package passes over them, but other readers of the folder see their rows twice.
	Repeated int `json:"repeated"`
	MinNodes int `json:"min_nodes"`
	MaxNodes int `json:"max_nodes"`

	Rows   int64 `json:"rows"`
	Useful int64 `json:"useful"`

	// Hash identifies the instances and their rows, however they are divided into parts.
	Hash string `json:"hash"`
}

// Summarize reads the whole dataset, and counts the rows that are useful at the threshold theta.
func (d *Dataset) Summarize(ctx context.Context, theta float64) (Summary, error) {
	s := Summary{Format: d.header.Format, Parts: len(d.paths), Bytes: d.bytes, Repeated: d.repeated}
	digest := sha256.New()
	for t, err := range d.Tables(ctx) {
		if err != nil {
			return Summary{}, err
		}
		s.count(t, theta)
		if err := writeContent(digest, t); err != nil {
			return Summary{}, err
		}
	}
	s.Hash = hex.EncodeToString(digest.Sum(nil)[:16])
	return s, nil
}

func (s *Summary) count(t *Table, theta float64) {
	s.Instances++
	if s.Instances == 1 {
		s.MinNodes = t.Nodes
	}
	s.MinNodes, s.MaxNodes = min(s.MinNodes, t.Nodes), max(s.MaxNodes, t.Nodes)
	if t.Finished {
		s.Finished++
	}
	if t.Len() == 0 {
		s.Empty++
	}
	s.Rows += int64(t.Len())
	for _, useful := range t.Useful(theta) {
		if useful {
			s.Useful++
		}
	}
}

// writeContent writes all that a table says, except the instance's name.
func writeContent(w io.Writer, t *Table) error {
	columns := [][]byte{
		fmt.Appendf(nil, "%s %t %d %d\n", t.Hash, t.Finished, t.SearchNodes, t.Len()),
		arrow.GetBytes(t.A), arrow.GetBytes(t.B),
		arrow.GetBytes(t.Activations), arrow.GetBytes(t.Pruned), arrow.GetBytes(t.Failures),
	}
	for _, values := range slices.Concat(t.Features, t.Effects.columns()) {
		columns = append(columns, arrow.GetBytes(values))
	}
	for _, column := range columns {
		if _, err := w.Write(column); err != nil {
			return err
		}
	}
	return nil
}
