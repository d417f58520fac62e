package kit

import (
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// InputFlags are the flags that say how to read a table. The zero value reads with the defaults.
type InputFlags struct {
	opts               tsp.ReadOptions
	separator, decimal string
	metric, sheet      string
	array              string
	day                dayFlags
}

// Register adds the flags to cmd.
func (f *InputFlags) Register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.opts.X, "x-column", "", "a table's x `column`, by heading or number")
	flags.StringVar(&f.opts.Y, "y-column", "", "a table's y `column`")
	flags.StringVar(&f.opts.Lat, "lat-column", "", "a table's latitude `column`")
	flags.StringVar(&f.opts.Lon, "lon-column", "", "a table's longitude `column`")
	flags.StringVar(&f.opts.AxisOrder, "axis-order", "", "the `order` of degrees that no headings name: lat,lon or lon,lat")
	flags.StringVar(&f.opts.Name, "name-column", "", "the `column` that names a table's stops")
	flags.StringVar(&f.opts.SetColumn, "set-column", "", "visit one stop for each value in this `column`")
	flags.StringVar(&f.separator, "separator", "", "a table's separator: tab, space or a `character`")
	flags.StringVar(&f.decimal, "decimal", "", "the decimal `mark`: point or comma")
	flags.IntVar(&f.opts.SkipLines, "skip-lines", 0, "ignore the first `N` lines of a table")
	flags.StringVar(&f.sheet, "sheet", "", "a workbook's `sheet`, by name or number")
	flags.StringVar(&f.array, "array", "", "the `name` of the array to read from a .npz file")
	flags.StringVar(&f.metric, "metric", "", "a table's `distances`: euclidean, manhattan, maximum or great-circle")
	flags.StringVar(&f.opts.Costs, "costs", "", "the `form` of a table of costs: matrix, or a list of two-way or one-way pairs")
	flags.StringVar(&f.opts.CostColumn, "cost-column", "", "the `column` or JSON key that holds the costs")
	f.registerFleet(cmd)
	f.day.register(cmd, &f.opts.DayOptions)
	Complete(cmd, "metric", "euclidean", "manhattan", "maximum", "great-circle")
	Complete(cmd, "axis-order", "lat,lon", "lon,lat")
	Complete(cmd, "costs", "matrix", "two-way", "one-way")
	Complete(cmd, "separator", "comma", "semicolon", "tab", "space")
	Complete(cmd, "decimal", "point", "comma")
}

// Options returns the flags as options that refuse more than maxNodes nodes; 0 sets no limit of its own.
func (f *InputFlags) Options(maxNodes int) (tsp.ReadOptions, error) {
	opts := f.opts
	opts.MaxNodes = maxNodes
	var ok bool
	if opts.Separator, ok = character(f.separator); !ok {
		return opts, input.Errorf("--separator must be tab, space or one character, not %q", f.separator)
	}
	if opts.Decimal, ok = character(f.decimal); !ok || !strings.ContainsRune("\x00.,", opts.Decimal) {
		return opts, input.Errorf("--decimal must be point or comma, not %q", f.decimal)
	}
	opts.Metric = tsp.Metric(strings.ToUpper(strings.ReplaceAll(f.metric, "-", "_")))
	if !slices.Contains([]tsp.Metric{"", tsp.Euclidean, tsp.Manhattan, tsp.Maximum, tsp.GreatCircle}, opts.Metric) {
		return opts, input.Errorf("--metric must be euclidean, manhattan, maximum or great-circle, not %q", f.metric)
	}
	if err := f.checkFleet(); err != nil {
		return opts, err
	}
	return f.day.apply(opts)
}

func character(name string) (rune, bool) {
	switch strings.ToLower(name) {
	case "":
		return 0, true
	case "tab", `\t`:
		return '\t', true
	case "space":
		return ' ', true
	case "comma":
		return ',', true
	case "semicolon":
		return ';', true
	case "point", "dot":
		return '.', true
	}
	r, size := utf8.DecodeRuneInString(name)
	return r, size == len(name)
}

// Read reads the instance at path, where "-" is standard input, and prints its warnings.
func (f *InputFlags) Read(cmd *cobra.Command, path string, maxNodes int) (*tsp.Instance, error) {
	opts, err := f.Options(maxNodes)
	if err != nil {
		return nil, err
	}
	in, err := ReadFile(cmd, path, func(r io.Reader, name string) (*tsp.Instance, error) { return f.Parse(r, name, opts) })
	if err != nil {
		return nil, err
	}
	for _, warning := range in.Warnings() {
		Warnf(cmd, "%s: %s", DisplayName(path), warning)
	}
	return in, nil
}

// ReadFile passes the file at path, or standard input for "-", to parse.
// It returns on Ctrl-C, even from a read that would never end.
func ReadFile[T any](cmd *cobra.Command, path string, parse func(r io.Reader, name string) (T, error)) (T, error) {
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = openAndParse(cmd.InOrStdin(), path, parse)
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-cmd.Context().Done():
		var zero T
		return zero, cmd.Context().Err()
	}
}

func openAndParse[T any](stdin io.Reader, path string, parse func(io.Reader, string) (T, error)) (T, error) {
	if path == "-" {
		return parse(stdin, DisplayName(path))
	}
	f, err := os.Open(path)
	if err != nil {
		var zero T
		return zero, text.Fault(path, err)
	}
	defer f.Close()
	return parse(f, path)
}

// DisplayName is what messages call the file at path.
func DisplayName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}
