package engine

import "slices"

// Cell is the address of one word of reversible state.
type Cell int32

// Trail owns all undo: whatever is written through it is restored by Pop.
type Trail struct {
	cells  []uint64
	log    []undo
	levels []int // the length of log at each Push
	pushes int64
}

type undo struct {
	cell Cell
	old  uint64
}

// Alloc reserves n cells in a row, all zero, and returns the first. It is for use before search.
func (t *Trail) Alloc(n int) Cell {
	first := Cell(len(t.cells))
	t.cells = append(t.cells, make([]uint64, n)...)
	return first
}

// Get reads a cell.
func (t *Trail) Get(c Cell) uint64 { return t.cells[c] }

// View returns n cells for reading. It is valid until the next Alloc.
func (t *Trail) View(first Cell, n int) []uint64 { return t.cells[first:][:n] }

// Set writes a cell.
func (t *Trail) Set(c Cell, v uint64) {
	t.log = append(t.log, undo{c, t.cells[c]})
	t.cells[c] = v
}

// Depth returns the number of pushes not yet popped. What is done at depth 0 is never undone.
func (t *Trail) Depth() int { return len(t.levels) }

// Visit identifies the current search node: it changes with every Push.
func (t *Trail) Visit() int64 { return t.pushes }

// Push saves the state.
func (t *Trail) Push() {
	if len(t.levels) == 0 {
		t.log = t.log[:0]
	}
	t.levels = append(t.levels, len(t.log))
	t.pushes++
}

// Pop returns to the state of the last Push.
func (t *Trail) Pop() {
	last := len(t.levels) - 1
	log, cells := t.log[t.levels[last]:], t.cells
	for i := len(log) - 1; i >= 0; i-- {
		cells[log[i].cell] = log[i].old
	}
	t.log, t.levels = t.log[:t.levels[last]], t.levels[:last]
}

// Change is the value of a cell that differs from the root's.
type Change struct {
	cell  Cell
	value uint64
}

// Changes returns how the cells differ from those at depth 0, as they are at the given depth or were
// when the depth last rose from it.
func (t *Trail) Changes(depth int) (changes []Change) {
	cells, split := slices.Clone(t.cells), len(t.log)
	if depth < t.Depth() {
		split = t.levels[depth]
	}
	for _, u := range slices.Backward(t.log[split:]) {
		cells[u.cell] = u.old
	}
	// A cell's first entry in the log holds the root's value.
	seen := make([]bool, len(cells))
	for _, u := range t.log[:split] {
		if !seen[u.cell] && cells[u.cell] != u.old {
			changes = append(changes, Change{u.cell, cells[u.cell]})
		}
		seen[u.cell] = true
	}
	return changes
}

// Redo makes the changes in a trail with the same layout, whose cells are the root's.
func (t *Trail) Redo(changes []Change) {
	for _, c := range changes {
		t.Set(c.cell, c.value)
	}
}
