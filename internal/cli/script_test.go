package cli_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/nocross-solver/nocross/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nocross": func() { os.Exit(cli.Main()) }})
}

// scripts lists them all or, for the race detector's short run, those that keep several goroutines busy.
func scripts(t *testing.T) []string {
	t.Helper()
	patterns := []string{"*"}
	if testing.Short() {
		patterns = []string{"batch", "bench", "datasets", "learn-pipeline", "limits"}
	}
	var files []string
	for _, pattern := range patterns {
		found, _ := filepath.Glob(filepath.Join("testdata", "script", pattern+".txtar"))
		if len(found) == 0 {
			t.Fatalf("no script is named %s", pattern)
		}
		files = append(files, found...)
	}
	return files
}

// TestScripts runs the command as a user would. $EXAMPLES is the folder of shipped examples.
func TestScripts(t *testing.T) {
	examples, err := filepath.Abs(filepath.Join("..", "..", "examples"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Files:              scripts(t),
		RequireUniqueNames: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "resave": resave, "scatter": scatter, "has-flags": hasFlags, "has-keys": hasKeys,
		},
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each command would linger for a second
			return nil
		},
	})
}
