// Package heatmap reads the scores that a learned solver gives to edges.
package heatmap

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/npy"
)

// maxSquare is the most nodes of a square array, which then takes 800 MB.
const maxSquare = 10_000

// Read returns the finite score of going from a to b, among so many nodes numbered from 0.
// The file is a square NumPy array, or a table with the columns a, b and score, numbered from 1.
func Read(r io.Reader, file string, nodes int) (score func(a, b int) float64, err error) {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(npy.HeadSize) // a fault is met again
	if !npy.Recognise(head) {
		return readTable(buffered, file, nodes)
	}
	rows, err := readSquare(buffered, nodes)
	if err != nil {
		return nil, text.Fault(file, err)
	}
	// The logarithm of a probability may be infinite.
	return func(a, b int) float64 { return max(-math.MaxFloat32, min(rows[a][b], math.MaxFloat32)) }, nil
}

func readSquare(r io.Reader, nodes int) (rows [][]float64, err error) {
	arrays, err := npy.Open(r)
	if err != nil {
		return nil, err
	}
	if len(arrays) != 1 {
		return nil, fmt.Errorf("the archive has %d arrays, and the scores must be the only one", len(arrays))
	}
	array := arrays[0]
	if err := array.Check(); err != nil {
		return nil, err
	}
	switch {
	case len(array.Shape) != 2 || array.Shape[0] != nodes || array.Shape[1] != nodes:
		return nil, fmt.Errorf("the scores have the shape %s, and the instance needs (%d, %[2]d)", array, nodes)
	case nodes > maxSquare:
		return nil, fmt.Errorf("an array of scores may have %d nodes: list the best edges in a table", maxSquare)
	}
	for rows, err = range array.Tables() {
		break
	}
	for a, row := range rows {
		for b, x := range row {
			if math.IsNaN(x) && a != b {
				return nil, fmt.Errorf("the score from node %d to node %d is not a number", a+1, b+1)
			}
		}
	}
	return rows, err
}

// readTable gives an edge the score of its reverse unless it has its own. One that is not listed
// gets 0, or the lowest score if that is less.
func readTable(r io.Reader, file string, nodes int) (func(a, b int) float64, error) {
	table, err := csvfile.NewReader(r, file, "a", "b", "score")
	if err != nil {
		return nil, err
	}
	if !table.Has("a") || !table.Has("b") || !table.Has("score") {
		return nil, input.At(file, 0, "the scores of edges need the columns a, b and score, or else a square .npy array")
	}
	listed, unlisted := map[[2]int]float64{}, 0.0
	for {
		row, err := table.Row()
		if err != nil {
			return nil, err
		}
		if row == nil {
			break
		}
		edge, score, err := parseRow(table, row, nodes)
		if err != nil {
			return nil, err
		}
		if before, again := listed[edge]; again && before != score {
			return nil, table.Errorf("the edge from %d to %d has another score above", edge[0]+1, edge[1]+1)
		}
		listed[edge], unlisted = score, min(unlisted, score)
	}
	return func(a, b int) float64 {
		for _, edge := range [...][2]int{{a, b}, {b, a}} {
			if score, ok := listed[edge]; ok {
				return score
			}
		}
		return unlisted
	}, nil
}

func parseRow(table *csvfile.Reader, row []string, nodes int) (edge [2]int, score float64, err error) {
	for i, column := range []string{"a", "b"} {
		cell := row[table.Column(column)]
		x, ok := table.Number(cell)
		if !ok || x != math.Floor(x) || x < 1 || x > float64(nodes) {
			return edge, 0, table.Errorf("column %s holds %s, and the nodes are 1 to %d", column, text.Quote(cell), nodes)
		}
		edge[i] = int(x) - 1
	}
	cell := row[table.Column("score")]
	score, ok := table.Number(cell)
	if !ok || math.IsNaN(score) || math.IsInf(score, 0) {
		return edge, 0, table.Errorf("the score %s is not a finite number", text.Quote(cell))
	}
	return edge, score, nil
}
