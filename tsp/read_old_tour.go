package tsp

import (
	"encoding/json"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// ReadOldTour reads a tour, in any form that [Instance.ReadTour] takes, of an instance that may since have lost or
// gained stops. It returns the stops that are still there, in the tour's order, and how many are not. It knows them
// by name, else by place, and in a file that has neither by number.
func (in *Instance) ReadOldTour(r io.Reader, name string) (kept Tour, lost int, err error) {
	again := func() io.Reader { return r }
	if _, unpacked := r.(grid.Reader); !unpacked {
		s, err := text.Read(r, name)
		if err != nil {
			return nil, 0, err
		}
		again = func() io.Reader { return strings.NewReader(s) }
	}
	kept = in.recognise(oldStops(again, name))
	if len(kept) == 0 || slices.Max(kept) < 0 {
		kept, err = tourReader{in: in, file: name, limit: maxNodes + 3, changed: true}.read(again())
	}
	if err != nil {
		return nil, 0, err
	}
	all := len(kept)
	kept = slices.DeleteFunc(kept, func(v int) bool { return v < 0 })
	if len(kept) == 0 {
		return nil, 0, input.At(name, 0, "the tour has none of the instance's stops")
	}
	return kept, all - len(kept), nil
}

// oldStops returns the names and places in a result, a table or a map. A list of numbers has neither.
func oldStops(again func() io.Reader, file string) (names []string, places []Point) {
	var result struct{ Names []string }
	if r, ok := again().(*strings.Reader); ok && json.NewDecoder(r).Decode(&result) == nil && result.Names != nil {
		return result.Names, nil
	}
	old, err := Read(again(), file, ReadOptions{unplaced: true})
	if err != nil || old.ids != nil || old.names == nil && old.Columns() == nil && !old.Geographic() {
		return nil, nil
	}
	return old.names, old.Coordinates()
}

// recognise gives each old stop a node that no earlier one has, or -1.
func (in *Instance) recognise(names []string, places []Point) Tour {
	byName, byPlace, own := newNameIndex(in.names), map[Point][]int{}, in.Coordinates()
	// Seven decimals survive any format that a tour is written in.
	key := func(p Point) Point { return Point{math.Round(p.X * 1e7), math.Round(p.Y * 1e7)} }
	for v, p := range own {
		byPlace[key(p)] = append(byPlace[key(p)], v)
	}
	tour, taken := slices.Repeat(Tour{-1}, max(len(names), len(places))), make([]bool, in.n)
	match := func(candidates func(i int) []int) {
		for i := range tour {
			for _, v := range candidates(i) {
				if tour[i] < 0 && !taken[v] {
					tour[i], taken[v] = v, true
				}
			}
		}
	}
	if names != nil && places != nil && own != nil {
		match(func(i int) []int {
			return slices.DeleteFunc(slices.Clone(byName.find(names[i])), func(v int) bool { return key(own[v]) != key(places[i]) })
		})
	}
	if names != nil {
		match(func(i int) []int { return byName.find(names[i]) })
	}
	if places != nil {
		match(func(i int) []int { return byPlace[key(places[i])] })
	}
	return tour
}
