package datasets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
)

// tryImport imports the content of a file called "rows". After a failure nothing may have been written.
func tryImport(t testing.TB, content string, o ImportOptions) (*Dataset, []string, error) {
	t.Helper()
	path, dir := filepath.Join(t.TempDir(), "rows"), filepath.Join(t.TempDir(), "dataset")
	check(t, os.WriteFile(path, []byte(content), 0o666))
	warnings, err := Import(t.Context(), dir, o, path)
	if err == nil {
		return open(t, dir), warnings, nil
	}
	if _, statErr := os.Stat(dir); !errors.Is(statErr, fs.ErrNotExist) {
		t.Errorf("%v, yet the folder was made", err)
	}
	return nil, nil, err
}

func TestADatasetSurvivesExportAndImport(t *testing.T) {
	originals := []*Dataset{open(t, "testdata/v1"), open(t, "testdata/v2"), open(t, "testdata/v2-imported"), datasetOf(t, randomTables(7)...)}
	for i, d := range originals {
		for _, format := range []Format{CSV, ARFF, Arrow} {
			want, tables := d.Settings(), tablesByHash(t, d)
			back, warnings, err := tryImport(t, export(t, d, format, want.Theta), ImportOptions{})
			check(t, err)
			if format == CSV { // which has rows and nothing else
				want.NodeLimit, want.Seed, want.Solver = 0, 0, ""
				for hash, table := range tables {
					if table.Len() == 0 {
						delete(tables, hash)
					}
				}
			}
			if got := back.Settings(); !reflect.DeepEqual(got, want) || warnings != nil {
				t.Errorf("dataset %d as %s: got %+v, want %+v; warnings %q", i, format, got, want, warnings)
			}
			if !reflect.DeepEqual(tablesByHash(t, back), tables) {
				t.Errorf("dataset %d as %s: the tables differ", i, format)
			}
		}
	}
}

// ownTable is the source of testdata/v2-imported, and may never change.
const ownTable = `Measured by us;;;;;;
;instance;class;angle;useful;tour_label;note
0;east;mine;0,5;True;1;x
1;west;mine;1,5;False;0;y

2;east;mine;2,5;False;0,25;z
`

func TestATableOfOnesOwn(t *testing.T) {
	fresh, warnings, err := tryImport(t, ownTable, ImportOptions{Drop: []string{"Note"}, Settings: Settings{Bound: "basic"}})
	check(t, err)
	if len(warnings) != 2 || !strings.Contains(warnings[0], `"west" has only one row`) || !strings.Contains(warnings[1], "no column hash") {
		t.Errorf("warnings %q", warnings)
	}
	for _, d := range []*Dataset{fresh, open(t, "testdata/v2-imported")} {
		want := Settings{Bound: "basic", Theta: 0.6, Features: []string{"angle", "tour_label"}, Labels: []string{"tour_label"}, Uncounted: true}
		var got []string
		for _, table := range tablesByHash(t, d) {
			got = append(got, fmt.Sprint(table.Name, " ", table.Class(), table.Features, table.Useful(0.6)))
		}
		slices.Sort(got)
		if strings.Join(got, "; ") != "east mine[[0.5 2.5] [1 0.25]] [true false]; west mine[[1.5] [0]] [false]" || !reflect.DeepEqual(d.Settings(), want) {
			t.Errorf("got %q under %+v", got, d.Settings())
		}
	}
}

func TestTheStudysLayout(t *testing.T) {
	d, _, err := tryImport(t, `@RELATION several
@ATTRIBUTE INST-Radius NUMERIC
@attribute 'FEAT-x y' real
@ATTRIBUTE GOOD {0, 1}
@DATA
5.5,1,1
7,2,0 % of another instance
% a comment
5.5, 3 ,0
`, ImportOptions{})
	check(t, err)
	if s, err := d.Summarize(t.Context(), 0.6); err != nil || s.Instances != 2 || s.Rows != 3 || s.Useful != 1 || d.Settings().Features[1] != "FEAT-x y" {
		t.Errorf("got %+v under %+v, error %v", s, d.Settings(), err)
	}
}

func TestTheStudysOwnFile(t *testing.T) {
	dir := t.TempDir()
	warnings, err := Import(t.Context(), dir, ImportOptions{}, sharedtest.Path(t, "data/ml-etsp/portgen20-1.arff"))
	check(t, err)
	for _, table := range tablesByHash(t, open(t, dir)) {
		if table.Name != "portgen20-1" || table.Nodes != 20 || table.Len() != 380 || table.A[19] != 1 || table.B[19] != 0 ||
			table.Features[26][0] != 1194997 || !strings.Contains(warnings[0], "blank in every row") {
			t.Errorf("got %+v with %d rows, and the warnings %q", table.Instance, table.Len(), warnings)
		}
	}
}

func TestALabelThatContradictsTheCountersIsReported(t *testing.T) {
	_, warnings, err := tryImport(t, "hash,x,activations,pruned,useful\nh,1,5,0,1\nh,2,5,5,1\n", ImportOptions{})
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "useful in 1 rows") {
		t.Errorf("got %q, %v", warnings, err)
	}
}

func TestABadTableIsRefusedWithItsLine(t *testing.T) {
	const arff = "@relation r\n@attribute x numeric\n@attribute useful {0,1}\n@data\n"
	exported := export(t, open(t, "testdata/v1"), ARFF, 0.3)
	for content, want := range map[string]string{
		"":                                    ": the file is empty",
		"x,useful\n":                          ": there are no rows",
		"x,y\n1,2\n":                          ":1: the table has no label",
		"instance,useful\ni,1\n":              ":1: the table has no column of features",
		"a,x,useful\n1,1,1\n":                 ":1: the table has only one of",
		"x,X,useful\n":                        ":1: two columns",
		"x,useful\n1,1\nNaN,0\n":              `:3: the column "x" holds "NaN"`,
		"x,useful\n1,1\n,0\n":                 `:3: the column "x" holds ""`,
		"x,useful\n1,2\n":                     ":2: the column \"useful\" holds \"2\", which is not a label",
		"x,useful\n1,1\n2,\n":                 ":3: some rows have a label",
		"x,useful\n1,\n2,1\n":                 ":3: some rows have a label",
		"x,useful\n1,1,1\n":                   ":2: the row has 3 cells",
		"x,activations,pruned\n1,1,-1\n":      `:2: the column "pruned"`,
		"nodes,a,b,x,useful\n5,1,6,0,1\n":     `:2: the column "b" holds "6", which is not a whole number from 1 to 5`,
		"bound,x,useful\nbasic,1,1\ncuts,1,1": `:3: the column "bound" holds "cuts"`,
		"instance,x,useful\n,1,1\n":           `:2: the column "instance"`,
		arff + "?,1\n":                        `:5: the column "x"`,
		arff + "1\n":                          ":5: the row has 1 values",
		arff + "{0 1}\n":                      ":5: sparse rows",
		arff + "'1,1\n":                       ":5: value 1 has a stray",
		"@relation r\n@attribute x real\n":    ":2: the file ends before",
		exported + "1,1,1,1\n":                ":19: the file has more rows",
		strings.TrimSuffix(exported, "113.8,1e-300,0,1\n"):  ":17: the file has fewer rows",
		export(t, open(t, "testdata/v1"), Arrow, 0.3)[:900]: ": this Arrow file is damaged",
	} {
		_, _, err := tryImport(t, content, ImportOptions{})
		wantRefusal(t, err, "rows"+want)
	}
	_, err := Import(t.Context(), "testdata/v1", ImportOptions{}, "rows.csv")
	wantRefusal(t, err, "new or empty folder")
}

func FuzzImport(f *testing.F) {
	f.Add(ownTable)
	for _, format := range []Format{CSV, ARFF, Arrow} {
		f.Add(export(f, open(f, "testdata/v2"), format, 0.6))
	}
	f.Fuzz(func(t *testing.T, content string) {
		if _, _, err := tryImport(t, content, ImportOptions{}); err != nil && !input.Is(err) {
			t.Fatal(err)
		}
	})
}
