package coords

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/text"
)

type verdict int

const (
	isStop verdict = iota
	likelyStop
	likelyNoStop
	isNoStop
)

// dropPreamble takes a first row of numbers out of the top if it is no stop: the headings
// 0, 1, ... of a data frame, or a line that counts the stops.
func (l *Layout) dropPreamble() {
	at := slices.IndexFunc(l.top, func(r grid.Row) bool { return isData(r) || r.Marker == "" && len(r.Cells) == 1 && isWhole(r.Cells[0]) })
	rest := filter(l.data, func(r grid.Row) bool { return r.Index > l.top[at].Index })
	if len(rest) == 0 {
		return
	}
	first, above := l.top[at], l.top[max(0, at-1)]
	fits := at > 0 && len(above.Cells) == len(first.Cells)
	l.indexed = fits && isIndexHeading(above.Cell(0))
	what, verdict := "the headings of a data frame", asHeadings(first, rest)
	if verdict == isStop {
		what, verdict = "a line that counts the stops", l.asCounts(first, rest)
	}
	quoted := text.Quote(strings.Join(first.Cells, string(max(l.grid.Separator, '\t'))))
	switch {
	case verdict == isStop, fits && above.Marker == "" && above.Cell(len(above.Cells)-2) != "" && len(first.Cells) == len(rest[0].Cells):
		return // the row above is its headings
	case verdict == likelyStop:
		l.warnf(first.Line, "%s was read as a stop; if it is %s, pass ReadOptions.SkipLines %d", quoted, what, first.Line)
		return
	case verdict == likelyNoStop:
		l.warnf(first.Line, "%s was taken for %s; if it is a stop, put a row of headings above it", quoted, what)
	default:
		l.indexed = isIndexHeading(first.Cell(0))
	}
	l.top, l.data = slices.Delete(l.top, at, at+1), rest
}

func isIndexHeading(s string) bool {
	return s == "" || s == "index" || strings.HasPrefix(s, "Unnamed: ")
}

func hasDecimals(r grid.Row) bool {
	return r.Has(func(s string) bool { return !isWhole(s) && cell.IsCoordinate(s) })
}

// asHeadings judges a row that may be what pandas writes above columns without names.
func asHeadings(first grid.Row, rest []grid.Row) verdict {
	unlike := len(filter(rest, hasDecimals)) == len(rest)
	if slices.Equal(first.Cells, []string{"1", "2"}) && first.Index == 0 && len(rest) > 3 && unlike {
		return likelyNoStop // columns counted from 1
	}
	start := slices.Index(first.Cells, "0")
	if start < 0 || len(first.Cells)-start < 2 {
		return isStop
	}
	known := slices.Concat(heading.Name, heading.ID, heading.Words{"place", "city", "town", "location", "address"})
	for i, s := range first.Cells {
		if i < start && !isIndexHeading(s) && !slices.Contains(known, heading.Key(s)) || i >= start && s != strconv.Itoa(i-start) {
			return isStop
		}
	}
	below := rest[0].Cells
	overText := slices.ContainsFunc(below[min(start, len(below)):], func(s string) bool { return !cell.IsCoordinate(s) })
	switch {
	case start > 0 && below[0] != "", overText && len(below) == len(first.Cells):
		return isNoStop
	case len(rest) > 1 && unlike:
		return likelyNoStop
	}
	return likelyStop
}

// asCounts judges a row of whole numbers that starts with the number of rows below it.
func (l *Layout) asCounts(first grid.Row, rest []grid.Row) verdict {
	n, _ := strconv.Atoi(first.Cells[0])
	width := len(l.joinWords(rest[0], 0).Cells)
	switch {
	case first.Has(func(s string) bool { return !isWhole(s) }) || n < len(rest) || n > l.opts.MaxNodes || n != l.rowsBelow(first, len(rest)):
		return isStop
	case len(first.Cells) != width:
		return isNoStop
	case n < 3:
		return isStop
	case most(rest, hasDecimals), n >= 5 && first.Cells[1] == strconv.Itoa(width):
		return likelyNoStop
	}
	return likelyStop
}

// rowsBelow counts the rows of the whole grid below one, of which some were seen.
func (l *Layout) rowsBelow(first grid.Row, seen int) (rows int) {
	if l.grid.Whole {
		return seen
	}
	for r := range l.grid.From(first.Index + 1).Rows {
		if r.Marker == "" {
			rows++
		}
	}
	return rows
}
