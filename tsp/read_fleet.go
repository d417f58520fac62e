package tsp

import (
	"bufio"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// FleetOptions is the part of [ReadOptions] that shares the stops among vehicles. Each takes the place of the file's own.
type FleetOptions struct {
	// Vehicles and Capacity are as in a [Fleet].
	Vehicles int
	Capacity float64
	// DemandColumn picks the column of demands, by heading or number. An empty cell is 0.
	DemandColumn string
}

func (s source) readFleet(in *Instance) (_ *Instance, err error) {
	o := s.opts.FleetOptions
	if o == (FleetOptions{}) {
		return in, nil
	}
	f := *cmp.Or(in.Fleet(), &Fleet{})
	f.Vehicles, f.Capacity = cmp.Or(o.Vehicles, f.Vehicles), cmp.Or(o.Capacity, f.Capacity)
	if o.DemandColumn != "" {
		f.Demands, err = s.readDemands(in)
	}
	switch {
	case err != nil:
		return nil, err
	case o.DemandColumn != "" && f.Capacity == 0:
		return nil, input.Errorf("ReadOptions.DemandColumn needs ReadOptions.Capacity, the most that one vehicle carries")
	}
	return in.WithFleet(f)
}

func (s source) readDemands(in *Instance) ([]float64, error) {
	cells, err := in.Column(s.opts.DemandColumn)
	if err != nil {
		return nil, input.At(s.file, 0, "ReadOptions.DemandColumn %s: %w", s.opts.DemandColumn, err)
	}
	columns := s.columnsOf(in)
	demands, err := columns.Numbers("demand", cells)
	in.warnings = append(in.warnings, columns.Warnings...)
	for v := range demands {
		demands[v] = orElse(demands[v], 0)
		if err := in.checkDemand(v, demands[v]); err != nil {
			return nil, input.At(s.file, cells[v].Line, "%w", err)
		}
	}
	return demands, err
}

// The keywords of CVRPLIB. DISTANCE limits a route's length and service times together.
const (
	demandSection = "DEMAND_SECTION"
	capacityKey   = "CAPACITY"
	vehiclesKey   = "VEHICLES"
	distanceKey   = "DISTANCE"
)

// fleetParts are what a TSPLIB file says of vehicles. The settings stay text, since a file for one tour may have them too.
type fleetParts struct {
	demands  []valueRow
	settings map[string]string
}

// fleetReaderOf is readerOf for these keywords.
func (r *tsplibReader) fleetReaderOf(key string) func(value string) error {
	switch key {
	case demandSection:
		return r.section(key, func() (err error) { r.fleet.demands, err = r.readRows(key, 1); return err })
	case capacityKey, vehiclesKey, distanceKey:
		return func(value string) error {
			if r.fleet.settings == nil {
				r.fleet.settings = map[string]string{}
			}
			r.fleet.settings[key] = firstWord(value)
			return nil
		}
	}
	return r.dayReaderOf(key)
}

// addFleet gives an instance the file's vehicles.
func (r *tsplibReader) addFleet(in *Instance) (_ *Instance, err error) {
	if !strings.HasSuffix(r.kind, "CVRP") && r.seen[demandSection] == 0 {
		return in, nil
	}
	settings := map[string]float64{}
	for _, key := range []string{capacityKey, vehiclesKey, distanceKey} {
		x, ok := text.Ungrouped(r.fleet.settings[key], '.')
		if r.seen[key] > 0 && (!ok || !isLoad(x) || key == vehiclesKey && x != math.Trunc(x)) {
			return nil, input.At(r.File, r.seen[key], "%s must be a number from 0 to %g, not %s", key, maxLoad, text.Quote(r.fleet.settings[key]))
		}
		settings[key] = x
	}
	switch {
	case r.seen[demandSection] == 0:
		return nil, input.At(r.File, 0, "%s is missing, and a file for vehicles needs it", demandSection)
	case r.seen[capacityKey] == 0 && r.opts.Capacity == 0:
		return nil, input.At(r.File, 0, "%s is missing, and a file for vehicles needs it", capacityKey)
	case len(r.fleet.demands) < in.n:
		return nil, input.At(r.File, r.seen[demandSection], "%s has %d rows, but DIMENSION is %d", demandSection, len(r.fleet.demands), in.n)
	}
	f := Fleet{Vehicles: int(settings[vehiclesKey]), Capacity: settings[capacityKey], Demands: make([]float64, in.n)}
	err = r.eachRow(in, r.fleet.demands, func(v int, x []float64) error {
		f.Demands[v] = x[0]
		return in.checkDemand(v, x[0])
	})
	if err == nil && settings[distanceKey] > 0 {
		in, err = r.limitDuration(in, settings[distanceKey])
	}
	if err != nil {
		return nil, err
	}
	return in.WithFleet(f)
}

func (r *tsplibReader) limitDuration(in *Instance, most float64) (*Instance, error) {
	in, err := r.addSchedule(in)
	if err != nil {
		return nil, err
	}
	s := *in.Schedule()
	s.MaxDuration = most
	return in.WithSchedule(s)
}

// writeFleet is writeDay for the vehicles.
func (in *Instance) writeFleet(out *bufio.Writer, order []int, number func(place int) int) {
	f := in.variant.fleet
	if f == nil {
		return
	}
	if f.Vehicles > 0 {
		fmt.Fprintln(out, vehiclesKey, ":", f.Vehicles)
	}
	fmt.Fprintln(out, capacityKey, ":", formatNumber(f.Capacity))
	fmt.Fprintln(out, demandSection)
	for i, v := range order {
		fmt.Fprintln(out, number(i), formatNumber(f.Demands[v]))
	}
}

// isPlanText reports whether a tour is in the form of CVRPLIB's solutions.
func isPlanText(lines *text.Lines) bool {
	return lines.Next() && strings.HasPrefix(strings.ToLower(lines.Text), "route") && strings.Contains(lines.Text, ":")
}

// fromRoutes reads lines such as "Route #1: 21 31 19", which count the nodes from 0. The depot is that of
// a line such as "Depot 4", or else the first that no route has.
func (t *tourReader) fromRoutes(lines *text.Lines) (Tour, error) {
	const depot = -2
	listed, start := make([]bool, t.in.n+1), -1
	for lines.Next() {
		if number, ok := strings.CutPrefix(strings.ToLower(lines.Text), "depot"); ok {
			node, ok := parseWhole(strings.Trim(number, ": \t"))
			if !ok || node < 0 || node >= int64(t.in.n) {
				return nil, lines.Errorf("the depot must be a node from 0 to %d, not %s", t.in.n-1, text.Quote(lines.Text))
			}
			start = int(node)
		}
		head, stops, _ := strings.Cut(lines.Text, ":")
		if !strings.HasPrefix(strings.ToLower(head), "route") {
			continue
		}
		lines.Text, t.numbers = stops, append(t.numbers, numbered{depot, lines.Number})
		if err := t.addLine(lines); err != nil {
			return nil, err
		}
		if len(t.numbers) >= t.limit {
			return nil, text.PastLimit(lines.Errorf("the plan has more routes than the instance has nodes"))
		}
	}
	for _, x := range t.numbers {
		if 0 <= x.value && x.value < t.in.n {
			listed[x.value] = true
		}
	}
	if start < 0 {
		start = slices.Index(listed, false) % t.in.n
	}
	for i, x := range t.numbers {
		if x.value == depot {
			t.numbers[i].value = start
		}
	}
	return t.resolve(t.countedFrom(0))
}

// Solomon's format: a name, the number of vehicles and their capacity, and a row for each stop, the depot first.

func isSolomonSource(s source) bool {
	lines, above := s.lines(), ""
	for range 4 {
		if !lines.Next() {
			break
		}
		line := strings.ToUpper(strings.Join(strings.Fields(lines.Text), " "))
		if above == "VEHICLE" && line == "NUMBER CAPACITY" {
			return true
		}
		above = line
	}
	return false
}

func readSolomon(s source) (*Instance, error) {
	const width, most = 7, 2000
	var f Fleet
	var schedule Schedule
	var points []Point
	lines, unnamed, sized := s.lines(), Instance{}, false
	for lines.Next() && !strings.EqualFold(lines.Text, "VEHICLE") {
		continue
	}
	for lines.Next() {
		if !isData(lines.Text) && points == nil {
			continue
		}
		x, err := numbersOf(lines, lines.Text)
		switch v := len(points); {
		case err != nil:
			return nil, err
		case !sized && (len(x) != 2 || x[0] != math.Trunc(x[0]) || !isLoad(x[0]) || !isLoad(x[1])):
			return nil, lines.Errorf("here should be the number of vehicles and their capacity, not %s", text.Quote(lines.Text))
		case !sized:
			f.Vehicles, f.Capacity, sized = int(x[0]), x[1], true
		case len(x) != width || x[0] != float64(v):
			return nil, lines.Errorf("here should be customer %d with x, y, demand, ready time, due date and service time, not %s", v, text.Quote(lines.Text))
		case v == min(most, s.opts.MaxNodes):
			return nil, text.PastLimit(lines.Errorf("there are more nodes than the limit of %d", v))
		default:
			points, f.Demands = append(points, Point{x[1], x[2]}), append(f.Demands, x[3])
			schedule.Windows, schedule.Service = append(schedule.Windows, Window{x[4], x[5]}), append(schedule.Service, x[6])
			if err := cmp.Or(Euclidean.check(points[v]), unnamed.checkDemand(v, x[3]), unnamed.checkTimes(v, schedule.Windows[v], x[6])); err != nil {
				return nil, lines.Errorf("%w", err)
			}
		}
	}
	in, err := FromDistances(stem(s.file), truncatedDistances(points))
	if err == nil {
		in.given = points
		in, err = in.WithSchedule(schedule)
	}
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	return in.WithFleet(f)
}

// truncatedDistances cuts them off at one decimal, as the published optima do.
func truncatedDistances(points []Point) (rows [][]float64) {
	for _, p := range points {
		row := make([]float64, len(points))
		for b, q := range points {
			row[b] = math.Floor(math.Sqrt(100*squared(p, q))) / 10
		}
		rows = append(rows, row)
	}
	return rows
}
