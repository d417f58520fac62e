package instances

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/npy"
	"github.com/nocross-solver/nocross/tsp"
)

// maxMatrixNodes is the limit that package tsp sets for a matrix in a text.
const maxMatrixNodes = 10_000

// arrays yields the instances of a .npy or .npz file.
func (rd Reader) arrays(r io.Reader, file string, yield func(Entry) bool) {
	arrays, err := npy.Open(r)
	if err == nil {
		arrays, err = rd.choose(arrays)
	}
	if err != nil {
		yield(Entry{File: file, Alone: true, Err: text.Fault(file, err)})
		return
	}
	e := Entry{File: file, Alone: len(arrays) == 1 && (len(arrays[0].Shape) == 2 || arrays[0].Shape[0] == 1)}
	for _, array := range arrays {
		for rows, err := range array.Tables() {
			if !e.Alone {
				e.Line.Line++
			}
			e.Instance, e.Err = nil, nil
			if err == nil {
				e.Instance, err = rd.FromRows(e.Name(), rows, nil)
			}
			if err != nil {
				e.Err = input.At(file, e.Line.Line, "%w", err)
			}
			if !yield(e) {
				return
			}
		}
	}
}

// choose returns the arrays that hold the instances: the one that is named, or all of those that
// numpy.savez has numbered, or else the only one whose shape fits.
func (rd Reader) choose(arrays []npy.Array) ([]npy.Array, error) {
	chosen := slices.Clone(arrays)
	named := func(a npy.Array) bool { return a.Name != "" && !strings.HasPrefix(a.Name, "arr_") }
	switch {
	case rd.Array != "":
		chosen = slices.DeleteFunc(chosen, func(a npy.Array) bool { return a.Name != rd.Array && a.Name != "" })
		if len(chosen) == 0 {
			return nil, fmt.Errorf("no array is named %s: there are %s", text.Quote(rd.Array), list(arrays))
		}
	case len(arrays) > 1 && slices.ContainsFunc(arrays, named):
		chosen = slices.DeleteFunc(chosen, func(a npy.Array) bool { return a.Check() != nil || !holdsInstances(a.Shape) })
		if len(chosen) > 1 {
			return nil, fmt.Errorf("pass --array to choose among %s", list(chosen))
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no array holds points or a matrix: there are %s", list(arrays))
	}
	for _, a := range chosen {
		if err := rd.check(a); err != nil {
			return nil, err
		}
	}
	return chosen, nil
}

func list(arrays []npy.Array) string {
	const most = 10
	var names []string
	for _, a := range arrays[:min(len(arrays), most)] {
		names = append(names, a.String())
	}
	if len(arrays) > most {
		names = append(names, "more")
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

func holdsInstances(shape []int) bool {
	if len(shape) < 2 || len(shape) > 3 || slices.Min(shape) < 1 {
		return false
	}
	height, width := shape[len(shape)-2], shape[len(shape)-1]
	return width == 2 || width == height
}

func (rd Reader) check(a npy.Array) error {
	if err := a.Check(); err != nil {
		return err
	}
	if !holdsInstances(a.Shape) {
		return fmt.Errorf("the array %s has none of the shapes (n, 2) for points, (n, n) for costs, and (count, n, 2) or (count, n, n) for a batch", a)
	}
	return rd.checkSize(a.Shape[len(a.Shape)-2], a.Shape[len(a.Shape)-1])
}

func (rd Reader) checkSize(height, width int) error {
	limit := rd.maxNodes()
	if width > 2 {
		limit = min(limit, maxMatrixNodes)
	}
	if height > limit {
		return fmt.Errorf("the array has %d nodes, more than the limit of %d", height, limit)
	}
	return nil
}

// FromRows makes an instance of an array: points if it has two columns, unless the options say
// that it is a matrix, and otherwise costs. Rows must be of one length. Demands may be nil.
func (rd Reader) FromRows(name string, rows [][]float64, demands []float64) (*tsp.Instance, error) {
	fleet := tsp.Fleet{Vehicles: rd.Options.Vehicles, Capacity: rd.Options.Capacity, Demands: demands}
	if demands != nil && fleet.Capacity == 0 {
		return nil, errors.New("demands need a capacity, the most that one vehicle carries")
	}
	rd.Options.Vehicles, rd.Options.Capacity = 0, 0
	in, err := rd.fromRows(name, rows)
	if err != nil || fleet.Vehicles == 0 && fleet.Capacity == 0 {
		return in, err
	}
	return in.WithFleet(fleet)
}

func (rd Reader) fromRows(name string, rows [][]float64) (*tsp.Instance, error) {
	o := rd.Options
	if len(rows) > 0 && len(rows[0]) == 2 && (o.AxisOrder == "lat,lon" || o.AxisOrder == "lon,lat") {
		rd.Options.AxisOrder, o.Metric = "", cmp.Or(o.Metric, tsp.GreatCircle)
	}
	if len(rows) == 0 {
		return nil, errors.New("an instance needs at least one node")
	}
	if err := cmp.Or(rd.checkNoColumns("an array"), rd.checkSize(len(rows), len(rows[0]))); err != nil {
		return nil, err
	}
	if len(rows[0]) != 2 || o.Costs != "" {
		return rd.withDay(tsp.FromDistances(name, rows))
	}
	points := make([]tsp.Point, len(rows))
	for i, row := range rows {
		points[i] = tsp.Point{X: row[0], Y: row[1]}
		if o.AxisOrder == "lat,lon" {
			points[i] = tsp.Point{X: row[1], Y: row[0]}
		}
	}
	return rd.withDay(tsp.New(name, cmp.Or(o.Metric, tsp.Euclidean), points))
}
