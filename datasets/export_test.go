package datasets

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
)

func TestTextExports(t *testing.T) {
	d := open(t, "testdata/v1")
	for format, want := range map[Format]string{
		CSV: `instance,hash,finished,a,b,cost_mean,distance,in_mst,nodes,class,search_nodes,bound,rule,hull,search,theta,activations,pruned,failures,rtio,useful
"Zürich, ""old town""",cc03,0,150,1,52.25,-0.5,1.0,150,zürich,2000,held-karp,twoopt,on,strong,0.3,3,1,0,0.3333333333333333,1
square,aa01,1,1,2,113.8,100.0,1.0,4,square,9,held-karp,twoopt,on,strong,0.3,8,2,1,0.25,1
square,aa01,1,1,3,113.8,141.4213562373095,0.0,4,square,9,held-karp,twoopt,on,strong,0.3,0,0,0,0.0,0
square,aa01,1,4,2,113.8,1e-300,0.0,4,square,9,held-karp,twoopt,on,strong,0.3,1099511627776,2199023255552,5,2.0,1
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
		if got := regexp.MustCompile(`(?m)^(% nocross.*\n)+\n`).ReplaceAllString(export(t, d, format, 0.3), ""); got != want {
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
				if floats, ok := column.(*array.Float64); ok {
					cell = csvfile.Float(floats.Value(row), -1)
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

func TestAnExportedNameIsNoFormula(t *testing.T) {
	tables := randomTables(3)
	for _, table := range tables {
		table.Name = "=1+1"
	}
	if got := export(t, datasetOf(t, tables...), CSV, 1); strings.Contains(got, "\n=") || !strings.Contains(got, "\n'=1+1,") {
		t.Errorf("got\n%s", got)
	}
}

// Past its first 8 bytes, an Arrow file must be a whole Arrow stream.
func TestArrowFilesReadAsStreams(t *testing.T) {
	settings, tables := version1()
	part, err := encodePart(settings, tables)
	check(t, err)
	for batches, file := range map[int]string{
		0: export(t, datasetOf(t), Arrow, 1), 2: export(t, open(t, "testdata/v1"), Arrow, 1), 3: string(part),
	} {
		if !strings.Contains(file, "\xff\xff\xff\xff\x00\x00\x00\x00") {
			t.Fatalf("the file of %d batches has no end-of-stream marker", batches)
		}
		stream, err := ipc.NewReader(strings.NewReader(file[8:]))
		check(t, err)
		read := 0
		for stream.Next() {
			read++
		}
		indexed, err := ipc.NewFileReader(strings.NewReader(file))
		check(t, errors.Join(err, stream.Err()))
		if read != batches || indexed.NumRecords() != batches {
			t.Errorf("the stream has %d batches and the footer %d, want %d", read, indexed.NumRecords(), batches)
		}
	}
}

func TestFoldsKeepAnInstanceTogether(t *testing.T) {
	d := open(t, "testdata/v1")
	var got strings.Builder
	check(t, d.ExportFolds(t.Context(), &got, 0.3, 2))
	for _, want := range []string{`
@attribute "instance" string
@attribute "hash" string
@attribute "fold" {1,2}
@attribute "cost_mean" numeric
`, `@data
"Zürich, \"old town\"","cc03",1,52.25,-0.5,1,1
"square","aa01",2,113.8,100,1,1
"square","aa01",2,113.8,141.4213562373095,0,0
"square","aa01",2,113.8,1e-300,0,1
`} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("got\n%s\nwithout\n%s", &got, want)
		}
	}
	wantRefusal(t, d.ExportFolds(t.Context(), io.Discard, 0.3, 3), "the 2 instances with rows")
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
