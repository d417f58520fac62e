package datasets

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v15/arrow/ipc"
)

func TestTextExports(t *testing.T) {
	d := open(t, "testdata/v1")
	for format, want := range map[Format]string{
		CSV: `instance,hash,finished,a,b,cost_mean,distance,in_mst,activations,pruned,failures,rtio,useful
"Zürich, ""old town""",cc03,0,150,1,52.25,-0.5,1,3,1,0,0.3333333333333333,1
square,aa01,1,1,2,113.8,100,1,8,2,1,0.25,1
square,aa01,1,1,3,113.8,141.4213562373095,0,0,0,0,0,0
square,aa01,1,4,2,113.8,1e-300,0,1099511627776,2199023255552,5,2,1
`,
		ARFF: `% rule twoopt, bound held-karp, hull on, search strong, node limit 2000, theta 0.3
@relation nocross

@attribute "cost_mean" numeric
@attribute "distance" numeric
@attribute "in_mst" numeric
@attribute "useful" {0,1}

@data
52.25,-0.5,1,1
113.8,100,1,1
113.8,141.4213562373095,0,0
113.8,1e-300,0,1
`,
	} {
		if got := export(t, d, format, 0.3); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestArrowAndCSVExportsHaveTheSameCells(t *testing.T) {
	d := datasetOf(t, randomTables(8)...)
	want, err := csv.NewReader(strings.NewReader(export(t, d, CSV, 1.5))).ReadAll()
	check(t, err)

	file, err := ipc.NewFileReader(strings.NewReader(export(t, d, Arrow, 1.5)))
	check(t, err)
	got := [][]string{nil}
	for _, field := range file.Schema().Fields() {
		got[0] = append(got[0], field.Name)
	}
	for batch := range file.NumRecords() {
		record, err := file.RecordAt(batch)
		check(t, err)
		for row := range int(record.NumRows()) {
			var cells []string
			for _, column := range record.Columns() {
				cell := column.ValueStr(row)
				if truth, err := strconv.ParseBool(cell); err == nil {
					cell = string(digit(truth))
				}
				cells = append(cells, cell)
			}
			got = append(got, cells)
		}
	}
	if len(want) != 1+7*13 || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("Arrow has\n%v\nand CSV has\n%v", got, want)
	}
}

func TestExportFailures(t *testing.T) {
	d := datasetOf(t, randomTables(3)...)
	wantRefusal(t, d.Export(t.Context(), io.Discard, "parquet", 0.6), `unknown format "parquet"`)

	r, closed := io.Pipe()
	check(t, r.Close())
	for _, format := range []Format{CSV, ARFF, Arrow} {
		if err := d.Export(t.Context(), closed, format, 0.6); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v, want the writer's error", format, err)
		}
	}
}
