package datasets

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/input"
)

// Format names a kind of file that holds a whole dataset as one table.
type Format string

// The formats.
const (
	CSV   Format = "csv"   // every column, with 1 and 0 for true and false
	Arrow Format = "arrow" // every column, as one Arrow IPC file
	// ARFF is for Weka. It has the features and the class alone: Weka learns from every
	// attribute by default, and the counters would give the class away. They stand in comments, for [Import].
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
		err = d.exportText(ctx, out, theta, csvLayout(settings))
	case ARFF:
		err = d.exportARFF(ctx, out, settings, 0)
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
	notes, err := d.notes(ctx, "", false)
	if err != nil {
		return err
	}
	schema, err := schemaOf(settings, map[string]string{notesKey: notes}, contextFields()...)
	if err != nil {
		return err
	}
	file, err := newArrowFile(w, schema)
	if err != nil {
		return err
	}
	for t, err := range d.Tables(ctx) {
		if err == nil && t.Len() > 0 {
			err = file.Write(recordOf(schema, t, settings.Theta, contextColumns(settings, t)...))
		}
		if err != nil {
			return err
		}
	}
	return file.Close()
}

// textLayout is what sets one text format apart from another.
type textLayout struct {
	header string
	number func(text []byte, v float64) []byte
	// lead returns the cells that start each row of a table. It is called once for each table with rows.
	lead func(t *Table) string
	// context does the same for those that follow the features. It may be nil.
	context func(t *Table) string
	// rest appends the other cells.
	rest func(line []byte, r textRow) []byte
}

// textRow is one row on its way to a line of text.
type textRow struct {
	table  *Table
	index  int
	rtio   float64
	useful bool
	// cells holds each feature as text, followed by a comma, and then the context.
	cells [][]byte
}

func (d *Dataset) exportText(ctx context.Context, w io.Writer, theta float64, layout textLayout) error {
	if _, err := io.WriteString(w, layout.header); err != nil {
		return err
	}
	var line []byte
	cells := make([][]byte, len(d.header.Settings.Features)+1)
	for t, err := range d.Tables(ctx) {
		if err != nil {
			return err
		}
		if t.Len() == 0 {
			continue
		}
		lead, rtio, useful := layout.lead(t), t.RTIO(), t.Useful(theta)
		if layout.context != nil {
			cells[len(cells)-1] = []byte(layout.context(t))
		}
		for i := range t.Len() {
			// Formatting is the main cost, and half the features repeat those of the row above.
			for f, values := range t.Features {
				if i == 0 || math.Float64bits(values[i]) != math.Float64bits(values[i-1]) {
					cells[f] = append(layout.number(cells[f][:0], values[i]), ',')
				}
			}
			line = append(layout.rest(append(line[:0], lead...), textRow{t, i, rtio[i], useful[i], cells}), '\n')
			if _, err := w.Write(line); err != nil {
				return err
			}
		}
	}
	return nil
}

func csvLayout(settings Settings) textLayout {
	var names []string
	for _, field := range fieldsOf(settings, contextFields()...) {
		names = append(names, csvfile.Cell(field.Name))
	}
	return textLayout{
		header: strings.Join(names, ",") + "\n",
		number: func(text []byte, v float64) []byte { return csvfile.AppendFloat(text, v, -1) },
		lead: func(t *Table) string {
			return fmt.Sprintf("%s,%s,%c,", csvfile.Cell(t.Name), csvfile.Cell(t.Hash), digit(t.Finished))
		},
		context: func(t *Table) string { return contextCells(settings, t.Instance) },
		rest:    appendCSV,
	}
}

func appendCSV(line []byte, r textRow) []byte {
	t, i := r.table, r.index
	line = fmt.Appendf(line, "%d,%d,", t.A[i]+1, t.B[i]+1)
	line = fmt.Appendf(r.appendFeatures(line), "%d,%d,%d,", t.Activations[i], t.Pruned[i], t.Failures[i])
	for _, values := range t.Effects.columns() {
		line = append(csvfile.AppendFloat(line, values[i], -1), ',')
	}
	return append(csvfile.AppendFloat(line, r.rtio, -1), ',', digit(r.useful))
}

func (r textRow) appendFeatures(line []byte) []byte {
	for _, cell := range r.cells {
		line = append(line, cell...)
	}
	return line
}

func digit(b bool) byte {
	if b {
		return '1'
	}
	return '0'
}
