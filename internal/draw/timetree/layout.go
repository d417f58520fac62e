package timetree

import (
	"slices"

	"github.com/nocross-solver/nocross/temporal"
)

// A layout puts a scenario on a grid. A point's column is its depth. Each leaf
// of the forest has a lane: a row for its line of time, then a row for each
// interval that ends on that line. A point's first child stays in its lane.
type layout struct {
	points        []cell
	bars          []cell // of each interval; the column is that of its start
	columns, rows int
}

type cell struct{ column, row, lane int }

func newLayout(s *temporal.Scenario, intervals int) layout {
	l := layout{points: make([]cell, s.Points()), bars: make([]cell, intervals)}
	lanes := 0
	for p := range l.points {
		parent := s.Parent(p)
		if parent >= 0 {
			l.points[p].column = l.points[parent].column + 1
		}
		// Points are numbered depth first, so a first child follows its parent.
		if parent < 0 || parent != p-1 {
			lanes++
		}
		l.points[p].lane = lanes - 1
		l.columns = max(l.columns, l.points[p].column+1)
	}
	members := make([][]int, lanes)
	for i := range l.bars {
		from, to := s.Span(i)
		lane := l.points[to].lane
		l.bars[i] = cell{column: l.points[from].column, lane: lane}
		members[lane] = append(members[lane], i)
	}
	top := make([]int, lanes)
	for lane, list := range members {
		top[lane] = l.rows
		slices.SortStableFunc(list, func(i, j int) int { return l.bars[i].column - l.bars[j].column })
		for k, i := range list {
			l.bars[i].row = top[lane] + 1 + k
		}
		l.rows += len(list) + 2 // the line, the bars and a gap
	}
	for p := range l.points {
		l.points[p].row = top[l.points[p].lane]
	}
	l.rows--
	return l
}
