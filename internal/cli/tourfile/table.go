package tourfile

import (
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/workbook"
	"github.com/nocross-solver/nocross/tsp"
)

const distanceHeading = "distance_to_next"

// ownHeadings are the columns that every table of a tour starts with.
func ownHeadings(in *tsp.Instance) []string {
	headings := []string{"order", "node"}
	if in.Names() != nil {
		headings = append(headings, "name")
	}
	switch {
	case in.Geographic():
		headings = append(headings, "longitude", "latitude")
	case in.Heights() != nil:
		headings = append(headings, "x", "y", "z")
	case in.Coordinates() != nil:
		headings = append(headings, "x", "y")
	}
	return append(append(headings, distanceHeading), dayHeadings(in)...)
}

// column is one of the user's own, and the heading that it is written under.
type column struct {
	index   int
	heading string
}

// otherColumns returns the user's columns, less those that are blank, that the names repeat under
// the same heading, or that hold the order of an earlier tour. A heading that is taken gets a prefix.
func otherColumns(in *tsp.Instance) (columns []column) {
	headings := in.Columns()
	filled, differs := make([]bool, len(headings)), make([]bool, len(headings))
	for v := 0; v < in.Len() && headings != nil; v++ {
		for i, cell := range in.Cells(v) {
			filled[i], differs[i] = filled[i] || cell != "", differs[i] || in.Names() == nil || cell != in.Names()[v]
		}
	}
	taken := ownHeadings(in)
	solvedBefore := slices.Contains(headings, distanceHeading) && slices.Contains(headings, "node")
	for i, heading := range headings {
		switch {
		case heading == "" && !filled[i], !differs[i] && (heading == "" || strings.EqualFold(heading, "name")):
			continue
		case solvedBefore && slices.Contains([]string{"order", "node", distanceHeading, vehicleHeading, "distance_unit", "arrival", "wait", "departure", "time_unit"}, heading):
			continue
		case heading == "":
			heading = "column_" + strconv.Itoa(i+1)
		}
		for slices.ContainsFunc(taken, func(t string) bool { return strings.EqualFold(t, heading) }) {
			heading = "input_" + heading
		}
		columns, taken = append(columns, column{i, heading}), append(taken, heading)
	}
	return columns
}

// rows lists the headings and each stop once, so that the file serves again as an instance and as a tour.
func (r Route) rows() iter.Seq[[]string] {
	in := r.Instance
	return func(yield func([]string) bool) {
		headings, others, places := ownHeadings(in), otherColumns(in), in.Coordinates()
		for _, c := range others {
			headings = append(headings, c.heading)
		}
		for i, more := 0, yield(headings); more && i < len(r.Tour); i++ {
			v := r.Tour[i]
			row := append(make([]string, 0, len(headings)), strconv.Itoa(i+1), strconv.Itoa(v+1))
			if in.Names() != nil {
				row = append(row, r.name(v))
			}
			if places != nil {
				row = append(row, exact(places[v].X), exact(places[v].Y))
			}
			if in.Heights() != nil {
				row = append(row, exact(in.Heights()[v]))
			}
			row = append(row, "")
			if i < len(r.Legs) {
				row[len(row)-1] = exact(in.Distance(v, r.Legs[i].B))
			}
			for _, f := range r.dayFields(i) {
				row = append(row, f.Text)
			}
			cells := in.Cells(v)
			for _, c := range others {
				row = append(row, cells[c.index])
			}
			more = yield(row)
		}
	}
}

func (r Route) writeCSV(w io.Writer) error { return r.writeText(csvfile.NewWriter(w)) }

func (r Route) writeTSV(w io.Writer) error { return r.writeText(csvfile.NewTabWriter(w)) }

func (r Route) writeText(out csvfile.Writer) error {
	for row := range r.rows() {
		if err := out.Row(row...); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (r Route) writeWorkbook(w io.Writer) error {
	own := ownHeadings(r.Instance)
	words := []string{"name", "distance_unit", "time_unit"}
	if r.Face.Clock {
		words = append(words, "arrival", "departure")
	}
	return workbook.Write(w, slices.Collect(r.rows()), func(column int) bool { return column < len(own) && !slices.Contains(words, own[column]) })
}
