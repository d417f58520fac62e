package costs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// maxListNodes is lower than the limit of a matrix, because a short list can name many stops.
const maxListNodes = 5000

// list says where in a grid the pairs and their costs are.
type list struct {
	source
	header   grid.Row // with no cells if there is none
	first    int      // the index of the first pair
	from, to int
	numeric  []int  // the columns that may be the cost
	doubt    string // why it might be a table of points too
}

func (s source) findList() Reading {
	first := slices.IndexFunc(s.top(), func(r grid.Row) bool { return len(r.Cells) >= 3 && r.Has(isAmount) })
	if s.opts.Form == Matrix || first < 0 {
		return Reading{}
	}
	l := list{source: s, to: 1}
	evidence := l.findByHeadings(first)
	if l.header.Cells == nil && s.Content == grid.Unstated {
		evidence = l.findByShape(first)
	}
	if len(l.numeric) == 0 {
		return Reading{}
	} else if s.opts.Form != "" {
		evidence, l.doubt = Sure, ""
	}
	return Reading{evidence, TwoWay, l.read}
}

// findByHeadings doubts headings such as from and to where each row also has a place: they may be a stop's opening hours.
func (l *list) findByHeadings(first int) Evidence {
	for _, r := range l.top()[:first] {
		from, to, ok := heading.FindEnds(r.Cells)
		if !ok {
			continue
		}
		l.header, l.from, l.to, l.first = r, from, to, r.Index+1
		l.numeric = l.costColumns(l.top()[first:])
		others := slices.DeleteFunc(slices.Clone(r.Cells), l.describesEnd)
		holdsPairs := func(h string) bool {
			_, _, both := heading.BothAxes(h)
			return both || heading.Both.In(h) && cell.IsPair(l.Top[first].Cell(slices.Index(r.Cells, h)))
		}
		if l.Content == grid.Unstated && heading.FindAxes(others) == nil && !slices.ContainsFunc(others, holdsPairs) {
			return Sure
		}
		l.doubt = "the rows were read as ways from " + text.Quote(r.Cells[from]) + " to " + text.Quote(r.Cells[to])
		c := l.count(l.Top[first:])
		hours := isAmount(l.Top[first].Cell(from)) && l.Whole && 2*c.pairs < c.stops*(c.stops-1)
		if c.origins < c.pairs && c.pairs >= c.stops-1 && 2*c.pairs >= len(l.Top[first:]) && !hours {
			return Ends
		}
		break
	}
	return None
}

// describesEnd picks out headings such as from_lat.
func (l *list) describesEnd(h string) bool {
	key := heading.Key(h)
	return strings.HasPrefix(key, heading.Key(l.header.Cells[l.from])) || strings.HasPrefix(key, heading.Key(l.header.Cells[l.to]))
}

// findByShape looks for three columns, of which the first two draw on one set of stops as in no table of points.
func (l *list) findByShape(first int) Evidence {
	// Rows above the first number are pairs too if they start with a stop, whatever their cost.
	isStop := func(name string) bool {
		return name != "" && slices.ContainsFunc(l.top()[first:], func(r grid.Row) bool { return r.Cell(0) == name || r.Cell(1) == name })
	}
	for first > 0 && len(l.top()[first-1].Cells) > 1 && isStop(l.top()[first-1].Cells[0]) {
		first--
	}
	if first > 0 && len(l.top()[first-1].Cells) >= 3 {
		l.header = l.top()[first-1]
	}
	body, c := l.top()[first:], l.count(l.Top[first:])
	l.first, l.numeric = body[0].Index, l.costColumns(body)
	from, to, rows := body[0].Cell(0), body[0].Cell(1), len(l.Top[first:])
	switch {
	case len(body[0].Cells) > 3 || len(l.header.Cells) > 3 || len(l.numeric) != 1 || heading.FindAxes(l.header.Cells) != nil:
	case !cell.IsNumber(to):
		if from != "" && to != "" && rows >= 3 && c.stops <= rows+1 {
			return Shape
		}
	// Numbers of stops leave no gaps, or else every pair of them is there.
	case c.numbered && !c.loops && c.origins < rows && c.stops >= 4 && (c.highest <= c.stops || 2*c.pairs >= c.stops*(c.stops-1)):
		l.doubt = "the three columns were read as from, to and cost"
		return Shape
	}
	return None
}

// census counts what is distinct in the rows of a list.
type census struct {
	origins, stops, pairs int
	numbered              bool // every stop is a whole number
	highest               int
	loops                 bool // the way from some stop to itself has a cost that others exceed
}

func (l *list) count(rows []grid.Row) census {
	origins, stops, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	c, loop, dearest := census{numbered: true}, 0.0, 0.0
	for _, r := range rows {
		from, to := r.Cell(l.from), r.Cell(l.to)
		origins[from], stops[from], stops[to], pairs[[2]string{from, to}] = true, true, true, true
		cost, _ := cell.Rough(cell.Quantity, r.Cell(2))
		if dearest = max(dearest, cost); from == to && cost > 0 {
			loop = min(cmp.Or(loop, cost), cost)
		}
	}
	for stop := range stops {
		number, ok := cell.Count(stop)
		c.numbered, c.highest = c.numbered && ok, max(c.highest, number)
	}
	c.origins, c.stops, c.pairs, c.loops = len(origins), len(stops), len(pairs), 0 < loop && loop < dearest
	return c
}

// costColumns returns the columns that mostly hold numbers, or with none those of amounts and times,
// less those that are headed as ids or places.
func (l *list) costColumns(body []grid.Row) (columns []int) {
	for _, test := range []func(string) bool{cell.IsNumber, isAmount} {
		for column := range max(len(l.header.Cells), len(body[0].Cells), 3) {
			balance := 0
			for _, r := range body {
				if test(r.Cell(column)) {
					balance++
				} else if !isCost(r.Cell(column)) {
					balance--
				}
			}
			key := heading.Key(l.header.Cell(column))
			describes := key == "x" || key == "y" || key == "" && l.header.Cells != nil ||
				slices.ContainsFunc([]string{"id", "index", "seq", "lat", "lon", "lng", "latitude", "longitude"}, func(word string) bool { return strings.HasSuffix(key, word) })
			if column != l.from && column != l.to && balance > 0 && !describes {
				columns = append(columns, column)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns
}

func (l *list) costColumn() (int, error) {
	if l.opts.Column == "" && len(l.numeric) == 1 {
		return l.numeric[0], nil
	}
	for _, column := range heading.Pick(l.opts.Column, l.header.Cells) {
		if l.opts.Column != "" && column != l.from && column != l.to && (column < len(l.header.Cells) || slices.Contains(l.numeric, column)) {
			return column, nil
		}
	}
	var choices []string
	for _, column := range l.numeric[:min(len(l.numeric), 20)] {
		choices = append(choices, text.Quote(cmp.Or(l.header.Cell(column), strconv.Itoa(column+1))))
	}
	return 0, l.Errorf(l.header.Line, "pass ReadOptions.CostColumn with the column that holds the costs: %s", strings.Join(choices, " or "))
}

func (l *list) read() (Table, error) {
	l.Grid = l.From(l.first)
	column, err := l.costColumn()
	if err != nil {
		return Table{}, err
	}
	p, err := l.newParser(func(r grid.Row) []string { return []string{r.Cell(column)} })
	if err != nil {
		return Table{}, err
	}
	for other, c := range l.Top[len(l.Top)-1].Cells {
		if _, unit, ok := cell.Amount(c, p.mark); ok && !unit.Clock && l.opts.Column == "" && !slices.Contains([]int{l.from, l.to, column}, other) {
			p.Warnf(0, "the costs are column %d; for those such as %s, pass ReadOptions.CostColumn %d", column+1, text.Quote(c), other+1)
		}
	}
	p.units.Unit = cell.UnitIn(heading.Tokens(heading.Unbracket(l.header.Cell(column))))
	n := network{parser: p, index: map[string]int32{}}
	width := max(len(l.header.Cells), slices.Max(l.numeric)+1)
	err = l.each(func(r grid.Row) error {
		units := len(n.names) == 0 && strings.Trim(r.Cell(l.from)+r.Cell(l.to), "-") == "" && !isAmount(r.Cell(column))
		switch {
		case units || slices.Equal(r.Cells, l.header.Cells):
			return nil
		case len(r.Cells) > width && l.Separator != 0 && (l.header.Cells != nil || l.opts.Form == ""):
			return l.Errorf(r.Line, "the row has %d cells where the list has %d: put quotes round a name or number that holds the separator %q",
				len(r.Cells), width, l.Separator)
		}
		return n.add(r.Cell(l.from), r.Cell(l.to), text.Cell{Text: r.Cell(column), Line: r.Line})
	})
	if err != nil {
		return Table{}, err
	}
	if l.doubt != "" {
		p.Warnf(0, "%s; if they hold points, pass ReadOptions.X and ReadOptions.Y, or ReadOptions.Lat and ReadOptions.Lon", l.doubt)
	}
	return n.finish()
}
