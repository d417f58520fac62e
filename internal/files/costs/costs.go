// Package costs reads the costs between stops as people and programs save them: a matrix with or
// without names, a list of from, to and cost, and JSON such as OSRM's table service returns.
//
// Each form is recognised by the top of its file, and then read strictly. Whatever has to be
// guessed comes back as a warning or an error.
package costs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Form says how a file lists its costs.
type Form string

// The forms that a user may choose.
const (
	Matrix Form = "matrix"
	TwoWay Form = "two-way" // a list, in which a pair serves both directions unless each is given
	OneWay Form = "one-way" // a list, in which a pair serves only the direction given
)

// Options has fields of tsp.ReadOptions, which documents them.
type Options struct {
	MaxNodes  int
	Form      Form
	Column    string
	Separator rune
	Decimal   rune
	SkipLines int
}

// Table is the costs of a file.
type Table struct {
	Costs    [][]float64  // by origin, then destination; infinite where there is no way
	Names    []string     // nil if the stops are only counted from 1
	Places   [][2]float64 // longitude and latitude; nil if the file has none
	Warnings []string
}

// Recognise reports whether s, which came from [text.Read] and may be cut short, holds costs.
func Recognise(s string, opts Options) bool { return readerFor(s, "", opts) != nil }

// Read parses s, which came from [text.Read].
func Read(s, file string, opts Options) (Table, error) {
	if !slices.Contains([]Form{"", Matrix, TwoWay, OneWay}, opts.Form) {
		return Table{}, input.Errorf("--costs must be %s, %s or %s, not %q", Matrix, TwoWay, OneWay, opts.Form)
	}
	if read := readerFor(s, file, opts); read != nil {
		return read()
	}
	if opts.Form == Matrix {
		return Table{}, input.At(file, 0, "no row holds costs, as the rows of a matrix would")
	}
	return Table{}, input.At(file, 0, "no row holds two stops and a cost, as the rows of a list of costs would")
}

// readerFor tries each separator. The comma comes late since it may be a decimal mark, and
// spaces last since names hold them.
func readerFor(s, file string, opts Options) func() (Table, error) {
	if bare := text.Unwrap(s); isJSON(bare, opts) {
		return func() (Table, error) { return readJSON(bare, file, opts) }
	}
	for _, start := range scanners(s, file, opts) {
		top := start.top()
		if !slices.ContainsFunc(top.rows, func(r row) bool { return slices.ContainsFunc(r.cells, isFigure) }) {
			continue
		}
		if m, ok := findMatrix(top, start, opts); ok {
			return m.read
		}
		if l, ok := findList(top, start, opts); ok {
			return l.read
		}
	}
	return nil
}

// IsNoWay reports whether a cell says that there is no way through.
func IsNoWay(cell string) bool {
	if cell == "" || len(cell) > len("+infinity") || '0' <= cell[0] && cell[0] <= '9' {
		return false
	}
	switch strings.ToLower(cell) {
	case "inf", "+inf", "infinity", "+infinity", "∞", "null", "none", "nan", "na", "n/a", "#n/a", "-", "–", "—":
		return true
	}
	return false
}

// Parse reads a cost, which is infinite where there is no way.
func Parse(cell string, mark rune, number text.Parser) (float64, bool) {
	if x, ok := digits(cell); ok {
		return x, true
	}
	if IsNoWay(cell) {
		return math.Inf(1), true
	}
	return number(cell, mark)
}

// digits is the quick way for the millions of small whole numbers that a matrix may hold.
func digits(cell string) (float64, bool) {
	x := 0
	for _, c := range []byte(cell) {
		if c < '0' || c > '9' || x >= 1e8 {
			return 0, false
		}
		x = 10*x + int(c-'0')
	}
	return float64(x), cell != ""
}

// number reads a cell under whichever decimal mark fits, which is enough to tell a file's form.
func number(cell string) (float64, bool) {
	if first, _ := utf8.DecodeRuneInString(cell); cell == "" || unicode.IsLetter(first) {
		return 0, false
	}
	if x, ok := text.Number(cell, '.'); ok {
		return x, true
	}
	return text.Number(cell, ',')
}

func isNumber(cell string) bool {
	_, ok := number(cell)
	return ok
}

func isFigure(cell string) bool { return isNumber(cell) || IsNoWay(cell) }

func isCost(cell string) bool { return cell == "" || isFigure(cell) }

// parser reads the costs of one file, under one decimal mark.
type parser struct {
	file     string
	mark     rune
	warnings []string
}

// newParser settles the decimal mark by the first cells that have one.
func newParser(rows scanner, costsOf func(row) []string, opts Options) (*parser, error) {
	const enough = 1 << 16
	p := &parser{file: rows.file, mark: opts.Decimal}
	if p.mark != 0 {
		return p, nil
	}
	var cells []text.Cell
	for r, ok := rows.next(); ok && len(cells) < enough; r, ok = rows.next() {
		for _, cell := range costsOf(r) {
			if strings.ContainsAny(cell, ".,") || len(cells) < enough/64 {
				cells = append(cells, text.Cell{Text: cell, Line: r.line})
			}
		}
	}
	mark, warning, err := text.DecimalMark(p.file, cells, text.Number, rows.separator == ';')
	p.mark = mark
	if warning != "" {
		p.warnings = append(p.warnings, warning)
	}
	return p, err
}

// cost reads a cell. An empty one, like a word for it, says that there is no way.
func (p *parser) cost(cell string, line int) (float64, error) {
	x, ok := Parse(cmp.Or(cell, "inf"), p.mark, text.Number)
	switch {
	case ok && x < 0:
		return 0, input.At(p.file, line, "the cost %s is negative; for no way through, write inf", text.Quote(cell))
	case ok:
		return x, nil
	case isNumber(cell):
		return text.Cell{Text: cell, Line: line}.Parse(p.file, "cost", text.Number, p.mark)
	}
	return 0, input.At(p.file, line, "the cost %s is neither a number nor inf", text.Quote(cell))
}

func (p *parser) warnf(format string, args ...any) {
	p.warnings = append(p.warnings, fmt.Sprintf(format, args...))
}

func (p *parser) warnOfBlank(line int) {
	p.warnf("line %d: an empty cell was read as no way through; to be sure, write inf", line)
}

func tooMany(file string, line, limit int) error {
	return text.PastLimit(input.At(file, line, "the costs are for more stops than the limit of %d nodes", limit))
}
