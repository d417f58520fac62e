//go:build docs

package cli_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// abridgements make a command of the docs run in a second or so. A later flag overrides an earlier one.
var abridgements = []struct{ pattern, replacement string }{
	{`^(\$ |exec |go run ./cmd/)`, ""},
	{`--shard \S+`, "--shard 1/2"},
	{`--nodes 80-150`, "--nodes 80"},
	{`\s+(#.*|&)$`, ""},
	{` && (minizinc|clingo) .*`, ""}, // the tests of export run those
	{`--count \d\d+`, "--count 6"},
	{`(--nodes ([2-9]\d\d|\d{4})\S* .*)--count 6`, "$1--count 2"},
	{`(--set-size .*)--count 6`, "$1--count 20"}, // few of which have rows
	{`--time-limit \S+`, "--time-limit 50ms"},
	{`^nocross bench .*`, "$0 --time-limit 20ms"},
	{`^nocross label .*--preset paper.*`, "$0 --node-limit 2000"},
	{`^nocross label .*--task \w+`, "$0 --node-limit 2"},
	{`^nocross train .*--for speed`, "$0 --features root_rank_a --holdout 0"},
	{`^nocross train tests`, "$0 --holdout 0"},
	{`--kind golearn --trees \d+`, "--kind golearn --trees 1"},
	{`in_optimal_tour`, "in_mst"}, // which stands for a column of the reader's
	// The tests of the queue start a server. Here only the flags are checked.
	{`.*--server .*`, "$0 --help"},
}

// before holds what a page takes from the one that it follows.
var before = map[string]string{
	"workbench.md": "nocross generate --nodes 12-14 --count 6 --out instances && nocross label instances --preset paper --out dataset",
	"cluster.md":   "cp -r FILES instances",
}

var (
	codeLine = regexp.MustCompile(`^(\$ |exec |echo .* \| )?(nocross |go run \./cmd/nocross )`)
	// A command that finds nothing to show is no example, though it succeeds.
	foundNothing = regexp.MustCompile(`added 0 rows|\Aa,b,[^\n]*\n\z|"status":"error"`)
)

// commands returns the calls of nocross in a page's blocks of code.
func commands(page string) (found []string) {
	fenced := false
	for line := range strings.Lines(strings.ReplaceAll(page, "\\\n", "")) {
		if strings.HasPrefix(line, "```") {
			fenced = !fenced
		}
		if command := strings.TrimSpace(line); (fenced || strings.HasPrefix(line, "    ")) && codeLine.MatchString(command) {
			found = append(found, command)
		}
	}
	return found
}

func shell(t *testing.T, dir, command string) (stdout string) {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "DATA=data", "SLURM_CPUS_PER_TASK=2")
	out, err := cmd.Output()
	if err != nil {
		t.Errorf("%s\n%v: %s", command, err, &stderr)
	}
	return string(out)
}

// TestDocs runs each page's commands in their order, as a reader would. `make test-docs` runs it.
func TestDocs(t *testing.T) {
	root, files := filepath.Join("..", ".."), t.TempDir()
	fixtures, err := txtar.ParseFile(filepath.Join("testdata", "docs.txtar"))
	must(t, err)
	must(t, txtar.Write(fixtures, files))
	must(t, os.CopyFS(filepath.Join(files, "examples"), os.DirFS(filepath.Join(root, "examples"))))
	shell(t, files, string(fixtures.Comment))

	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	for _, page := range append(pages, filepath.Join(root, "README.md"), filepath.Join(root, "examples", "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			content, err := os.ReadFile(page)
			must(t, err)
			dir := t.TempDir()
			must(t, os.CopyFS(dir, os.DirFS(files)))
			shell(t, dir, before[filepath.Base(page)])
			for _, command := range commands(string(content)) {
				for _, a := range abridgements {
					command = regexp.MustCompile(a.pattern).ReplaceAllString(command, a.replacement)
				}
				t.Log(command)
				if printed := shell(t, dir, command); foundNothing.MatchString(printed) {
					t.Errorf("%s\nprints %s", command, printed)
				}
			}
		})
	}
}
