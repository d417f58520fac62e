package tsp_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nocross-solver/nocross/tsp"
)

func TestTooMuchIsRefusedBeforeTheRestIsRead(t *testing.T) {
	for _, c := range []struct{ top, filler, want string }{
		{"x,y\n", "1,2\n", "f:5002: the table has more stops than the limit of 5000"},
		{"", "1", "f:1: the line is longer than 1 MiB"},
		{"", "\x00", "f: this is not a text file"},
		{"TYPE: TSP\nDIMENSION: 5001\n", "\n", "f:2: DIMENSION is 5001, above the limit"},
	} {
		top := strings.NewReader(c.top + strings.Repeat(c.filler, 3<<20/len(c.filler)))
		file := io.MultiReader(top, iotest.ErrReader(errors.New("read to the end")))
		if _, err := tsp.Read(file, "f", tsp.ReadOptions{MaxNodes: 5000}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got the error %v, want %q", err, c.want)
		}
	}
}

func TestALongFileIsReadToItsEnd(t *testing.T) {
	gap := strings.Repeat("#"+strings.Repeat(" ", 1000)+"\n", 3000)
	in, err := read("name,x,y\nA,0,0\n" + gap + "Caf\xe9,3,4\n")
	if err != nil || in.Len() != 2 || in.Names()[1] != "Café" {
		t.Fatalf("got %+v, error %v", in, err)
	}
}

func TestTooLongAJSONTourIsRefusedBeforeTheRestIsRead(t *testing.T) {
	in := mustRead(t, triangle)
	for top, filler := range map[string]string{`{"tour":[`: "1,", `{"tour":[1,2,3`: " ", `{"notes":["`: "a"} {
		file := io.MultiReader(strings.NewReader(top+strings.Repeat(filler, 3<<20)), iotest.ErrReader(errors.New("read to the end")))
		_, err := in.ReadTour(file, "f")
		wantRefusal(t, err, " 3 nodes")
	}
}

func TestAnErrorGivesItsFileAndLine(t *testing.T) {
	_, err := read("x,y\n1,2\n3,four\n")
	if fault, ok := errors.AsType[*tsp.InputError](err); !ok || fault.File != "in.tsp" || fault.Line != 3 {
		t.Errorf("got the error %#v", err)
	}
}
