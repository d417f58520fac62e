package instances_test

import (
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/npy/npytest"
	"github.com/nocross-solver/nocross/tsp"
)

// describe gives an entry's name, size and first distance, or its error.
func describe(e instances.Entry) string {
	if e.Err != nil {
		return e.Err.Error()
	}
	return fmt.Sprint(e.Instance.Name(), " ", e.Instance.Len(), " ", e.Instance.Distance(0, 1))
}

func describeAll(entries iter.Seq[instances.Entry]) string {
	var all []string
	for e := range entries {
		all = append(all, describe(e))
	}
	return strings.Join(all, "; ")
}

func TestArrays(t *testing.T) {
	type arrays = map[string]string
	points, matrix := npytest.Array("3, 2", 0, 0, 3, 4, 9, 9), npytest.Array("3, 3", 0, 7, 1, 2, 0, 3, 4, 5, 0)
	two := npytest.Array("2, 2", 0, 3, 4, 0)
	for _, c := range []struct {
		file   string
		reader instances.Reader
		want   string
	}{
		{file: points, want: "^f 3 5$"},
		{file: points, reader: instances.Reader{Options: tsp.ReadOptions{Metric: tsp.Manhattan}}, want: "^f 3 7$"},
		// Along a meridian, a degree is 111.2 km at any latitude.
		{file: npytest.Array("2, 2", 60, 9, 61, 9), reader: instances.Reader{Options: tsp.ReadOptions{AxisOrder: "lat,lon"}}, want: `^f 2 111\.`},
		{file: matrix, want: "^f 3 7$"},
		{file: two, want: "^f 2 5$"},
		{file: two, reader: instances.Reader{Options: tsp.ReadOptions{Costs: "matrix"}}, want: "^f 2 3$"},
		{file: npytest.Array("3, 2, 2", 0, 0, 0, 1, 0, 0, 0, 2), want: "^f-1 2 1; f-2 2 2; f:3: .*cut short$"},
		{file: npytest.Array("2, 3, 3", 0, -1, 1, 1, 0, 1, 1, 1, 0, 0, 2, 1, 1, 0, 1, 1, 1, 0), want: "^f:1: .*negative.*; f-2 3 2$"},
		{file: npytest.Archive(arrays{"arr_0": points, "arr_1": matrix}), want: "^f-1 3 5; f-2 3 7$"},
		{file: npytest.Archive(arrays{"locs": points, "tour": npytest.Array("3,", 0, 1, 2)}), want: "^f 3 5$"},
		{file: npytest.Archive(arrays{"a": points, "b": matrix}), want: `--array to choose among a \(3, 2\), b \(3, 3\)$`},
		{file: npytest.Archive(arrays{"a": points, "b": matrix}), reader: instances.Reader{Array: "b"}, want: "^f 3 7$"},
		{file: npytest.Archive(arrays{"a": points}), reader: instances.Reader{Array: "c"}, want: `no array is named "c"`},
		{file: npytest.Array("2, 5"), want: `^f: the array \(2, 5\) has none of the shapes`},
		{file: npytest.Array("0, 5, 2"), want: "none of the shapes"},
		{file: npytest.Array("20000, 20000"), want: "more than the limit of 10000"},
		{file: points, reader: instances.Reader{Options: tsp.ReadOptions{SetColumn: "kind"}}, want: "this is an array"},
	} {
		if got := describeAll(c.reader.Each(strings.NewReader(c.file), "f")); !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestAWriterThatWaitsGetsEachLineAtOnce(t *testing.T) {
	for _, line := range []string{"0.5 0.5 3.5 4.5 9 9\n", "0 0 3 4 9 9\r\n", "0 1 3 5 9 9 output\n"} {
		synctest.Test(t, func(t *testing.T) {
			r, w := io.Pipe()
			next, stop := iter.Pull(instances.Reader{Live: true}.Each(r, "f"))
			defer stop()
			for i := 1; i <= 3; i++ {
				go fmt.Fprint(w, line)
				if e, _ := next(); describe(e) != fmt.Sprintf("f-%d 3 5", i) {
					t.Errorf("%q gives %q", line, describe(e))
				}
			}
		})
	}
}

func TestASlowWriterOfOneInstanceIsAwaited(t *testing.T) {
	var matrix, barred string
	for i := range 6 {
		matrix += strings.Repeat("5 ", i) + "0 " + strings.Repeat("5 ", 5-i) + "\n"
		barred += strings.Repeat("5 ", i) + "9999 " + strings.Repeat("5 ", 5-i) + "\n"
	}
	for _, file := range []string{matrix, barred, "0 0\n3 4\n1 1\n2 2\n5 5\n6 7\n", "id x y a b c\n" + "1 0 0 1 1 1\n2 3 4 1 1 1\n"} {
		synctest.Test(t, func(t *testing.T) {
			r, w := io.Pipe()
			go func() {
				for line := range strings.Lines(file) {
					fmt.Fprint(w, line)
					time.Sleep(time.Minute)
				}
				w.CloseWithError(io.EOF)
			}()
			got, want := describeAll(instances.Reader{Live: true}.Each(r, "f")), describeAll(instances.Reader{}.Each(strings.NewReader(file), "f"))
			if got != want || !strings.HasPrefix(got, "f ") {
				t.Errorf("%q gives %q, and at once %q", file, got, want)
			}
		})
	}
}
