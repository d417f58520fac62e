package coords

import (
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// findPairs looks for a column that holds both coordinates. It is sure if they can be nothing else.
func (l *Layout) findPairs() (found, sure bool) {
	rows := filter(l.top, func(r grid.Row) bool { return r.Marker == "" })
	top := slices.IndexFunc(rows, func(r grid.Row) bool { return r.Has(cell.IsPair) && (r.Index > 0 || !l.grid.Keyed) })
	if top < 0 {
		return false, false
	}
	l.data, l.first = rows[top:], rows[top].Index
	header, columns := l.headerAmong(rows[:top]), []int(nil)
	for column := range l.data[0].Cells {
		if l.mostly(column, cell.IsPair) {
			columns = append(columns, column)
		}
	}
	if l.opts.Chosen() {
		x, y := heading.Pick(l.opts.choices()[0], header.Cells), heading.Pick(l.opts.choices()[1], header.Cells)
		columns = filter(columns, func(c int) bool { return slices.Contains(x, c) && slices.Contains(y, c) })
	} else if len(columns) > 1 {
		columns = filter(columns, func(c int) bool { return l.announcesPairs(header.Cell(c)) })
	}
	if len(columns) != 1 {
		return false, false
	}
	l.columns, l.width = [2]int{columns[0], columns[0]}, l.usualWidth()
	if header.Cell(columns[0]) != "" || l.grid.Keyed {
		l.under(header)
	} else if top > 0 {
		l.warnOfTitles(rows[0], rows[top-1])
	}
	return true, l.interpretPairs()
}

// headerAmong prefers a row that speaks of coordinates, so that a faulty first stop is not taken for it.
func (l *Layout) headerAmong(rows []grid.Row) grid.Row {
	if len(rows) == 0 {
		return grid.Row{}
	}
	for _, r := range slices.Backward(rows) {
		if r.Index == 0 && l.grid.Keyed || !l.grid.Keyed && len(r.Cells) > 1 && r.Has(l.announcesPairs) {
			return r
		}
	}
	return rows[len(rows)-1]
}

func (l *Layout) announcesPairs(h string) bool {
	_, _, both := heading.BothAxes(h)
	return both || heading.Both.In(h) || l.opts.Chosen() && !l.opts.byNumber() && heading.Pick(l.opts.choices()[0], []string{h}) != nil
}

// interpretPairs settles whether the pairs are degrees and in which order, and reports whether they
// can only be coordinates.
func (l *Layout) interpretPairs() (sure bool) {
	column := l.columns[0]
	var first cell.Pair
	var values, turned []Stop
	var cells []text.Cell
	for _, r := range slices.Backward(l.data) {
		if p, ok := cell.SplitPair(r.Cell(column)); ok {
			a, _ := cell.Rough(text.Ungrouped, p.First)
			b, _ := cell.Rough(text.Ungrouped, p.Second)
			values, turned = append(values, Stop{X: a, Y: b}), append(turned, Stop{X: b, Y: a})
			first, cells = p, append(cells, text.Cell{Text: p.First}, text.Cell{Text: p.Second})
		}
	}
	h, chosen := l.header.Cell(column), l.opts.Chosen()
	globe, yFirst, named := heading.BothAxes(h)
	fitsAsWritten, fitsTurned := fitsGlobe(values), fitsGlobe(turned) && !first.Ordered
	fits := fitsAsWritten || fitsTurned
	switch {
	case l.opts.AxisOrder != "":
		globe, yFirst, named = true, l.opts.AxisOrder == latFirst, true
	case chosen:
		globe = l.globe
	case first.Degrees:
		globe = true
	case !named && fits:
		globe = heading.Mentions(h, "gps geo geolocation") || likeDegrees(values, cells) || isPrecise(cells) && !inUnitSquare(values)
	}
	if !named {
		yFirst = globe && (fitsTurned || !fitsAsWritten)
	}
	l.globe, l.swapped, l.settled, l.Stated = globe, yFirst, !named, named
	announced := l.announcesPairs(h)
	mayBeDegrees := fits && !inUnitSquare(values) && most(cells, func(c text.Cell) bool { return !isWhole(c.Text) })
	if !chosen && !named && (!first.Degrees || !first.Ordered) && (globe || mayBeDegrees || h != "" && !announced && !first.Ordered) {
		l.warnOfPairs(first.Ordered)
	}
	return chosen || named || first.Ordered || first.Degrees || h != "" && l.width > 1 && (announced || isPrecise(cells))
}

func (l *Layout) warnOfPairs(ordered bool) {
	column := l.columns[0]
	reading, other := "x and y", fmt.Sprintf("for degrees, pass ReadOptions.AxisOrder %s or ReadOptions.AxisOrder %s", latFirst, lonFirst)
	plane := fmt.Sprintf("for x and y, pass ReadOptions.X %d ReadOptions.Y %[1]d", column+1)
	switch {
	case ordered && l.globe:
		reading, other = "longitude and latitude", plane
	case ordered:
		other = "for degrees, pass ReadOptions.AxisOrder " + lonFirst
	case l.globe && l.swapped:
		reading, other = "latitude and longitude", "for the other order, pass ReadOptions.AxisOrder "+lonFirst+"; "+plane
	case l.globe:
		reading, other = "longitude and latitude", plane
	}
	l.warnf(l.data[0].Line, "%s was read as %s; %s", text.Quote(l.data[0].Cell(column)), reading, other)
}

func (l *Layout) splitPair(s string) (xy [2]string, err error) {
	p, ok := cell.SplitPair(s)
	switch {
	case !ok && s != "":
		return xy, fmt.Errorf("%s is not a pair of coordinates, as the others in its column are", text.Quote(s))
	case l.swapped && !p.Ordered:
		return [2]string{p.Second, p.First}, nil
	}
	return [2]string{p.First, p.Second}, nil
}
