package costs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// maxListNodes is lower than the limit of a matrix, because a short list can name many stops.
const maxListNodes = 5000

// list says where in a table the pairs and their costs are.
type list struct {
	opts     Options
	rows     scanner // at the first pair
	header   row     // line 0 if there is none
	from, to int
	numeric  []int // the columns that may be the cost
	guessed  bool  // it might be a table of points too
}

// endColumns returns the columns of the two stops, by headings such as from and to, or origin_id
// and destination_id.
func endColumns(headings []string) (from, to int, ok bool) {
	columns := map[string]int{}
	for column, heading := range slices.Backward(headings) {
		columns[key(heading)] = column
	}
	find := func(word, noun string) (int, bool) {
		if column, ok := columns[word+noun]; ok {
			return column, true
		}
		column, ok := columns[noun+word]
		return column, ok
	}
	for _, words := range [][2]string{
		{"from", "to"}, {"origin", "destination"}, {"origin", "dest"}, {"orig", "dest"}, {"source", "target"}, {"source", "destination"},
		{"src", "dst"}, {"src", "dest"}, {"input", "target"}, {"start", "end"}, {"start", "destination"}, {"tail", "head"},
		{"von", "nach"}, {"start", "ziel"}, {"van", "naar"}, {"de", "à"}, {"de", "vers"}, {"origine", "destination"},
		{"origen", "destino"}, {"desde", "hasta"}, {"origem", "destino"}, {"origine", "destinazione"},
	} {
		for _, noun := range []string{"name", "", "id", "node", "stop", "city", "place", "location", "point", "index"} {
			if from, ok = find(words[0], noun); ok {
				if to, ok = find(words[1], noun); ok {
					return from, to, true
				}
			}
		}
	}
	return 0, 0, false
}

func findList(top sample, start scanner, opts Options) (list, bool) {
	first := slices.IndexFunc(top.rows, func(r row) bool { return len(r.cells) >= 3 && slices.ContainsFunc(r.cells, isNumber) })
	if opts.Form == Matrix || first < 0 {
		return list{}, false
	}
	l := list{opts: opts, to: 1}
	for i, r := range top.rows[:first] {
		if from, to, ok := endColumns(r.cells); ok && !isOfPoints(r.cells, from, to) {
			l.header, l.from, l.to, l.rows = r, from, to, start.from(top.rows[i+1].line)
			l.numeric = l.costColumns(top.rows[first:])
			return l, len(l.numeric) > 0
		}
	}
	// Rows above the first number are pairs too if they start with a stop, whatever their cost.
	isStop := func(name string) bool {
		return name != "" && slices.ContainsFunc(top.rows[first:], func(r row) bool { return r.cell(0) == name || r.cell(1) == name })
	}
	for first > 0 && len(top.rows[first-1].cells) > 1 && isStop(top.rows[first-1].cells[0]) {
		first--
	}
	if first > 0 && len(top.rows[first-1].cells) >= 3 {
		l.header = top.rows[first-1]
	}
	body := top.rows[first:]
	l.rows, l.numeric = start.from(body[0].line), l.costColumns(body)
	if opts.Form != "" {
		return l, len(l.numeric) > 0
	}
	l.guessed = isNumber(body[0].cells[0]) && isNumber(body[0].cells[1])
	return l, len(body[0].cells) <= 3 && len(l.header.cells) <= 3 && len(l.numeric) == 1 && !coords.NamesCoordinates(l.header.cells) && l.sharesStops(body)
}

// isOfPoints tells a table of points with opening hours from a list that also places its stops,
// under headings such as from_lat.
func isOfPoints(headings []string, from, to int) bool {
	others := slices.DeleteFunc(slices.Clone(headings), func(heading string) bool {
		return strings.HasPrefix(key(heading), key(headings[from])) || strings.HasPrefix(key(heading), key(headings[to]))
	})
	return coords.NamesCoordinates(others)
}

// costColumns returns the columns that mostly hold numbers, less those that are headed as ids or places.
func (l list) costColumns(body []row) (columns []int) {
	for column := range max(len(l.header.cells), len(body[0].cells), 3) {
		numbers, others := 0, 0
		for _, r := range body {
			if isNumber(r.cell(column)) {
				numbers++
			} else if !isCost(r.cell(column)) {
				others++
			}
		}
		heading := key(l.header.cell(column))
		describes := slices.ContainsFunc([]string{"id", "index", "lat", "lon", "lng", "latitude", "longitude"},
			func(word string) bool { return strings.HasSuffix(heading, word) })
		if column != l.from && column != l.to && numbers > others && !describes && (heading != "" || l.header.line == 0) {
			columns = append(columns, column)
		}
	}
	return columns
}

// sharesStops reports whether the first two columns draw on one set of stops, as no table of
// points does. Numbers must be whole and leave no gaps, as numbers of stops would.
func (l list) sharesStops(body []row) bool {
	var origins, all []string
	for _, r := range body {
		origins, all = append(origins, r.cell(0)), append(all, r.cell(0), r.cell(1))
	}
	distinct := func(cells []string) []string { return slices.Compact(slices.Sorted(slices.Values(cells))) }
	origins, all = distinct(origins), distinct(all)
	if !l.guessed {
		// Neither a blank column nor the commas of "1 , 2" are stops.
		isStop := func(cell string) bool { return strings.Trim(cell, ",;|") != "" }
		return isStop(body[0].cell(0)) && isStop(body[0].cell(1)) && len(all) <= len(body)+1 && len(body) >= 3 && !isNumber(body[0].cells[1])
	}
	highest := 0.0
	for _, cell := range all {
		x, ok := digits(cell)
		highest = max(highest, x)
		if !ok {
			return false
		}
	}
	return len(origins) < len(body) && len(all) >= 4 && highest <= float64(len(all))
}

func (l list) costColumn() (int, error) {
	choice := strings.TrimSpace(l.opts.Column)
	if choice == "" && len(l.numeric) == 1 {
		return l.numeric[0], nil
	}
	column := slices.IndexFunc(l.header.cells, func(heading string) bool { return choice != "" && strings.EqualFold(heading, choice) })
	if number, err := strconv.Atoi(choice); err == nil {
		column = number - 1
	}
	if column >= 0 && column != l.from && column != l.to && (column < len(l.header.cells) || slices.Contains(l.numeric, column)) {
		return column, nil
	}
	var choices []string
	for _, column := range l.numeric[:min(len(l.numeric), 20)] {
		choices = append(choices, text.Quote(cmp.Or(l.header.cell(column), strconv.Itoa(column+1))))
	}
	return 0, input.At(l.rows.file, l.header.line, "pass --cost-column with the column that holds the costs: %s", strings.Join(choices, " or "))
}

func (l list) read() (Table, error) {
	column, err := l.costColumn()
	if err != nil {
		return Table{}, err
	}
	p, err := newParser(l.rows, func(r row) []string { return []string{r.cell(column)} }, l.opts)
	if err != nil {
		return Table{}, err
	}
	n := network{parser: p, index: map[string]int32{}, limit: min(l.opts.MaxNodes, maxListNodes)}
	width := max(len(l.header.cells), slices.Max(l.numeric)+1)
	for r, ok := l.rows.next(); ok; r, ok = l.rows.next() {
		// A row of units has no stops and no number.
		if slices.Equal(r.cells, l.header.cells) || len(n.names) == 0 && r.cell(l.from)+r.cell(l.to) == "" && !isNumber(r.cell(column)) {
			continue
		}
		if len(r.cells) > width && (l.header.line > 0 || l.opts.Form == "") {
			return Table{}, input.At(p.file, r.line, "the row has %d cells where the list has %d: put quotes round a name or number that holds the separator %q",
				len(r.cells), width, l.rows.separator)
		}
		if err := n.add(r.cell(l.from), r.cell(l.to), r.cell(column), r.line); err != nil {
			return Table{}, err
		}
	}
	if l.guessed {
		p.warnf("the three columns were read as from, to and cost; if they hold points, pass --x-column and --y-column")
	}
	return n.table(l.opts.Form)
}
