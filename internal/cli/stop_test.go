package cli_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/cli"
	"github.com/nocross-solver/nocross/tsp"
)

func TestCtrlCKeepsTheBestTour(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt to one process")
	}
	// Too many points to prove. The odd headings draw a warning, which shows that the file has been read.
	points := "east,north\n" + randomRows(1000)
	saved := filepath.Join(t.TempDir(), "best.tour")
	cmd := exec.CommandContext(t.Context(), "nocross", "solve", "-", "--json", "--tour", saved)
	var stdout bytes.Buffer
	cmd.Stdin, cmd.Stdout = strings.NewReader(points), &stdout
	stderr, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = bufio.NewReader(stderr).ReadString('\n')
	must(t, err)
	must(t, cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Fatalf("got %v, want exit status 130", err)
	}

	var result struct {
		Status, Stop string
		Length       float64
		LowerBound   float64 `json:"lower_bound"`
	}
	must(t, json.Unmarshal(stdout.Bytes(), &result))
	in, err := tsp.Read(strings.NewReader(points), "points", tsp.ReadOptions{})
	must(t, err)
	content, err := os.ReadFile(saved)
	must(t, err)
	tour, err := in.ReadTour(bytes.NewReader(content), saved)
	must(t, err)
	if result.Status != "feasible" || result.Stop != "interrupted" || result.Length != in.Length(tour) || result.LowerBound >= result.Length {
		t.Errorf("got %+v, and a saved tour of length %v", result, in.Length(tour))
	}
}

func TestCtrlCEndsAWaitForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, writer := io.Pipe()
	defer func() { must(t, writer.Close()) }()
	var stderr strings.Builder
	if status := cli.Run(ctx, []string{"solve", "-"}, silent, io.Discard, &stderr); status != 130 {
		t.Errorf("exit status %d, want 130: %s", status, &stderr)
	}
}

func TestSolveAnswersEachLineOfAWriterThatWaits(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "nocross", "solve", "-", "--json")
	stdin, err := cmd.StdinPipe()
	must(t, err)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	answers := json.NewDecoder(stdout)
	for line := 1; line <= 3; line++ {
		fmt.Fprintf(stdin, "0 0 %d %d %[1]d 0\n", 3*line, 4*line)
		var got struct{ Line, Length int }
		must(t, answers.Decode(&got))
		if got.Line != line || got.Length != 12*line {
			t.Errorf("line %d is answered with %+v", line, got)
		}
	}
	must(t, errors.Join(stdin.Close(), cmd.Wait()))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAFailure(t *testing.T) {
	for _, args := range [][]string{{"solve", "-"}, {"solve", "-", "--json"}} {
		var stderr strings.Builder
		status := cli.Run(t.Context(), args, strings.NewReader(randomRows(3)), fullDisk{}, &stderr)
		if status != 1 || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("%v: exit status %d with %q, want 1 and the cause", args, status, &stderr)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
