package kit

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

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
	Warn(cmd, fmt.Sprintf(format, args...))
}

// Warn prints each of some warnings.
func Warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s\n", WithFlags(warning))
	}
}

// optionName matches a field of options, unless its package is named too: that is advice to a programmer.
var optionName = regexp.MustCompile(`(^|[ (])((?:Read|Import)?Options|Family)\.([A-Z]\w*)`)

var wordStart = regexp.MustCompile(`\B[A-Z][a-z]`)

// WithFlags rewrites a message of the library for the command's user: Options.TimeLimit becomes --time-limit.
func WithFlags(message string) string {
	return optionName.ReplaceAllStringFunc(message, func(match string) string {
		parts := optionName.FindStringSubmatch(match)
		if parts[2] == "ReadOptions" && slices.Contains([]string{"X", "Y", "Lat", "Lon", "Name"}, parts[3]) {
			parts[3] += "Column"
		}
		return parts[1] + "--" + strings.ToLower(wordStart.ReplaceAllString(parts[3], "-$0"))
	})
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
