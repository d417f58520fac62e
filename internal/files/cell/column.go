package cell

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Columns reads a table's columns of numbers other than its coordinates.
type Columns struct {
	File               string
	Decimal, Separator rune
	Warnings           []string
}

// Numbers reads a column of what is named by what. A blank cell gives NaN. Any unit, as in $30 or
// 12 kg, is passed over if every number has the same.
func (c *Columns) Numbers(what string, cells []text.Cell) ([]float64, error) {
	bare := slices.Clone(cells)
	var first text.Cell
	for i, cell := range cells {
		number := strings.TrimSpace(strings.TrimFunc(cell.Text, inUnit))
		if !IsNumber(number) || cell.Text == "0" {
			continue
		}
		bare[i].Text, first = number, cmp.Or(first, cell)
		if unitOf(cell.Text) != unitOf(first.Text) {
			return nil, input.At(c.File, cell.Line, "the %s %s is not in the unit of %s on line %d", what, text.Quote(cell.Text), text.Quote(first.Text), first.Line)
		}
	}
	mark, warnings, err := text.DecimalMark(c.File, bare, text.Number, c.Decimal, c.Separator)
	c.Warnings = append(c.Warnings, warnings...)
	numbers := slices.Repeat([]float64{math.NaN()}, len(cells))
	for i, cell := range bare {
		if err == nil && cell.Text != "" {
			numbers[i], err = cell.Parse(c.File, what, text.Number, mark)
		}
	}
	return numbers, err
}

func unitOf(s string) string {
	number := strings.TrimFunc(s, inUnit)
	return strings.ToLower(strings.Replace(s, number, "", 1))
}
