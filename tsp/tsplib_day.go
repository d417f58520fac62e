package tsp

import (
	"bufio"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// The keywords of OPLib, and those that LKH has for windows. MAX_DURATION and PACE are this package's own.
const (
	scoreSection    = "NODE_SCORE_SECTION"
	costLimit       = "COST_LIMIT"
	sequenceSection = "NODE_SEQUENCE_SECTION" // of a solution
	depotSection    = "DEPOT_SECTION"
	windowSection   = "TIME_WINDOW_SECTION"
	serviceSection  = "SERVICE_TIME_SECTION"
	serviceTime     = "SERVICE_TIME"
	maxDuration     = "MAX_DURATION"
	pace            = "PACE"
)

// dayParts are what a TSPLIB file says of times and prizes.
type dayParts struct {
	scores, windows, service []valueRow
	depots                   []numbered
	settings                 map[string]float64
}

// valueRow is one line of a section that gives nodes some numbers.
type valueRow struct {
	id     numbered
	values []float64
}

// dayReaderOf is readerOf for these keywords.
func (r *tsplibReader) dayReaderOf(key string) func(value string) error {
	switch key {
	case scoreSection:
		return r.section(key, func() (err error) { r.day.scores, err = r.readRows(key, 1); return err })
	case windowSection:
		return r.section(key, func() (err error) { r.day.windows, err = r.readRows(key, 2); return err })
	case serviceSection:
		return r.section(key, func() (err error) { r.day.service, err = r.readRows(key, 1); return err })
	case depotSection:
		return r.section(key, func() (err error) { r.day.depots, err = r.readNumbers(key, r.n+1); return err })
	case costLimit, serviceTime, maxDuration, pace:
		return func(value string) error {
			x, ok := text.Ungrouped(firstWord(value), '.')
			if !ok || x < 0 {
				return r.Errorf("%s must be a number from 0 up, not %s", key, text.Quote(value))
			}
			if r.day.settings == nil {
				r.day.settings = map[string]float64{}
			}
			r.day.settings[key] = x
			return nil
		}
	}
	return nil
}

// readRows reads a section whose lines each have a node and so many numbers.
func (r *tsplibReader) readRows(section string, width int) (rows []valueRow, err error) {
	for r.NextIf(isData) && r.Text != "-1" {
		first, rest := splitKeyword(r.Text)
		id, errID := strconv.Atoi(first)
		values, err := numbersOf(r.Lines, rest)
		switch {
		case err != nil:
			return nil, err
		case errID != nil || len(values) != width:
			return nil, r.Errorf("a row of %s has a node and %d more numbers, but here is %s", section, width, text.Quote(r.Text))
		case len(rows) == r.n:
			return nil, text.PastLimit(r.Errorf("%s has more rows than DIMENSION, which is %d", section, r.n))
		}
		rows = append(rows, valueRow{numbered{id, r.Number}, values})
	}
	return rows, nil
}

// eachRow passes the rows of a section, with their nodes, to a function whose error is about that line.
func (r *tsplibReader) eachRow(in *Instance, rows []valueRow, take func(v int, values []float64) error) error {
	nodes := in.nodesByID()
	for _, row := range rows {
		v, ok := nodes[row.id.value]
		if !ok {
			return input.At(r.File, row.id.line, "the file has no node %d, or this section has it twice", row.id.value)
		}
		delete(nodes, row.id.value)
		if err := take(v, row.values); err != nil {
			return input.At(r.File, row.id.line, "%w", err)
		}
	}
	return nil
}

// addDay gives an instance the file's times and prizes.
func (r *tsplibReader) addDay(in *Instance) (_ *Instance, err error) {
	for _, depot := range r.day.depots {
		if depot.value != -1 && depot.value != in.id(0) {
			return nil, input.At(r.File, depot.line, "the depot must be the first node, and the only one: to start from node %d, drop %s and pass Options.Start",
				depot.value, depotSection)
		}
	}
	for _, needed := range map[string][]string{"OP": {scoreSection, costLimit}, "TSPTW": {windowSection}}[r.kind] {
		if r.seen[needed] == 0 {
			return nil, input.At(r.File, 0, "%s is missing, and TYPE: %s needs it", needed, r.kind)
		}
	}
	if r.seen[windowSection]+r.seen[serviceSection]+r.seen[maxDuration] > 0 {
		in, err = r.addSchedule(in)
	}
	if err == nil && r.seen[scoreSection] > 0 {
		in, err = r.addPrizes(in)
	}
	return in, err
}

func (r *tsplibReader) addSchedule(in *Instance) (*Instance, error) {
	s := Schedule{
		Windows: slices.Repeat([]Window{{Close: math.Inf(1)}}, in.n), Service: slices.Repeat([]float64{r.day.settings[serviceTime]}, in.n),
		MaxDuration: r.day.settings[maxDuration], Pace: r.day.settings[pace],
	}
	s.Service[0] = 0
	errWindows := r.eachRow(in, r.day.windows, func(v int, x []float64) error {
		s.Windows[v] = Window{x[0], x[1]}
		return in.checkTimes(v, s.Windows[v], 0)
	})
	errService := r.eachRow(in, r.day.service, func(v int, x []float64) error {
		s.Service[v] = x[0]
		return in.checkTimes(v, Window{}, x[0])
	})
	if err := cmp.Or(errWindows, errService); err != nil {
		return nil, err
	}
	with, err := in.WithSchedule(s)
	if err != nil {
		return nil, input.At(r.File, 0, "%w", err)
	}
	return with, nil
}

// addPrizes leaves a node that has no row without a prize. An orienteering problem has no such nodes.
func (r *tsplibReader) addPrizes(in *Instance) (*Instance, error) {
	if r.kind == "OP" && len(r.day.scores) < in.n {
		return nil, input.At(r.File, r.seen[scoreSection], "%s has %d rows, but DIMENSION is %d", scoreSection, len(r.day.scores), in.n)
	}
	p := Prizes{Values: slices.Repeat([]float64{math.NaN()}, in.n), Budget: r.day.settings[costLimit], Limited: r.seen[costLimit] > 0}
	err := r.eachRow(in, r.day.scores, func(v int, x []float64) error {
		p.Values[v] = x[0]
		return in.checkPrize(v, x[0])
	})
	if err != nil {
		return nil, err
	}
	return in.WithPrizes(p)
}

// writeDay writes the times and prizes, for a file and for a hash. It lists the nodes in the given order, by these numbers.
func (in *Instance) writeDay(out *bufio.Writer, order []int, number func(place int) int) {
	section := func(key string, values func(v int) []float64) {
		fmt.Fprintln(out, key)
		for i, v := range order {
			var fields []string
			for _, x := range values(v) {
				fields = append(fields, formatNumber(min(x, 2*maxPrize))) // which as a time is no limit
			}
			if fields[0] != "NaN" {
				fmt.Fprintln(out, number(i), strings.Join(fields, " "))
			}
		}
	}
	if s := in.variant.schedule; s != nil {
		if s.MaxDuration > 0 {
			fmt.Fprintln(out, maxDuration, ":", formatNumber(s.MaxDuration))
		}
		if s.Pace != 1 {
			fmt.Fprintln(out, pace, ":", formatNumber(s.Pace))
		}
		section(windowSection, func(v int) []float64 { return []float64{s.Windows[v].Open, s.Windows[v].Close} })
		section(serviceSection, func(v int) []float64 { return s.Service[v : v+1] })
	}
	if p := in.variant.prizes; p != nil {
		if p.Limited {
			fmt.Fprintln(out, costLimit, ":", formatNumber(p.Budget))
		}
		section(scoreSection, func(v int) []float64 { return p.Values[v : v+1] })
	}
	if in.variant.schedule != nil || in.variant.prizes != nil || in.variant.fleet != nil {
		fmt.Fprintf(out, "%s\n%d\n-1\n", depotSection, number(slices.Index(order, 0)))
	}
}
