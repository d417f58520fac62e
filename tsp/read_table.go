package tsp

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/costs"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/files/table"
	"github.com/nocross-solver/nocross/internal/input"
)

func (o ReadOptions) forTable() table.Options {
	return table.Options{
		Points: coords.Options{
			MaxNodes: o.MaxNodes, X: o.X, Y: o.Y, Lat: o.Lat, Lon: o.Lon, Name: o.Name, AxisOrder: o.AxisOrder,
			Decimal: o.Decimal, MetricChosen: o.Metric != "", Unplaced: o.unplaced,
		},
		Costs: costs.Options{MaxNodes: min(o.MaxNodes, maxMatrixNodes), Form: costs.Form(o.Costs), Column: o.CostColumn, Decimal: o.Decimal},
	}
}

func (s source) split() (*grid.Grid, error) {
	switch {
	case !grid.IsSeparator(s.opts.Separator):
		return nil, input.Errorf("%q cannot separate columns", s.opts.Separator)
	case s.opts.SkipLines < 0:
		return nil, input.Errorf("ReadOptions.SkipLines cannot be negative")
	}
	return grid.Split(s.text, s.file, s.opts.Separator, s.opts.SkipLines), nil
}

func readTable(s source) (*Instance, error) {
	g, err := s.split()
	if err != nil {
		return nil, err
	}
	return s.readGrid(g)
}

func isRecordsSource(s source) bool { return s.opts.SkipLines == 0 && records.Recognise(s.text) }

func readRecords(s source) (*Instance, error) {
	g, err := records.Read(s.text, s.file, records.Options{MaxNodes: s.opts.MaxNodes, CostColumn: s.opts.CostColumn})
	if err != nil {
		return nil, err
	}
	return s.readGrid(g)
}

// readUnpacked reads a sheet or a KMZ file. A text that was pasted into a sheet, into its first
// column or with TSPLIB's keywords, is read as that text.
func (s source) readUnpacked(g *grid.Grid) (in *Instance, err error) {
	isSplit := func(r grid.Row) bool { return len(r.Cells) > 1 }
	isSection := func(r grid.Row) bool { return strings.HasSuffix(r.Cell(0), "_SECTION") }
	if slices.ContainsFunc(g.Top, isSplit) && !slices.ContainsFunc(g.Top, isSection) {
		if s.opts.SkipLines > 0 && !g.Keyed {
			whole := *g
			g.Load(whole.Map(func(r grid.Row) (grid.Row, bool) { return r, r.Line > s.opts.SkipLines }).Rows)
		}
		return s.readGrid(g)
	}
	if s.text, err = g.Text(); err != nil {
		return nil, err
	}
	if in, err = s.read(); err == nil {
		in.warnings = slices.Concat(g.Warnings, in.warnings)
	}
	return in, err
}

func (s source) readGrid(g *grid.Grid) (in *Instance, err error) {
	t, err := table.Read(g, s.opts.forTable())
	switch {
	case err != nil:
		return nil, err
	case t.Costs != nil:
		in, err = s.fromCosts(t.Costs)
	default:
		in, err = s.fromPoints(t.Points)
	}
	if err == nil {
		in.warnings = slices.Concat(t.Warnings, in.warnings)
	}
	return in, err
}

func (s source) fromCosts(t *costs.Table) (*Instance, error) {
	in, err := FromDistances(stem(s.file), t.Costs)
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	for _, place := range t.Places {
		in.given = append(in.given, Point{place[0], place[1]})
	}
	in.names, in.namesAreRoads, in.mapped = t.Names, t.Found, t.Places != nil
	in.costUnit, in.costIsDistance = time.Duration(t.Seconds)*time.Second, t.Distances
	if t.Order == nil {
		return in, nil
	}
	order := make([]Edge, len(t.Order))
	for i, pair := range t.Order {
		order[i] = Edge{pair[0], pair[1]}
	}
	in.variant.path = true
	if in, err = in.WithOrder(order); err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	return in, nil
}

func (s source) fromPoints(t *coords.Table) (*Instance, error) {
	metric := Euclidean
	if t.Geographic {
		metric = GreatCircle
	}
	nodes := Instance{name: stem(s.file), given: make([]Point, len(t.Stops)), other: t.Other}
	if t.Named {
		nodes.names = make([]string, len(t.Stops))
	}
	for i, stop := range t.Stops {
		nodes.given[i] = (Point{stop.X, stop.Y})
		if t.Named {
			nodes.names[i] = stop.Name
		}
		if err := metric.check(nodes.given[i]); err != nil {
			return nil, input.At(s.file, stop.Line, "%w%s", err, likelyCause(metric, nodes.given[i]))
		}
	}
	if t.Unplaced {
		nodes.given, nodes.metric, nodes.n = nil, Explicit, len(t.Stops)
		return &nodes, nil
	}
	in, err := placed(nodes, metric)
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	return in, nil
}

// likelyCause explains a place that is not on the Earth.
func likelyCause(metric Metric, p Point) string {
	switch {
	case metric != GreatCircle:
		return ""
	case metric.check(Point{p.Y, p.X}) == nil:
		return ": the latitude and longitude may be swapped"
	case math.Abs(p.Y) <= 90 && 0 < p.X && p.X <= 360:
		return ": take 360 off the longitudes above 180"
	}
	return ": a decimal mark may be lost, or these may be the x and y of a projection"
}
