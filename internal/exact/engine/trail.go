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

// Snapshot returns a copy of all cells as they were when the depth last rose from the given one.
func (t *Trail) Snapshot(depth int) []uint64 {
	cells := slices.Clone(t.cells)
	for _, u := range slices.Backward(t.log[t.levels[depth]:]) {
		cells[u.cell] = u.old
	}
	return cells
}

// Restore writes the snapshot of a trail with the same layout into this one.
func (t *Trail) Restore(snapshot []uint64) {
	for c, v := range snapshot {
		if t.cells[c] != v {
			t.Set(Cell(c), v)
		}
	}
}
