package cli_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// status is the script command "status N PROGRAM ARG...": like exec, but it wants the exit status N.
func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// resave is the script command "resave gzip|utf16|cp1252 FROM TO", for files that a script cannot hold.
func resave(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: resave gzip|utf16|cp1252 FROM TO")
	}
	content := []byte(strings.ReplaceAll(ts.ReadFile(args[1]), "\n", "\r\n"))
	var err error
	switch args[0] {
	case "gzip":
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err = w.Write(content)
		ts.Check(w.Close())
		content = packed.Bytes()
	case "utf16":
		content, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(content)
	case "cp1252":
		content, err = charmap.Windows1252.NewEncoder().Bytes(content)
	default:
		ts.Fatalf("unknown form %q", args[0])
	}
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), content, 0o666))
}

// scatter is the script command "scatter N FILE", which writes a table of N random points.
func scatter(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: scatter N FILE")
	}
	n, err := strconv.Atoi(args[0])
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte("x,y\n"+randomRows(n)), 0o666))
}

func randomRows(n int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var rows strings.Builder
	for range n {
		fmt.Fprintf(&rows, "%d,%d\n", random.IntN(10000), random.IntN(10000))
	}
	return rows.String()
}
