package costs

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
)

func isFigure(s string) bool { return cell.IsNoWay(s) || cell.Reads(cell.Quantity, s) }

func isCost(s string) bool { return s == "" || isFigure(s) || s[0] == '=' }

func isAmount(s string) bool { return cell.Reads(cell.Quantity, s) }

// parser reads the costs of one file, under one decimal mark and in one unit.
type parser struct {
	source
	mark  rune
	units cell.Converter
	clock bool // some cost is written as a time of day is
	blank int  // the line of the first empty cell that stands for no way
}

// newParser settles the decimal mark by the first cells that have one.
func (s source) newParser(costsOf func(grid.Row) []string) (*parser, error) {
	const enough = 1 << 16
	if s.Content == grid.Matrix { // JSON, whatever the user's tables have
		return &parser{source: s, mark: '.'}, nil
	}
	var cells []text.Cell
	for r, err := range s.Rows {
		if err != nil || len(cells) >= enough || s.opts.Decimal != 0 {
			break
		}
		for _, c := range costsOf(r) {
			if len(cells) < enough/64 || strings.ContainsAny(c, ".,") {
				cells = append(cells, text.Cell{Text: c, Line: r.Line})
			}
		}
	}
	mark, warnings, err := text.DecimalMark(s.File, cells, cell.Quantity, s.opts.Decimal, s.Separator)
	s.Warnings = append(s.Warnings, warnings...)
	return &parser{source: s, mark: mark}, err
}

func (s source) each(visit func(grid.Row) error) error {
	for r, err := range s.Rows {
		if err == nil {
			err = visit(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// cost reads a cell, and gives NaN for an empty one.
func (p *parser) cost(c text.Cell) (x float64, err error) {
	x, plain := cell.Cost(c.Text, p.mark, text.Number)
	if !plain {
		amount, unit, ok := cell.Amount(c.Text, p.mark)
		switch {
		case c.Text == "":
			return math.NaN(), nil
		case !ok && isCost(c.Text):
			return c.Parse(p.File, "cost", cell.Quantity, p.mark)
		case !ok:
			return 0, p.Errorf(c.Line, "the cost %s is neither a number nor inf", text.Quote(c.Text))
		}
		p.clock = p.clock || unit.Clock
		x, err = p.units.Convert(amount, unit, c, p.File)
	}
	if x < 0 {
		return x, p.Errorf(c.Line, "the cost %s is negative: write 0 for a way that costs nothing, and inf for no way through", text.Quote(c.Text))
	}
	return x, err
}

func (p *parser) tooMany(line, limit int) error {
	return text.PastLimit(p.Errorf(line, "the costs are for more stops than the limit of %d nodes", limit))
}

// table fills the costs that are NaN, from the way back if so asked, and adds the doubts that remain.
func (p *parser) table(costs [][]float64, names []string, order [][2]int, mirrored bool) Table {
	for a := range costs {
		for b := range a {
			for _, way := range [...][2]*float64{{&costs[a][b], &costs[b][a]}, {&costs[b][a], &costs[a][b]}} {
				if math.IsNaN(*way[0]) && mirrored && !math.IsNaN(*way[1]) {
					*way[0] = *way[1]
				} else if math.IsNaN(*way[0]) {
					*way[0] = math.Inf(1)
				}
			}
		}
	}
	t, unit := Table{Costs: costs, Stops: p.Stops, Order: order}, p.units.Unit
	t.Names, t.Seconds, t.Distances = stopNames(names), max(t.Seconds, unit.Seconds()), t.Distances || unit.IsLength()
	if len(t.Places) != len(costs) {
		t.Places = nil
	}
	if p.blank > 0 {
		p.Warnf(p.blank, "an empty cell was read as no way through; to be sure, write inf")
	}
	if p.clock {
		p.Warnf(0, "times such as 1:30 were read as hours and minutes, and lengths are in %s", unit.Name)
	} else if p.units.Mixed > 0 {
		p.Warnf(p.units.Mixed, "the costs have different units, and were all turned into %s", unit.Name)
	}
	for v := 0; v < len(costs) && len(costs) > 1 && order == nil && len(p.Warnings) < 8; v++ {
		p.warnIfCutOff(t, v)
	}
	t.Warnings = p.Warnings
	return t
}

func (p *parser) warnIfCutOff(t Table, v int) {
	var in, out bool
	for w := 0; w < len(t.Costs) && (!in || !out); w++ {
		in, out = in || w != v && !math.IsInf(t.Costs[w][v], 1), out || w != v && !math.IsInf(t.Costs[v][w], 1)
	}
	stop := strconv.Itoa(v + 1)
	if t.Names != nil && t.Names[v] != "" {
		stop += " (" + t.Names[v] + ")"
	}
	if !in {
		p.Warnf(0, "stop %s cannot be reached: no way leads to it", stop)
	} else if !out {
		p.Warnf(0, "stop %s cannot be left: no way leads from it", stop)
	}
}

// spelling is the same for names that look the same.
func spelling(name string) string { return norm.NFC.String(text.OneLine(name)) }

func fold(name string) string { return strings.ToLower(spelling(name)) }

// stopNames returns nil for names that only count the stops from 1.
func stopNames(cells []string) []string {
	names, counted := make([]string, len(cells)), true
	for i, c := range cells {
		names[i] = text.OneLine(c)
		counted = counted && (c == "" || c == strconv.Itoa(i+1))
	}
	if counted {
		return nil
	}
	return names
}
