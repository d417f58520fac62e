package datasets

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/apache/arrow/go/v15/arrow"

	"github.com/nocross-solver/nocross/internal/batch/parts"
)

// onePart returns a new dataset's folder, with the path and content of its only part.
func onePart(t *testing.T) (dir, path string, data []byte) {
	t.Helper()
	dir = t.TempDir()
	store(t, dir, testSettings(), randomTables(3)...)
	path = partPaths(t, dir)[0]
	data, err := os.ReadFile(path)
	check(t, err)
	return dir, path, data
}

// wantRefused wants both readers and writers to refuse the folder.
func wantRefused(t *testing.T, dir string, phrases ...string) {
	t.Helper()
	_, err := Open(t.Context(), dir)
	wantRefusal(t, err, phrases...)
	_, err = Create(t.Context(), dir, testSettings())
	wantRefusal(t, err, phrases...)
}

func TestTruncatedPartIsRefused(t *testing.T) {
	dir, path, data := onePart(t)
	for _, size := range []int{0, 3, 6, 16, 100, len(data) / 2, len(data) - 10, len(data) - 1} {
		check(t, os.WriteFile(path, data[:size], 0o666))
		wantRefused(t, dir, path, "truncated")
	}
}

func TestAlteredPartIsRefused(t *testing.T) {
	dir, path, data := onePart(t)
	for at := 6; at < len(data)-10; at += 53 {
		altered := slices.Clone(data)
		altered[at] ^= 1 << (at % 8)
		check(t, os.WriteFile(path, altered, 0o666))
		wantRefused(t, dir, path, "altered", "checksum")
	}
}

func TestDamagedSettingsAreRefused(t *testing.T) {
	dir, _, _ := onePart(t)
	path := filepath.Join(dir, settingsFile)
	data, err := os.ReadFile(path)
	check(t, err)
	for content, cause := range map[string]string{
		string(data[:len(data)/2]): "the settings are damaged",
		`{}`:                       "no format version 0",
		`{"format": 3, "settings": "of another shape"}`:              "format version 3, which is newer",
		string(bytes.Replace(data, []byte("0.6"), []byte("0.7"), 1)): "theta 0.6, not 0.7",
	} {
		check(t, os.WriteFile(path, []byte(content), 0o666))
		wantRefused(t, dir, settingsFile, cause)
	}
}

// arrowFile returns an Arrow file without rows, with a header of the given format unless that is 0.
func arrowFile(t testing.TB, fields []arrow.Field, format int, instances string) []byte {
	t.Helper()
	values := map[string]string{instancesKey: instances}
	if format > 0 {
		encoded, err := json.Marshal(header{format, testSettings()})
		check(t, err)
		values[headerKey] = string(encoded)
	}
	metadata := arrow.MetadataFrom(values)
	var data bytes.Buffer
	file, err := newArrowFile(&data, arrow.NewSchema(fields, &metadata))
	check(t, err)
	check(t, file.Close())
	return data.Bytes()
}

func TestForeignPartIsRefusedThoughItsChecksumHolds(t *testing.T) {
	fields, other := fieldsOf(testSettings()), testSettings()
	other.Bound = "held-karp"
	mixed, err := encodePart(other, randomTables(1))
	check(t, err)
	nested := []arrow.Field{{Name: "list", Type: arrow.ListOf(arrow.PrimitiveTypes.Int8)}}
	for _, c := range []struct {
		data  []byte
		cause string
	}{
		{[]byte("instance,hash,finished,a,b\n"), "not an Arrow file"},
		{arrowFile(t, fields, 0, ""), "not a part of a dataset"},
		{arrowFile(t, nested, 1, ""), "not a part of a dataset"},
		{arrowFile(t, fields[1:], 1, ""), "columns are not those"},
		{arrowFile(t, fields, 1, "{}\n"), "lists 1 instances and holds 0"},
		{arrowFile(t, fields[1:], 3, ""), "format version 3, which is newer"},
		{mixed, `bound "held-karp", not "basic"`},
	} {
		dir, _, _ := onePart(t)
		check(t, parts.Write(dir, partExt, c.data))
		wantRefused(t, dir, parts.Name(c.data, partExt), c.cause)
	}
}

func TestOpenWantsADataset(t *testing.T) {
	dir, path, _ := onePart(t)
	for place, cause := range map[string]string{
		path:                         "this is a file",
		filepath.Join(dir, "absent"): "no such folder",
		t.TempDir():                  "not a dataset",
	} {
		_, err := Open(t.Context(), place)
		wantRefusal(t, err, place, cause)
	}
}

func TestPartsAloneAreADataset(t *testing.T) {
	dir, _, _ := onePart(t)
	check(t, os.Remove(filepath.Join(dir, settingsFile)))
	if got := len(tablesByHash(t, open(t, dir))); got != 3 {
		t.Errorf("got %d tables, want 3", got)
	}
}

// FuzzPart gives each input its right checksum, to reach the code behind that check.
// Whatever is read must be fit to write again.
func FuzzPart(f *testing.F) {
	for _, tables := range [][]*Table{{randomTable(0)}, {randomTable(1)}, randomTables(3)} {
		data, err := encodePart(testSettings(), tables)
		check(f, err)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		content := func() *io.SectionReader { return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))) }
		d := &Dataset{paths: []string{parts.Name(data, partExt)}}
		if d.add(0, content()) != nil {
			return
		}
		p, err := openPart(content())
		check(t, err)
		for _, at := range d.index {
			if table, err := p.table(int(at.batch)); err == nil {
				_, err := encodePart(p.Settings, []*Table{table})
				check(t, err)
			}
		}
	})
}
