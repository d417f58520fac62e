// Package cell reads what one cell of a table may hold: a number with a unit, an angle, a pair of
// coordinates or a cost. The tests among its functions allow either decimal mark, since they serve
// to find a table's form before its mark is known.
package cell

import (
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// Rough reads a cell under whichever decimal mark fits.
func Rough(parse text.Parser, s string) (float64, bool) {
	if !strings.ContainsFunc(s, text.IsDigit) {
		return 0, false
	}
	x, ok := parse(s, '.')
	if !ok && strings.ContainsAny(s, ",.") {
		return parse(s, ',')
	}
	return x, ok
}

// Reads reports whether [Rough] reads a cell.
func Reads(parse text.Parser, s string) bool {
	_, ok := Rough(parse, s)
	return ok
}

// IsNumber reports whether a cell is a number with no unit.
func IsNumber(s string) bool { return Reads(text.Number, s) }

// IsCoordinate reports whether a cell is a number, a length or an angle.
func IsCoordinate(s string) bool { return Reads(Length, s) || IsAngle(s) }

// Count reads a whole number from 0 up, also as programs write one in floating point.
func Count(s string) (int, bool) {
	x, ok := text.Ungrouped(s, '.')
	return int(x), ok && x == math.Trunc(x) && 0 <= x && x < 1<<53
}

// IsNoWay reports whether a cell says that there is no way through.
func IsNoWay(s string) bool {
	if s == "" || len(s) > len("+infinity") || '0' <= s[0] && s[0] <= '9' {
		return false
	}
	switch strings.ToLower(s) {
	case "inf", "+inf", "infinity", "+infinity", "∞", "null", "none", "nan", "na", "n/a", "#n/a", "-", "–", "—":
		return true
	}
	return false
}

// Cost reads a cost with no unit, which is infinite where there is no way.
func Cost(s string, mark rune, number text.Parser) (float64, bool) {
	// A matrix may hold millions of small whole numbers.
	x, end := 0, 0
	for ; end < min(len(s), 9) && '0' <= s[end] && s[end] <= '9'; end++ {
		x = 10*x + int(s[end]-'0')
	}
	switch {
	case end == len(s):
		return float64(x), s != ""
	case IsNoWay(s):
		return math.Inf(1), true
	}
	return number(s, mark)
}
