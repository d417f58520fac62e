package datacmd_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/cli"
)

const (
	asCommand  = "NOCROSS_TEST_AS_COMMAND" // makes the test binary behave as nocross
	statusCopy = "NOCROSS_TEST_STATUS"     // where it then leaves Linux's account of its memory
)

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) == "" {
		os.Exit(m.Run())
	}
	status := cli.Main()
	if account, err := os.ReadFile("/proc/self/status"); err == nil && os.Getenv(statusCopy) != "" {
		_ = os.WriteFile(os.Getenv(statusCopy), account, 0o666) // whoever asked will miss it
	}
	os.Exit(status)
}

// process prepares nocross as a process of its own, on one core.
func process(tb testing.TB, args ...string) *exec.Cmd {
	tb.Helper()
	self, err := os.Executable()
	must(tb, err)
	cmd := exec.CommandContext(tb.Context(), self, args...)
	cmd.Env = append(os.Environ(), asCommand+"=1", "GOMAXPROCS=1", "GORACE=atexit_sleep_ms=0")
	return cmd
}

// background starts cmd, and returns what kills it. The end of the test does so too.
func background(tb testing.TB, cmd *exec.Cmd) (kill func()) {
	tb.Helper()
	must(tb, cmd.Start())
	kill = func() { _, _ = cmd.Process.Kill(), cmd.Wait() } // both fail the second time
	tb.Cleanup(kill)
	return kill
}

// nocross runs the command in this process, wants it to succeed, and returns its output.
func nocross(tb testing.TB, args ...string) string {
	tb.Helper()
	ctx, cancel := context.WithTimeout(tb.Context(), 3*time.Minute)
	defer cancel()
	var stdout, stderr strings.Builder
	if status := cli.Run(ctx, args, nil, &stdout, &stderr); status != 0 {
		tb.Errorf("%v: exit status %d: %s", args, status, &stderr)
	}
	return stdout.String()
}

func generate(tb testing.TB, nodes string, count int) string {
	tb.Helper()
	dir := tb.TempDir()
	nocross(tb, "generate", "--nodes", nodes, "--count", fmt.Sprint(count), "--out", dir)
	return dir
}

// tallyOf reads what label or bench prints under --json.
func tallyOf(tb testing.TB, output string) jobs.Tally {
	tb.Helper()
	var report struct {
		jobs.Tally
		Files *jobs.Tally
	}
	if err := json.Unmarshal([]byte(output), &report); err != nil {
		tb.Error(err)
	}
	if report.Files != nil {
		return *report.Files
	}
	return report.Tally
}

func partsUnder(dir string) []string {
	top, _ := filepath.Glob(filepath.Join(dir, "part-*")) // the patterns are sound
	below, _ := filepath.Glob(filepath.Join(dir, "runs", "part-*"))
	return append(top, below...)
}

func awaitPart(tb testing.TB, dir string) {
	tb.Helper()
	for deadline := time.Now().Add(time.Minute); len(partsUnder(dir)) == 0; time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("no part appeared in %s", dir)
		}
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
