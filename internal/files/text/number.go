package text

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/nocross-solver/nocross/internal/input"
)

// Cell is a piece of text and the line it starts on.
type Cell struct {
	Text string
	Line int
}

// Parser reads a number whose decimal mark is '.' or ','.
type Parser func(s string, mark rune) (float64, bool)

// Number is a [Parser] for finite numbers. Thousands may be grouped, strictly in threes,
// by the other mark, a space or an apostrophe.
func Number(s string, mark rune) (float64, bool) {
	if len(s) > maxNumberLength {
		return 0, false
	}
	if mark == '.' && isPlain(s) {
		return Ungrouped(s, mark)
	}
	sign, digits := cutSign(narrow(s))
	end := strings.IndexAny(digits, string(mark)+"eE")
	if end < 0 {
		end = len(digits)
	}
	whole, ok := ungroup(digits[:end])
	if !ok {
		return 0, false
	}
	return Ungrouped(sign+whole+digits[end:], mark)
}

// A float64 written out in full has fewer digits than this.
const maxNumberLength = 1100

// Ungrouped is a [Parser] for finite numbers whose thousands are not grouped.
func Ungrouped(s string, mark rune) (float64, bool) {
	if mark == '.' && isPlain(s) {
		x, err := strconv.ParseFloat(s, 64)
		return x, err == nil
	}
	s = narrow(s)
	for _, c := range s {
		// This also keeps out what only Go would take for a number: NaN, Inf, 0x1p3, 1_000.
		if !isDigit(c) && c != mark && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	return x, err == nil
}

// isPlain picks out the numbers that programs write, which need no more than strconv.
func isPlain(s string) bool {
	for i := range len(s) {
		if c := s[i]; (c < '0' || c > '9') && c != '.' && c != '-' {
			return false
		}
	}
	return true
}

// IsDigit reports whether c is a digit that a [Parser] reads.
func IsDigit(c rune) bool { return isDigit(c) || '０' <= c && c <= '９' }

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

// narrow turns full-width digits and typographic minus signs into ASCII.
func narrow(s string) string {
	if !strings.ContainsFunc(s, func(c rune) bool { return c > 127 }) {
		return s
	}
	return strings.Map(func(c rune) rune {
		switch c {
		case '\u2212', '\u2013':
			return '-'
		case '\u00a0', '\u2009', '\u202f':
			return ' '
		case '\u2019':
			return '\''
		}
		return c
	}, width.Fold.String(s))
}

func cutSign(s string) (sign, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[:1], s[1:]
	}
	return "", s
}

func ungroup(whole string) (string, bool) {
	first := strings.IndexAny(whole, ".,' ")
	if first < 0 {
		return whole, true
	}
	groups := strings.Split(whole, whole[first:first+1])
	for _, group := range groups[1:] {
		if len(group) != 3 {
			return "", false
		}
	}
	return strings.Join(groups, ""), 1 <= first && first <= 3 && whole[0] != '0'
}

// DecimalMark works out the decimal mark of a file's numbers, unless one is chosen. Values such as
// 1,234 read two ways. Where nothing else settles them, a point is taken for a decimal point and a
// comma is refused, except among semicolons: there either is a likely guess, and comes with a warning.
func DecimalMark(file string, cells []Cell, parse Parser, chosen, separator rune) (mark rune, warnings []string, err error) {
	semicolons := separator == ';'
	if chosen != 0 || !semicolons && !slices.ContainsFunc(cells, mayLackPoint) {
		return cmp.Or(chosen, '.'), nil, nil
	}
	seen := weigh(cells, parse)
	mark = '.'
	if seen.comma > seen.point || seen.comma == seen.point && seen.twoWayComma.Line > 0 {
		mark = ','
	}
	decimal, grouped := seen.twoWayPoint, seen.twoWayComma
	if mark == ',' {
		decimal, grouped = grouped, decimal
	}
	const doubt = "%s may be a decimal or a number in the thousands"
	const remedy = "pass ReadOptions.Decimal point or ReadOptions.Decimal comma"
	unsettled := decimal.Line > 0 && seen.point+seen.comma == 0
	switch {
	case grouped.Line > 0 && !seen.bothMarks:
		return 0, nil, input.At(file, grouped.Line, doubt+": "+remedy, Quote(grouped.Text))
	case unsettled && semicolons && seen.whole && seen.trailingZero:
		// Beside 340, no program writes the decimal 1.200: it would be 340.000, or else 1.2.
		return 0, nil, input.At(file, decimal.Line, doubt+": "+remedy, Quote(decimal.Text))
	case unsettled && semicolons:
		warnings = []string{fmt.Sprintf("line %d: "+doubt+", and was read as a decimal; to be sure, "+remedy, decimal.Line, Quote(decimal.Text))}
	case unsettled && mark == ',':
		return 0, nil, input.At(file, decimal.Line, doubt+": "+remedy, Quote(decimal.Text))
	}
	return mark, warnings, nil
}

// mayLackPoint holds for every cell that speaks for a decimal comma: 1,5 or 1.234.567.
func mayLackPoint(c Cell) bool {
	return strings.Contains(c.Text, ",") || strings.Count(c.Text, ".") > 1
}

type evidence struct {
	point, comma             int  // the cells that read under one mark only
	bothMarks                bool // one of them is like 1,234.5
	twoWayPoint, twoWayComma Cell // the first like 1.234, and like 1,234
	whole, trailingZero      bool // there is one like 340, and one like 1.200
}

func weigh(cells []Cell, parse Parser) evidence {
	var e evidence
	for _, cell := range cells {
		x, point := parse(cell.Text, '.')
		y, comma := parse(cell.Text, ',')
		hasComma := strings.Contains(cell.Text, ",")
		switch {
		case point && !comma:
			e.point++
		case comma && !point:
			e.comma++
		case point && x != y && hasComma && e.twoWayComma.Line == 0:
			e.twoWayComma = cell
		case point && x != y && !hasComma && e.twoWayPoint.Line == 0:
			e.twoWayPoint = cell
		}
		e.whole = e.whole || point && comma && x == y
		e.trailingZero = e.trailingZero || point && comma && x != y && strings.HasSuffix(cell.Text, "0")
		e.bothMarks = e.bothMarks || point != comma && hasComma && strings.Contains(cell.Text, ".")
	}
	return e
}

// Parse reads a cell that holds the thing named by what, and says why if it cannot.
func (c Cell) Parse(file, what string, parse Parser, mark rune) (float64, error) {
	if x, ok := parse(c.Text, mark); ok {
		return x, nil
	}
	if c.Text == "" {
		return 0, input.At(file, c.Line, "the %s is missing", what)
	}
	if strings.HasPrefix(c.Text, "=") {
		return 0, input.At(file, c.Line, "the %s %s is a formula that was never worked out: open the file in a spreadsheet, recalculate it and save it", what, Quote(c.Text))
	}
	if _, ok := parse(c.Text, '.'+','-mark); ok {
		return 0, input.At(file, c.Line, "the %s %s does not fit the decimal mark %q of this file: use one mark throughout, or pass ReadOptions.Decimal",
			what, Quote(c.Text), mark)
	}
	return 0, input.At(file, c.Line, "the %s %s is not a finite number", what, Quote(c.Text))
}
