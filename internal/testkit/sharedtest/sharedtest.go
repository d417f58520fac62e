// Package sharedtest finds the benchmark files that tests use but the project may not ship.
package sharedtest

import (
	"os"
	"path/filepath"
	"testing"
)

// Path joins elem to the folder named by $NOCROSS_SHARED, and skips the test where that is unset.
func Path(t testing.TB, elem ...string) string {
	t.Helper()
	root := os.Getenv("NOCROSS_SHARED")
	if root == "" {
		t.Skip("set NOCROSS_SHARED to the folder that holds the benchmark files in data/")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}
