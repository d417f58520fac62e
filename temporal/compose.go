package temporal

import "sync"

// Composition distributes over union, so a relation is cut into three slices of
// 7, 6 and 6 bits, and two relations compose in nine look-ups. The slices take
// 256 values in all, which makes a table of 256 KB that stays in the cache.
const (
	middleSlices = 1 << 7
	highSlices   = middleSlices + 1<<6
	sliceCount   = highSlices + 1<<6
)

// slices returns the positions in a table of the three slices of r.
func (r Relation) slices() (low, middle, high uint8) {
	return uint8(r & 127), uint8(r>>7&63 + middleSlices), uint8(r>>13&63 + highSlices)
}

// sliceAt returns the slice at a position in a table.
func sliceAt(position int) Relation {
	switch {
	case position < middleSlices:
		return Relation(position)
	case position < highSlices:
		return Relation(position-middleSlices) << 7
	default:
		return Relation(position-highSlices) << 13
	}
}

// A table holds the composition of every slice with every other.
type table [sliceCount][sliceCount]Relation

// compositions derives the table from the endpoints, on first use.
var compositions = sync.OnceValue(func() *table {
	var rows [basicCount][sliceCount]Relation
	for a := range rows {
		var cells [basicCount]Relation
		for b := range cells {
			cells[b] = composeBasics(a, b)
		}
		for position := range sliceCount {
			for b := range sliceAt(position).indices() {
				rows[a][position] |= cells[b]
			}
		}
	}
	t := new(table)
	for position := range sliceCount {
		for a := range sliceAt(position).indices() {
			for other, r := range &rows[a] {
				t[position][other] |= r
			}
		}
	}
	return t
})

func composeBasics(a, b int) Relation {
	var r Relation
	for c := range basics {
		if coexist(basics[a].signature, basics[b].signature, basics[c].signature) {
			r |= 1 << c
		}
	}
	return r
}

// A composer composes one relation with many others.
type composer struct{ low, middle, high *[sliceCount]Relation }

func (t *table) from(r Relation) composer {
	low, middle, high := r.slices()
	return composer{&t[low], &t[middle], &t[high]}
}

func (c composer) with(s Relation) Relation {
	x, y, z := s.slices()
	return c.low[x] | c.low[y] | c.low[z] |
		c.middle[x] | c.middle[y] | c.middle[z] |
		c.high[x] | c.high[y] | c.high[z]
}
