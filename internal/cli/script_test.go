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

// TestScripts runs the command as a user would. $EXAMPLES is the folder of shipped examples.
func TestScripts(t *testing.T) {
	examples, err := filepath.Abs(filepath.Join("..", "..", "examples"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                filepath.Join("testdata", "script"),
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
