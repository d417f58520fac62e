package coords

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// micrometres returns the length of a unit, and 0 for a word that is none.
// Pixels and their like have no length, and get -1.
func micrometres(unit string) float64 {
	switch strings.ToLower(unit) {
	case "nm":
		return 1e-3
	case "um", "µm", "μm":
		return 1
	case "mm":
		return 1e3
	case "cm":
		return 1e4
	case "m", "metre", "metres", "meter", "meters":
		return 1e6
	case "km":
		return 1e9
	case "mil", "mils", "thou":
		return 25.4
	case "in", "inch", "inches", `"`:
		return 25_400
	case "ft", "feet":
		return 304_800
	case "yd":
		return 914_400
	case "mi", "miles":
		return 1_609_344_000
	case "px", "pixels", "pt", "units":
		return -1
	}
	return 0
}

func isUnit(word string) bool { return micrometres(word) != 0 }

// cutUnit splits "72.15mm" into its number and its unit. The unit is empty if there is none.
func cutUnit(cell string) (number, unit string) {
	number = strings.TrimRightFunc(cell, func(c rune) bool { return c == '"' || unicode.IsLetter(c) })
	if unit = cell[len(number):]; unit == "" || !isUnit(unit) {
		return cell, ""
	}
	return strings.TrimSpace(number), unit
}

// parseLength is a [text.Parser] that passes over a unit.
func parseLength(s string, mark rune) (float64, bool) {
	number, _ := cutUnit(s)
	return text.Number(number, mark)
}

func hasUnit(cell string) bool {
	number, unit := cutUnit(cell)
	return unit != "" && isNumeric(number)
}

// unitIn reads a cell of a row of units, such as "mm", "[m]" or "degrees_north".
func unitIn(cell string) (unit string, ok bool) {
	unit = strings.ToLower(strings.Trim(cell, "()[] "))
	isDegrees := func(word string) bool {
		return slices.Contains([]string{"deg", "degree", "degrees", "grad", "dd"}, word)
	}
	if strings.IndexAny(unit, degreeSigns) == 0 || slices.ContainsFunc(tokenize(unit), isDegrees) {
		return "", !strings.ContainsFunc(unit, text.IsDigit)
	}
	return unit, isUnit(unit)
}

// converter brings every coordinate to the unit of the first that has one.
type converter struct {
	unit    string
	warning string
}

// factor returns what takes a cell to the common unit. A bare number is in the unit of its column.
func (c *converter) factor(cell text.Cell, column string) (float64, error) {
	_, unit := cutUnit(cell.Text)
	if unit == "" {
		unit = column
	}
	if c.unit == "" {
		c.unit = unit
	}
	if unit == "" || strings.EqualFold(unit, c.unit) {
		return 1, nil
	}
	from, to := micrometres(unit), micrometres(c.unit)
	if from < 0 || to < 0 {
		return 0, fmt.Errorf("%s is in %s, which cannot be turned into the %s of the coordinates before it", text.Quote(cell.Text), unit, c.unit)
	}
	if c.warning == "" && from != to {
		c.warning = fmt.Sprintf("line %d: the coordinates have different units, and were all turned into %s", cell.Line, c.unit)
	}
	return from / to, nil
}
