package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"golang.org/x/sync/errgroup"
)

func TestRunsAtOnceAgreeAndLeaveNoStrayFiles(t *testing.T) {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "stops.csv"), []byte(randomRows(50)), 0o666))
	timings := regexp.MustCompile(`"seconds":\{.*?\}`)
	var answers [4]string
	var runs errgroup.Group
	for i := range answers {
		runs.Go(func() error {
			cmd := exec.CommandContext(t.Context(), "nocross", "solve", "stops.csv", "--json", "--tour", "stops.tour")
			cmd.Dir, cmd.Env = folder, append(os.Environ(), "TMPDIR="+folder, "HOME="+folder)
			out, err := cmd.Output()
			answers[i] = timings.ReplaceAllString(string(out), "")
			return err
		})
	}
	must(t, runs.Wait())
	for _, answer := range answers[1:] {
		if answer != answers[0] {
			t.Errorf("two runs differ:\n%s%s", answers[0], answer)
		}
	}
	if files, err := os.ReadDir(folder); err != nil || len(files) != 2 {
		t.Errorf("the folder holds %v, error %v; want the instance and the tour", files, err)
	}
}
