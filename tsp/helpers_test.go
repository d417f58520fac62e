package tsp_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

func read(content string) (*tsp.Instance, error) {
	return tsp.Read(strings.NewReader(content), "in.tsp", tsp.ReadOptions{})
}

func mustRead(t *testing.T, content string) *tsp.Instance {
	t.Helper()
	in, err := read(content)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func mustNew(t *testing.T, metric tsp.Metric, points ...tsp.Point) *tsp.Instance {
	t.Helper()
	in, err := tsp.New("test", metric, points)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// wantRefusal checks that err is marked as bad input and says what it should.
func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if !input.Is(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want bad input with %q", err, want)
	}
}

// rewritten returns the instance as it reads back from its own Write.
func rewritten(t *testing.T, in *tsp.Instance) *tsp.Instance {
	t.Helper()
	var file bytes.Buffer
	if err := in.Write(&file); err != nil {
		t.Fatal(err)
	}
	return mustRead(t, file.String())
}

func inOrder(n int) tsp.Tour {
	tour := make(tsp.Tour, n)
	for i := range tour {
		tour[i] = i
	}
	return tour
}
