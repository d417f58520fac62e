package npy_test

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/npy"
	"github.com/nocross-solver/nocross/internal/npy/npytest"
)

// contents gives each array's tables, or its error.
func contents(r io.Reader) map[string]string {
	arrays, err := npy.Open(r)
	if err != nil {
		return map[string]string{"": err.Error()}
	}
	found := map[string]string{}
	for _, a := range arrays {
		for rows, err := range a.Tables() {
			if err != nil {
				found[a.Name] += err.Error()
			} else {
				found[a.Name] += fmt.Sprint(rows)
			}
		}
	}
	return found
}

func contentsOf(t *testing.T, path string) map[string]string {
	t.Helper()
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	return contents(f)
}

// NumPy wrote the file, with arange(12).reshape(2, 3, 2) in each type and order.
func TestEveryTypeGivesTheSameTables(t *testing.T) {
	found := contentsOf(t, "testdata/types.npz")
	if len(found) != 12 {
		t.Fatalf("got the arrays %v", found)
	}
	for name, got := range found {
		if want := "[[0 1] [2 3] [4 5]][[6 7] [8 9] [10 11]]"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestOtherTypesAreRefusedByName(t *testing.T) {
	found := contentsOf(t, "testdata/refused.npz")
	for name, want := range map[string]string{"objects": "pickle", "halves": `"f2": convert it`, "text": `"U1"`} {
		if !strings.Contains(found[name], want) {
			t.Errorf("%s: got %q, want %q", name, found[name], want)
		}
	}
	if got := contents(strings.NewReader("\x80\x04\x95"))[""]; !strings.Contains(got, "this is a pickle") {
		t.Errorf("got %q", got)
	}
}

func TestDamageIsReported(t *testing.T) {
	whole := npytest.Array("2, 2", 1, 2, 3, 4)
	archive := npytest.Archive(map[string]string{"": whole})
	files := []string{
		npytest.Array("10000, 10000", 1), npytest.Array("-2, 2", 1), strings.Replace(whole, "\n", " ", 1),
		"\x93NUMPY\x02\x00\xff\xff\xff\xff", archive[:len(archive)-9], strings.Replace(archive, "\xf0\x3f", "\xf1\x3f", 1),
	}
	for cut := len("\x93NUMPY"); cut < len(whole); cut++ {
		files = append(files, whole[:cut])
	}
	for _, file := range files {
		if got := contents(strings.NewReader(file))[""]; !strings.HasSuffix(got, "damaged or cut short") {
			t.Errorf("%q gives %q", file, got)
		}
	}
}
