package tsp

import (
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// ReadTour reads a tour of the instance, and checks that it visits every node or set once. It takes a
// TSPLIB .tour file, Concorde's .sol (a count, then the nodes from 0) or CVRPLIB's, a bare list of nodes,
// a table with a column "node", JSON with a key "tour", and GPX, KML or GeoJSON with the
// instance's own places. The file's name is for errors.
func (in *Instance) ReadTour(r io.Reader, name string) (Tour, error) {
	// Room for a count and a closing repeat, and one more to show that there are too many.
	limit := in.n + 3
	if in.variant.fleet != nil {
		limit += in.n
	}
	return tourReader{in: in, file: name, limit: limit}.read(r)
}

func (t tourReader) read(r io.Reader) (Tour, error) {
	unpacked, ok := r.(grid.Reader)
	switch {
	case !ok:
		return text.Parse(r, t.file, t.fromText)
	case unpacked.Keyed:
		return t.fromMap(unpacked.Grid)
	}
	s, err := unpacked.Text()
	if err != nil {
		return nil, err
	}
	return t.fromText(s)
}

// fromText works on a copy of the reader, since a long file is parsed twice.
func (t tourReader) fromText(s string) (Tour, error) {
	switch _, tour, solved := pointline.Cut(s); {
	case isMap(s):
		g, err := records.Read(s, t.file, records.Options{MaxNodes: t.limit})
		if err != nil {
			return nil, err
		}
		return t.fromMap(g)
	case strings.HasPrefix(strings.TrimSpace(s), "{"):
		return t.fromJSON(s)
	case t.in.variant.fleet != nil && isPlanText(text.NewLines(s, t.file)):
		return t.fromRoutes(text.NewLines(s, t.file))
	case isTSPLIB(text.NewLines(s, t.file)):
		return t.fromTSPLIB(text.NewLines(s, t.file))
	case solved && pointline.Recognise(s):
		return t.fromList(text.NewLines(tour, t.file))
	}
	g := grid.Split(s, t.file, 0, 0)
	for _, r := range g.Top[:min(len(g.Top), 100)] {
		if columns := heading.Pick("node", r.Cells); columns != nil && (r.Marker == "" || !g.Spaced()) {
			return t.fromColumn(g, r.Index+1, columns[0])
		}
	}
	return t.fromList(text.NewLines(s, t.file))
}

func (t *tourReader) fromColumn(g *grid.Grid, first, column int) (Tour, error) {
	for r, err := range g.From(first).Rows {
		if err == nil && r.Marker == "" {
			err = t.add(text.Cell{Text: r.Cell(column), Line: r.Line})
		}
		if err != nil {
			return nil, err
		}
	}
	return t.resolve(t.countedFrom(1))
}

// tourReader gathers a file's numbers, and then turns them into nodes.
type tourReader struct {
	in      *Instance
	file    string
	limit   int
	changed bool // the tour is of an earlier instance, and a node that is gone becomes -1
	numbers []numbered
}

// anyLength reports whether the instance leaves open how many stops the tour has.
func (t *tourReader) anyLength() bool {
	return t.changed || t.in.variant.prizes != nil || t.in.variant.fleet != nil
}

func (t *tourReader) add(cell text.Cell) error {
	value, ok := parseWhole(cell.Text)
	if !ok || value > math.MaxInt32 {
		return input.At(t.file, cell.Line, "%s is not a node number", text.Quote(cell.Text))
	}
	// TSPLIB ends each tour with -1, and the section with another.
	if n := len(t.numbers); n > 1 && t.numbers[n-1].value == -1 && value != -1 {
		return text.PastLimit(input.At(t.file, cell.Line, "a second tour starts here, after the -1 that ends the first: keep only one"))
	}
	if len(t.numbers) == t.limit {
		return text.PastLimit(input.At(t.file, cell.Line, "the tour has more than the instance's %d nodes", t.in.n))
	}
	t.numbers = append(t.numbers, numbered{int(value), cell.Line})
	return nil
}

func (t *tourReader) addLine(lines *text.Lines) error {
	isGap := func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;[]", c) }
	for field := range strings.FieldsFuncSeq(lines.Text, isGap) {
		if err := t.add(text.Cell{Text: field, Line: lines.Number}); err != nil {
			return err
		}
	}
	return nil
}

func (t *tourReader) dropTerminators() {
	for len(t.numbers) > 0 && t.numbers[len(t.numbers)-1].value == -1 {
		t.numbers = t.numbers[:len(t.numbers)-1]
	}
}

func (t *tourReader) fromTSPLIB(lines *text.Lines) (Tour, error) {
	for lines.Next() {
		switch key, value := splitKeyword(lines.Text); key {
		case "DIMENSION":
			if n, err := strconv.Atoi(firstWord(value)); err != nil || n != t.in.n && n != t.in.visits() && !t.anyLength() {
				return nil, lines.Errorf("DIMENSION is %s, but the instance has %d nodes", text.Quote(value), t.in.n)
			}
		case tourSection, sequenceSection:
			lines.Text = value
			for more := true; more; more = lines.NextIf(isData) {
				if err := t.addLine(lines); err != nil {
					return nil, err
				}
			}
			t.dropTerminators()
			return t.resolve(t.in.nodesByID())
		}
	}
	return nil, input.At(t.file, 0, "%s is missing: this is not a tour", tourSection)
}

// fromList tells the forms apart by what no list from 1 can hold: a 0, and a count besides the nodes.
func (t *tourReader) fromList(lines *text.Lines) (Tour, error) {
	for lines.Next() && !strings.EqualFold(lines.Text, "EOF") {
		if err := t.addLine(lines); err != nil {
			return nil, err
		}
	}
	t.dropTerminators()
	fromZero := slices.ContainsFunc(t.numbers, func(x numbered) bool { return x.value == 0 })
	isSol := strings.HasSuffix(strings.ToLower(t.file), ".sol") && (fromZero || len(t.numbers) <= t.in.visits())
	count := t.in.visits()
	if t.anyLength() {
		count = len(t.numbers) - 1
		isSol = isSol && count > 0 && t.numbers[0].value == count
	}
	switch {
	case len(t.numbers) == 0:
		return nil, input.At(t.file, 0, "the file holds no tour")
	case isSol && t.numbers[0].value != count:
		return nil, input.At(t.file, t.numbers[0].line, "the count is %d, but the instance has %d nodes", t.numbers[0].value, count)
	case isSol || fromZero && t.numbers[0].value == count && len(t.numbers) > t.in.visits():
		t.numbers = t.numbers[1:]
		return t.resolve(t.countedFrom(0))
	case fromZero:
		return t.resolve(t.countedFrom(0))
	}
	return t.resolve(t.countedFrom(1))
}

func (t *tourReader) countedFrom(first int) map[int]int {
	nodes := make(map[int]int, t.in.n)
	for v := range t.in.n {
		nodes[first+v] = v
	}
	return nodes
}

// resolve uses up nodes, which maps the file's numbers to nodes.
func (t *tourReader) resolve(nodes map[int]int) (Tour, error) {
	numbers := t.numbers
	if n := len(numbers) - 1; (n == t.in.visits() || n > 0 && t.anyLength()) && numbers[0].value == numbers[n].value {
		numbers = numbers[:n] // the return to the start
	}
	tour := make(Tour, 0, len(numbers))
	for i, x := range numbers {
		v, ok := nodes[x.value]
		switch {
		case ok:
		case i > 0 && x.value == numbers[0].value && t.in.variant.fleet != nil:
			v = tour[0]
		case slices.ContainsFunc(numbers[:i], func(y numbered) bool { return y.value == x.value }):
			return nil, input.At(t.file, x.line, "the tour visits node %d twice", x.value)
		case t.changed:
			v = -1
		default:
			return nil, input.At(t.file, x.line, "the tour visits node %d, which is not among the instance's %d nodes", x.value, t.in.n)
		}
		delete(nodes, x.value)
		tour = append(tour, v)
	}
	if t.changed {
		return tour, nil
	}
	if t.in.variant.sets != nil || t.anyLength() {
		if _, err := t.in.TourCost(tour); err != nil {
			return nil, input.At(t.file, 0, "%w", err)
		}
	} else if len(nodes) > 0 {
		return nil, input.At(t.file, 0, "the tour visits %d of the %d nodes: node %d is missing",
			len(tour), t.in.n, slices.Min(slices.Collect(maps.Keys(nodes))))
	}
	return tour, nil
}
