package tsp

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// ReadOptions limits what [Read] accepts, and settles what a table leaves open.
// The zero value works out everything that is not ambiguous.
type ReadOptions struct {
	// MaxNodes refuses a larger instance before it is stored. Default and most: 250,000
	// points, or a matrix of 10,000 nodes.
	MaxNodes int

	// X and Y, or Lat and Lon, and Name pick a table's columns, by heading or by number from 1.
	X, Y, Lat, Lon, Name string
	// Separator stands between the columns. A space means any run of white space.
	Separator rune
	// Decimal is the decimal mark, '.' or ','. The other one may then group thousands.
	Decimal rune
	// SkipLines is the number of lines to ignore at the top of a table.
	SkipLines int
}

// ReadFile reads the instance at path, with the default options.
func ReadFile(path string) (*Instance, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, text.Fault(path, err)
	}
	defer f.Close()
	return Read(f, path, ReadOptions{})
}

// Read reads a TSPLIB file or a table of coordinates, gzipped or not, of up to 256 MiB. The
// content tells which it is. The file's name is for errors, and for an instance that has none.
func Read(r io.Reader, name string, opts ReadOptions) (*Instance, error) {
	if opts.MaxNodes <= 0 || opts.MaxNodes > maxNodes {
		opts.MaxNodes = maxNodes
	}
	return text.Parse(r, name, func(s string) (*Instance, error) {
		if isTSPLIB(text.NewLines(s, name)) {
			return readTSPLIB(text.NewLines(s, name), opts)
		}
		return readTable(s, name, opts)
	})
}

// isTSPLIB looks near the top for keywords that no table would have for a title.
func isTSPLIB(lines *text.Lines) bool {
	var typed, sized bool
	for i := 0; i < 1000 && lines.Next(); i++ {
		switch key, _ := splitKeyword(lines.Text); key {
		case "EDGE_WEIGHT_TYPE", nodeCoordSection, edgeWeightSection, tourSection:
			return true
		case "TYPE", "NAME":
			typed = true
		case "DIMENSION":
			sized = true
		}
	}
	return typed && sized
}

func readTable(s, file string, opts ReadOptions) (*Instance, error) {
	t, err := coords.Read(s, file, coords.Options(opts))
	if err != nil {
		return nil, err
	}
	metric := Euclidean
	if t.Geographic {
		metric = GreatCircle
	}
	points, names := make([]Point, len(t.Stops)), make([]string, len(t.Stops))
	for i, stop := range t.Stops {
		points[i], names[i] = Point{stop.X, stop.Y}, stop.Name
		if err := metric.check(points[i]); err != nil {
			return nil, input.At(file, stop.Line, "%w", err)
		}
	}
	in, err := New(stem(file), metric, points)
	if err != nil {
		return nil, input.At(file, 0, "%w", err)
	}
	if t.Named {
		in.names = names
	}
	in.warnings = t.Warnings
	return in, nil
}

// stem strips a path of its folders and extension.
func stem(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(base, filepath.Ext(base))
}
