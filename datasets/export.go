package datasets

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// Format names a kind of file that holds a whole dataset as one table.
type Format string

// The formats.
const (
	CSV   Format = "csv"   // every column, with 1 and 0 for true and false
	Arrow Format = "arrow" // every column, as one Arrow IPC file
	// ARFF is for Weka. It has the features and the class alone: Weka learns from every
	// attribute by default, and the counters would give the class away.
	ARFF Format = "arff"
)

// Export writes all rows to w, labelled at the threshold theta. It holds one table at a time,
// and numbers read back exactly.
func (d *Dataset) Export(ctx context.Context, w io.Writer, format Format, theta float64) error {
	settings := d.Settings()
	settings.Theta = theta
	out := bufio.NewWriterSize(w, 64<<10)
	var err error
	switch format {
	case CSV:
		err = d.exportText(ctx, out, csvHeader(settings), theta, appendCSV)
	case ARFF:
		err = d.exportText(ctx, out, arffHeader(settings), theta, appendARFF)
	case Arrow:
		err = d.exportArrow(ctx, out, settings)
	default:
		err = input.Errorf("unknown format %q: use csv, arff or arrow", format)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

func (d *Dataset) exportArrow(ctx context.Context, w io.Writer, settings Settings) error {
	schema, err := schemaOf(settings, map[string]string{})
	if err != nil {
		return err
	}
	file, err := newArrowFile(w, schema)
	if err != nil {
		return err
	}
	for t, err := range d.Tables(ctx) {
		if err == nil && t.Len() > 0 {
			err = file.Write(recordOf(schema, t, settings.Theta))
		}
		if err != nil {
			return err
		}
	}
	return file.Close()
}

// textRow is one row on its way to a line of text.
type textRow struct {
	table  *Table
	index  int
	rtio   float64
	useful bool
	// cells holds each feature as text, followed by a comma.
	cells [][]byte
}

func (d *Dataset) exportText(ctx context.Context, w io.Writer, header string, theta float64, appendRow func([]byte, textRow) []byte) error {
	if _, err := io.WriteString(w, header); err != nil {
		return err
	}
	var line []byte
	cells := make([][]byte, len(d.header.Settings.Features))
	for t, err := range d.Tables(ctx) {
		if err != nil {
			return err
		}
		rtio, useful := t.RTIO(), t.Useful(theta)
		for i := range t.Len() {
			// Formatting is the main cost, and half the features repeat those of the row above.
			for f, values := range t.Features {
				if i == 0 || values[i] != values[i-1] {
					cells[f] = append(appendNumber(cells[f][:0], values[i]), ',')
				}
			}
			line = append(appendRow(line[:0], textRow{t, i, rtio[i], useful[i], cells}), '\n')
			if _, err := w.Write(line); err != nil {
				return err
			}
		}
	}
	return nil
}

func csvHeader(settings Settings) string {
	var names []string
	for _, field := range fieldsOf(settings) {
		names = append(names, csvText(field.Name))
	}
	return strings.Join(names, ",") + "\n"
}

func appendCSV(line []byte, r textRow) []byte {
	t, i := r.table, r.index
	line = fmt.Appendf(line, "%s,%s,%c,%d,%d,", csvText(t.Name), csvText(t.Hash), digit(t.Finished), t.A[i]+1, t.B[i]+1)
	line = fmt.Appendf(r.appendFeatures(line), "%d,%d,%d,", t.Activations[i], t.Pruned[i], t.Failures[i])
	for _, values := range t.Effects.columns() {
		line = append(appendNumber(line, values[i]), ',')
	}
	return append(appendNumber(line, r.rtio), ',', digit(r.useful))
}

func csvText(s string) string {
	if !strings.ContainsAny(s, ",\"\r\n") {
		return s
	}
	return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
}

func arffHeader(s Settings) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%% rule %s, bound %s, hull %s, search %s, node limit %d, theta %g\n@relation nocross\n\n",
		s.Rule, s.Bound, s.Hull, s.Search, s.NodeLimit, s.Theta)
	for _, name := range s.Features {
		fmt.Fprintf(&b, "@attribute %q numeric\n", name)
	}
	b.WriteString("@attribute \"useful\" {0,1}\n\n@data\n")
	return b.String()
}

func appendARFF(line []byte, r textRow) []byte {
	return append(r.appendFeatures(line), digit(r.useful))
}

func (r textRow) appendFeatures(line []byte) []byte {
	for _, cell := range r.cells {
		line = append(line, cell...)
	}
	return line
}

func appendNumber(text []byte, v float64) []byte { return strconv.AppendFloat(text, v, 'g', -1, 64) }

func digit(b bool) byte {
	if b {
		return '1'
	}
	return '0'
}
