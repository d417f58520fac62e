//go:build unix

package datacmd_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

const instances = 12

// command is label or bench, with a way to read what it wrote.
type command struct {
	args []string
	rows func(t *testing.T, dir string) string
}

func (c command) into(dir string, more ...string) []string {
	return slices.Concat(c.args, []string{"--json", "--out", dir}, more)
}

func labelRows(t *testing.T, dir string) string {
	t.Helper()
	if info := nocross(t, "dataset", "info", dir, "--json"); !strings.Contains(info, `"repeated":0`) {
		t.Errorf("an instance is stored twice: %s", info)
	}
	return nocross(t, "dataset", "export", dir)
}

// benchRows leaves out the times.
func benchRows(t *testing.T, dir string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, "results.csv"))
	must(t, err)
	records, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	must(t, err)
	var rows strings.Builder
	for _, record := range records {
		for column, cell := range record {
			if !strings.HasSuffix(records[0][column], "seconds") {
				fmt.Fprintf(&rows, "%q ", cell)
			}
		}
		fmt.Fprintln(&rows)
	}
	return rows.String()
}

// skipIfShort leaves the race detector the plain and the queued run. Other tests start the same goroutines in more processes.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("each process takes seconds under the race detector")
	}
}

func TestEveryWayGivesTheSameRows(t *testing.T) {
	t.Parallel()
	folder := generate(t, "9-12", instances)
	files, err := filepath.Glob(filepath.Join(folder, "*.tsp"))
	must(t, err)
	server := queuetest.Start(t)
	background(t, process(t, "worker", "--server", server.URL(), "--workers", "2"))

	for name, c := range map[string]command{
		"label": {[]string{"label", "--preset", "paper"}, labelRows},
		"bench": {[]string{"bench", "--preset", "paper", "--select", "none,all,random:0.5"}, benchRows},
	} {
		plain := t.TempDir()
		nocross(t, c.into(plain, folder)...)
		want := c.rows(t, plain)
		if strings.Count(want, "\n") < 3*instances {
			t.Fatalf("%s gave too few rows:\n%s", name, want)
		}
		for way, run := range map[string]func(*testing.T, string){
			"killed and resumed": func(t *testing.T, dir string) { killAndResume(t, c, dir, files) },
			"in three shards":    func(t *testing.T, dir string) { inThreeShards(t, c, dir, folder) },
			"queued":             func(t *testing.T, dir string) { nocross(t, c.into(dir, folder, "--server", server.URL())...) },
			"queued, killed and resumed": func(t *testing.T, dir string) {
				killAndResume(t, command{args: slices.Concat(c.args, []string{"--server", server.URL()})}, dir, files)
			},
		} {
			t.Run(name+" "+way, func(t *testing.T) {
				if way != "queued" {
					skipIfShort(t)
				}
				t.Parallel()
				dir := t.TempDir()
				run(t, dir)
				if c.rows(t, dir) != want {
					t.Error("the rows differ from those of a plain run")
				}
			})
		}
	}
}

// A worker cannot be sent the file of such an instance, so it gets the instance written out.
func TestTheQueueTakesAFileOfSeveralInstances(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	lines := filepath.Join(t.TempDir(), "lines.txt")
	must(t, os.WriteFile(lines, []byte("0.1 0 3 4 3 0 0 4 7 7 1 9 5 2 8 1\n0.3 0 6 0 6 8 2 2 5 1 9 9 1 7 4 4\n"), 0o666))
	server := queuetest.Start(t)
	background(t, process(t, "worker", "--server", server.URL()))
	c, here, queued := command{args: []string{"label", lines, "--preset", "paper"}}, t.TempDir(), t.TempDir()
	nocross(t, c.into(here)...)
	nocross(t, c.into(queued, "--server", server.URL())...)
	if want := labelRows(t, here); labelRows(t, queued) != want || !strings.Contains(want, "lines-2") {
		t.Errorf("the rows differ from those of a plain run:\n%.500s", want)
	}
}

// A task's options and its model must reach the worker, and its counters come back.
func TestEveryTaskGoesThroughTheQueue(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	server := queuetest.Start(t)
	background(t, process(t, "worker", "--server", server.URL(), "--workers", "2"))
	for _, each := range task.All() {
		t.Run(each.Name, func(t *testing.T) {
			t.Parallel()
			sample, folder, model := each.Sample("cuts"), t.TempDir(), filepath.Join(t.TempDir(), "steering.model")
			nocross(t, "generate", "--class", "uniform", "--nodes", fmt.Sprint(min(sample.Nodes, 130)), "--orders", fmt.Sprint(sample.Orders),
				"--route-size", fmt.Sprint(sample.RouteSize), "--seed", "7", "--count", "3", "--out", folder)
			embedded, err := solve.Options{}.ModelOf(models.Task(each.Name))
			must(t, err)
			must(t, atomicfile.Write(model, embedded.Write))
			var got struct{ Rows int }
			c := command{args: []string{"label", folder, "--model", model, "--explore", "0.5", "--node-limit", "2"}}
			must(t, json.Unmarshal([]byte(nocross(t, c.into(t.TempDir(), "--server", server.URL())...)), &got))

			labeller, err := label.New(label.Options{Model: embedded, Explore: 0.5, NodeLimit: 2})
			must(t, err)
			files, _ := filepath.Glob(filepath.Join(folder, "*")) // the pattern is sound
			want := 0
			for _, file := range files {
				in, err := tsp.ReadFile(file)
				must(t, err)
				table, err := labeller.Label(t.Context(), in)
				must(t, err)
				want += table.Len()
			}
			if got.Rows != want || want == 0 {
				t.Errorf("got %d rows, want %d", got.Rows, want)
			}
		})
	}
}

// killAndResume puts a pipe that nobody writes to among the files, so the run is sure to be
// half done when it is killed.
func killAndResume(t *testing.T, c command, dir string, files []string) {
	t.Helper()
	pipe := filepath.Join(t.TempDir(), "pipe.tsp")
	must(t, syscall.Mkfifo(pipe, 0o666))
	kill := background(t, process(t, c.into(dir, slices.Insert(slices.Clone(files), instances/2, pipe)...)...))
	awaitPart(t, dir)
	kill()
	if got := tallyOf(t, nocross(t, c.into(dir, files...)...)); got.Resumed == 0 || got.Done == 0 || got.Resumed+got.Done != instances {
		t.Errorf("got %+v, want %d instances shared between the two runs", got, instances)
	}
}

func inThreeShards(t *testing.T, c command, dir, folder string) {
	t.Helper()
	var done [3]int
	var shards sync.WaitGroup
	for i := range done {
		shards.Go(func() {
			done[i] = tallyOf(t, nocross(t, c.into(dir, folder, "--shard", fmt.Sprint(i+1, "/3"))...)).Done
		})
	}
	shards.Wait()
	if last := tallyOf(t, nocross(t, c.into(dir, folder)...)); done[0]+done[1]+done[2] != instances || last.Resumed != instances {
		t.Errorf("the shards did %v and left %+v, want %d in all", done, last, instances)
	}
}

// A limit on the size of files fails a write halfway, as a full disk does.
func TestAFullDiskLeavesTheDatasetIntact(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	c, dir, all := command{args: []string{"label", "--preset", "paper"}}, t.TempDir(), generate(t, "10", instances)
	nocross(t, c.into(dir, generate(t, "10", 3))...)
	before, entries := labelRows(t, dir), len(partsUnder(dir))+1

	unlimited := process(t, c.into(dir, all)...)
	limited := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -f 4 && exec "$@"`, "sh"}, unlimited.Args...)...)
	limited.Env = unlimited.Env
	output, _ := limited.CombinedOutput()
	if limited.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), "cannot write") {
		t.Errorf("got %v with %q, want exit status 1 and the cause", limited.ProcessState, output)
	}
	if left, _ := os.ReadDir(dir); len(left) != entries || labelRows(t, dir) != before {
		t.Errorf("the dataset has changed: it holds %v", left)
	}
	if got := tallyOf(t, nocross(t, c.into(dir, all)...)); got.Resumed != 3 || got.Done != instances-3 {
		t.Errorf("got %+v once there was room", got)
	}
}
