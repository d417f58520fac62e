package tsp

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// nodeRow is one line of a section of coordinates.
type nodeRow struct {
	id     int
	point  Point
	height float64
}

func (r *tsplibReader) readNodes(section string) ([]nodeRow, error) {
	axes := 2
	if section == nodeCoordSection && r.metric.inSpace() {
		axes = 3
	}
	room := min(r.n, r.Remaining()/len("1 0 0\n")+1)
	rows, coordinates := make([]nodeRow, 0, room), make([]text.Cell, 0, axes*room) // a cell for each axis of each row
	var lineOf map[int]int                                                         // not needed while the numbers rise
	for r.NextIf(isData) {
		if len(rows) == r.n {
			return nil, text.PastLimit(r.Errorf("%s has more rows than DIMENSION, which is %d", section, r.n))
		}
		id, fields, err := r.splitNode(axes)
		if err != nil {
			return nil, err
		}
		if lineOf == nil && len(rows) > 0 && id <= rows[len(rows)-1].id {
			lineOf = make(map[int]int, room)
			for i, row := range rows {
				lineOf[row.id] = coordinates[axes*i].Line
			}
		}
		if first := lineOf[id]; first > 0 {
			return nil, r.Errorf("node %d is repeated: it was already given on line %d", id, first)
		} else if lineOf != nil {
			lineOf[id] = r.Number
		}
		rows = append(rows, nodeRow{id: id})
		for _, field := range fields {
			coordinates = append(coordinates, text.Cell{Text: field, Line: r.Number})
		}
	}
	if len(rows) < r.n {
		r.Next()
		return nil, r.Errorf("%s ends here after %d rows, but DIMENSION is %d", section, len(rows), r.n)
	}
	return rows, r.parsePoints(rows, coordinates)
}

func (r *tsplibReader) splitNode(axes int) (id int, coordinates []string, err error) {
	fields := make([]string, 0, 5)
	for field := range strings.FieldsFuncSeq(r.Text, func(c rune) bool { return c == ';' || unicode.IsSpace(c) }) {
		if field[0] == '#' || len(fields) == cap(fields) {
			break
		}
		fields = append(fields, strings.TrimSuffix(field, ","))
	}
	if len(fields) == 1 {
		fields = strings.SplitN(fields[0], ",", 5)
	}
	if len(fields) != 1+axes {
		return 0, nil, r.Errorf("expected a node number and %s coordinates, separated by spaces, but found %s",
			[...]string{2: "two", 3: "three"}[axes], text.Quote(r.Text))
	}
	if id, err = strconv.Atoi(fields[0]); err != nil || id < 0 {
		return 0, nil, r.Errorf("%s is not a node number", text.Quote(fields[0]))
	}
	return id, fields[1:], nil
}

func (r *tsplibReader) parsePoints(rows []nodeRow, coordinates []text.Cell) (err error) {
	mark := cmp.Or(r.opts.Decimal, '.')
	if r.opts.Decimal == 0 && slices.ContainsFunc(coordinates, func(c text.Cell) bool { return strings.Contains(c.Text, ",") }) {
		if mark, _, err = text.DecimalMark(r.File, coordinates, text.Number, 0, 0); err != nil {
			return err
		}
	}
	axes := len(coordinates) / len(rows)
	for i := range rows {
		var xyz [3]float64
		for axis, cell := range coordinates[axes*i:][:axes] {
			if xyz[axis], err = cell.Parse(r.File, "coordinate", text.Number, mark); err != nil {
				return err
			}
		}
		rows[i].point, rows[i].height = Point{xyz[0], xyz[1]}, xyz[2]
		if err := cmp.Or(r.metric.check(rows[i].point), r.metric.check(Point{X: xyz[2]})); err != nil {
			return input.At(r.File, coordinates[axes*i].Line, "%w", err)
		}
	}
	return nil
}

func pointsOf(rows []nodeRow) []Point {
	var points []Point
	for _, row := range rows {
		points = append(points, row.point)
	}
	return points
}

func (r *tsplibReader) heightsOf(rows []nodeRow) []float64 {
	if !r.metric.inSpace() {
		return nil
	}
	heights := make([]float64, len(rows))
	for i, row := range rows {
		heights[i] = row.height
	}
	return heights
}

// keepIDs remembers the file's node numbers where they differ from the positions of its rows.
func (in *Instance) keepIDs(rows []nodeRow) {
	plain := true
	for i, row := range rows {
		plain = plain && row.id == i+1
	}
	if plain {
		return
	}
	for _, row := range rows {
		in.ids, in.names = append(in.ids, row.id), append(in.names, strconv.Itoa(row.id))
	}
}

// nodesByID inverts id.
func (in *Instance) nodesByID() map[int]int {
	nodes := make(map[int]int, in.n)
	for v := range in.n {
		nodes[in.id(v)] = v
	}
	return nodes
}

func (r *tsplibReader) readFixedEdges() error {
	for r.NextIf(isData) {
		for field := range strings.FieldsSeq(r.Text) {
			id, err := strconv.Atoi(field)
			switch {
			case err != nil:
				return r.Errorf("%s is not a node number", text.Quote(field))
			case id == -1 && len(r.fixed)%2 == 0:
				continue
			case len(r.fixed) == 4*r.n+4:
				return r.Errorf("there are far more fixed edges than a tour of %d nodes has", r.n)
			}
			r.fixed = append(r.fixed, numbered{id, r.Number})
		}
	}
	if len(r.fixed)%2 != 0 {
		return r.Errorf("a fixed edge needs two nodes")
	}
	return nil
}

func (r *tsplibReader) fixEdges(in *Instance) error {
	if len(r.fixed) == 0 {
		return nil
	}
	nodes, seen := in.nodesByID(), map[Edge]bool{}
	for ends := range slices.Chunk(r.fixed, 2) {
		for _, end := range ends {
			if _, ok := nodes[end.value]; !ok {
				return input.At(r.File, end.line, "a fixed edge ends at node %d, which the file does not have", end.value)
			}
		}
		a, b := nodes[ends[0].value], nodes[ends[1].value]
		if a == b {
			return input.At(r.File, ends[0].line, "a fixed edge joins node %d to itself", ends[0].value)
		}
		if !in.directed {
			a, b = min(a, b), max(a, b)
		}
		if e := (Edge{a, b}); !seen[e] {
			seen[e] = true
			in.fixed = append(in.fixed, e)
		}
	}
	return nil
}
