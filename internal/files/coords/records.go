package coords

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

// Placing says what a format itself tells of the coordinates in a [Grid].
type Placing int

// Under OnGlobe and InPlane, the first two columns are the longitude and latitude, or x and y.
const (
	Unstated Placing = iota
	OnGlobe
	InPlane
)

// FromGrid finds the stops in the records of a file that is not a text table, such as JSON.
// The coordinates and names are found as in a table, and the options for columns apply.
func FromGrid(g *Grid, placing Placing, file string, opts Options) (Table, error) {
	if err := opts.check(); err != nil {
		return Table{}, err
	}
	if g.Len() == 0 {
		return Table{}, input.At(file, 0, "the file holds no points")
	}
	s := sample{start: scanner{file: file}}
	for i := range min(g.Len(), sampleRows) {
		s.data = append(s.data, g.row(i))
	}
	l, err := s.recordLayout(g.Headings, placing, opts)
	if err == nil {
		err = s.complete(&l, opts)
	}
	if err != nil {
		return Table{}, err
	}
	r := newReader(&s, l, opts, g.Len())
	for i := range g.Len() {
		if err := r.add(g.row(i)); err != nil {
			return Table{}, err
		}
	}
	return r.table()
}

func (s *sample) recordLayout(headings []string, placing Placing, opts Options) (layout, error) {
	l := layout{width: len(headings), first: s.data[0].line}
	if slices.ContainsFunc(headings, func(h string) bool { return h != "" }) {
		l.header = row{cells: headings, line: l.first}
	}
	roles, choices, chosen := opts.chosen()
	pairs := opts.pairsIn(headings)
	switch {
	case placing == OnGlobe && !chosen:
		l.pair, l.stated = pair{[2]role{roleLon, roleLat}, [2][]int{{0}, {1}}}, true
		return l, nil
	case placing == InPlane && !chosen:
		l.pair, l.stated = pair{[2]role{roleX, roleY}, [2][]int{{0}, {1}}}, true
		return l, nil
	case pairs != nil && !slices.Equal(pairs[0].columns[0], pairs[0].columns[1]):
		return s.headedLayout(l.header, opts)
	}
	if column, ok := s.packedColumn(s.data, l.header.cells, opts); ok {
		s.unpack(&l, column, s.data, opts)
		return l, nil
	}
	candidates := s.coordinateColumns(l.width)
	if chosen && !opts.byNumber() {
		return l, s.errorf(l.first, "the points do not have both %q and %q; they have %s", choices[0], choices[1], list(l.header.cells))
	} else if chosen {
		candidates = []int{pick(choices[0], nil)[0], pick(choices[1], nil)[0]}
	}
	if len(candidates) < 2 {
		return l, s.errorf(l.first, `the points have no coordinates: give each as [x, y], {"x": …, "y": …} or {"lat": …, "lon": …}`)
	}
	l.pair = (pair{roles, [2][]int{candidates[:1], candidates[1:2]}})
	if chosen {
		return l, nil
	}
	return l, s.vouchFor(&l, candidates)
}

// NamesCoordinates reports whether the headings include a pair such as x and y.
func NamesCoordinates(headings []string) bool { return Options{}.pairsIn(headings) != nil }
