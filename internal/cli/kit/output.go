package kit

import (
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
)

// PrintJSON writes v as one line of JSON.
func PrintJSON(w io.Writer, v any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

// Warnf prints a warning on standard error.
func Warnf(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s\n", fmt.Sprintf(format, args...))
}

// CheckOutput refuses, ahead of long work, a file that could not be written after it.
// Empty paths are passed over.
func CheckOutput(paths ...string) error {
	for _, path := range paths {
		if path == "" {
			continue
		}
		if err := atomicfile.Check(path); err != nil {
			return input.Errorf("%w", err)
		}
	}
	return nil
}

// SameFile reports whether two paths lead to one file, so that an output can be kept off an input.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
