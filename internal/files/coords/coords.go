// Package coords reads coordinates from CSV and its relatives, as people and spreadsheets save them.
//
// It samples the top of the file to find the separator, the headings and the columns, and then
// reads every row strictly. Whatever it has to guess comes back as a warning or an error.
package coords

import (
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Options has the fields for tables of tsp.ReadOptions, which documents them.
type Options struct {
	MaxNodes             int
	X, Y, Lat, Lon, Name string
	Separator            rune
	Decimal              rune
	SkipLines            int
	// MetricChosen says that the user has settled whether x and y are degrees.
	MetricChosen bool
}

// Table is the stops of a file, in its order.
type Table struct {
	Stops []Stop
	// Geographic says that X is a longitude and Y a latitude. Their ranges are not checked.
	Geographic bool
	// Named says that the stops have names other than their numbers from 1.
	Named bool
	// Other has a row for each stop, with the file's columns in their places. Those of the
	// coordinates are blank, heading and all. It is nil if the file has no others.
	Other    *Grid
	Warnings []string
}

// Stop is one row.
type Stop struct {
	Name string
	X, Y float64
	Line int
}

// Read parses s, which came from [text.Read].
func Read(s, file string, opts Options) (Table, error) {
	if err := opts.check(); err != nil {
		return Table{}, err
	}
	start := scanner{file: file, rest: s}
	for ; start.line < opts.SkipLines && start.rest != ""; start.line++ {
		_, start.rest, _ = strings.Cut(start.rest, "\n")
	}
	top, l, err := findTable(start, opts)
	if err != nil {
		return Table{}, err
	}
	r := newReader(top, l, opts, min(strings.Count(s, "\n")+1, len(s)/4))
	if err := r.readRows(); err != nil {
		return Table{}, err
	}
	t, err := r.table()
	if err != nil {
		return t, err
	}
	return t, r.refuseTotals()
}

// Column returns the cells under a heading near the top, or nil if there is no such heading.
// It stops after limit cells.
func Column(s, file, heading string, limit int) ([]text.Cell, error) {
	for _, separator := range "\t;," {
		scan := scanner{file: file, rest: s, separator: separator}
		var columns []int
		for i := 0; i < maxTitleRows && columns == nil; i++ {
			header, _ := scan.next()
			columns = pick(heading, header.cells)
		}
		if columns == nil {
			continue
		}
		cells := []text.Cell{}
		for r, ok := scan.next(); ok && len(cells) < limit; r, ok = scan.next() {
			if r.marker == "" {
				cells = append(cells, text.Cell{Text: r.cell(columns[0]), Line: r.line})
			}
		}
		return cells, scan.err
	}
	return nil, nil
}

func (o Options) check() error {
	planar, geographic := o.X+o.Y != "", o.Lat+o.Lon != ""
	switch {
	case planar && geographic, (o.X == "") != (o.Y == ""), (o.Lat == "") != (o.Lon == ""):
		return input.Errorf("the columns of the coordinates go in pairs: %s", columnFlags)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return input.Errorf("the decimal mark must be a point or a comma, not %q", o.Decimal)
	case !isSeparator(o.Separator):
		return input.Errorf("%q cannot separate columns", o.Separator)
	case o.SkipLines < 0:
		return input.Errorf("--skip-lines cannot be negative")
	}
	return nil
}

// chosen returns the columns that the user chose for the coordinates, if any.
func (o Options) chosen() (roles [2]role, choices [2]string, ok bool) {
	if o.Lat != "" {
		return [2]role{roleLon, roleLat}, [2]string{o.Lon, o.Lat}, true
	}
	return [2]role{roleX, roleY}, [2]string{o.X, o.Y}, o.X != ""
}

func (o Options) byNumber() bool {
	_, choices, _ := o.chosen()
	_, first := columnNumber(choices[0])
	_, second := columnNumber(choices[1])
	return first && second
}
