package tsp

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// InputError is a fault in a file or a value that the user can mend. Find it with [errors.As].
// Its field File names the file, if one is at fault, Line counts from 1 and is 0 where no one
// line is to blame, and Err is the cause.
type InputError = input.Error

// ReadOptions limits what [Read] accepts, and settles what a table leaves open.
// The zero value works out everything that is not ambiguous.
type ReadOptions struct {
	// MaxNodes refuses a larger instance before it is stored. Default and most: a million
	// points, or a matrix of 10,000 nodes.
	MaxNodes int

	// X and Y, or Lat and Lon, and Name pick a table's columns, by heading or by number from 1.
	X, Y, Lat, Lon, Name string
	// AxisOrder is "lat,lon" or "lon,lat". It says that pairs in one cell, or two columns with no
	// headings, are degrees in that order.
	AxisOrder string
	// Separator stands between the columns. A space means any run of white space.
	Separator rune
	// Decimal is the decimal mark, '.' or ','. The other one may then group thousands.
	Decimal rune
	// SkipLines is the number of lines to ignore at the top of a table.
	SkipLines int

	// Metric gives a table of points the distances [Euclidean], [Manhattan], [Maximum] or
	// [GreatCircle]. Default: GreatCircle for latitudes and longitudes, and else Euclidean.
	Metric Metric
	// Costs says that a table holds costs and not points: a "matrix", or a list of from, to and
	// cost whose pairs are "one-way", or "two-way" unless the way back is listed too.
	Costs string
	// CostColumn picks a list's column of costs, or among the matrices of a JSON file.
	CostColumn string

	// SetColumn picks a table's column, by heading or number, whose equal cells make the stops one set.
	SetColumn string

	DayOptions
	FleetOptions

	// unplaced lets a table have no coordinates. Its instance then has no costs yet.
	unplaced bool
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

// Read reads a TSPLIB file, a table of coordinates or costs, GPX, KML, GeoJSON or a JSON list of
// points, gzipped or not, of up to 256 MiB. The content tells which it is. The file's name is for
// errors, and for an instance that has none.
func Read(r io.Reader, name string, opts ReadOptions) (*Instance, error) {
	if opts.MaxNodes <= 0 || opts.MaxNodes > maxNodes {
		opts.MaxNodes = maxNodes
	}
	opts.unplaced = opts.unplaced || opts.Travel != nil
	if unpacked, ok := r.(grid.Reader); ok {
		s := source{file: name, opts: opts}
		return s.finish(s.readUnpacked(unpacked.Grid))
	}
	return text.Parse(r, name, func(content string) (*Instance, error) {
		s := source{text: content, file: name, opts: opts}
		return s.finish(s.read())
	})
}

// finish applies the options that serve an instance of any format.
func (s source) finish(in *Instance, err error) (*Instance, error) {
	if err != nil {
		return nil, err
	}
	in, err = in.measure(s.opts.Metric, s.file)
	if err == nil && s.opts.SetColumn != "" {
		in, err = in.groupBy(s.opts.SetColumn, s.file)
	}
	if err == nil {
		in, err = s.readFleet(in)
	}
	if err != nil {
		return nil, err
	}
	return s.readDay(in)
}

// stem strips a path of its folders and extension.
func stem(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(base, filepath.Ext(base))
}
