package tsp

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	nodeCoordSection   = "NODE_COORD_SECTION"
	edgeWeightSection  = "EDGE_WEIGHT_SECTION"
	displayDataSection = "DISPLAY_DATA_SECTION"
	fixedEdgesSection  = "FIXED_EDGES_SECTION"
	tourSection        = "TOUR_SECTION"
)

// exact2D is what LKH and the routing libraries call unrounded distances.
const exact2D = "EXACT_2D"

// tsplibReader gathers the parts of a TSPLIB file, which may come in nearly any order.
type tsplibReader struct {
	*text.Lines
	opts ReadOptions
	seen map[string]int // the line of each keyword that may come only once

	searched bool // for rows without a section

	name   string
	kind   string // TSP, ATSP, GTSP, AGTSP, SOP, or empty
	n      int
	metric Metric
	layout string

	nodes, display []nodeRow
	weights        *matrix
	fixed          []numbered
	variant        variantParts
	day            dayParts
	fleet          fleetParts
}

// numbered is an integer and the line it stands on.
type numbered struct{ value, line int }

func readTSPLIB(lines *text.Lines, opts ReadOptions) (*Instance, error) {
	r := &tsplibReader{Lines: lines, opts: opts, seen: map[string]int{}}
	ended := false
	for above := *r.Lines; r.Next(); above = *r.Lines {
		var err error
		switch key, value := splitKeyword(r.Text); {
		case key == "EOF":
			ended = true
		case ended && (!isSpecification(key) || r.seen[key] > 0):
			err = r.Errorf("%s comes after EOF: a file holds one instance", text.Quote(r.Text))
		case r.startsBareRows(key, value):
			*r.Lines = above
			err = r.readEntry(nodeCoordSection, "")
		default:
			err = r.readEntry(key, value)
		}
		if err != nil {
			return nil, err
		}
	}
	return r.instance()
}

// splitKeyword splits "KEY : value". The colon is optional, and the key comes back in capitals.
func splitKeyword(line string) (key, value string) {
	end := strings.IndexFunc(line, func(r rune) bool { return r == ':' || r == '=' || unicode.IsSpace(r) })
	if end < 0 {
		end = len(line)
	}
	value = strings.TrimSpace(line[end:])
	if value != "" && (value[0] == ':' || value[0] == '=') {
		value = strings.TrimSpace(value[1:])
	}
	return strings.ToUpper(line[:min(end, 64)]), value
}

// isData tells the rows of a section from the keyword that ends it.
func isData(line string) bool {
	c := line[0] | 0x20
	return c < 'a' || c > 'z'
}

func (r *tsplibReader) readEntry(key, value string) error {
	read := r.readerOf(key)
	switch {
	case read != nil && r.seen[key] > 0:
		return r.Errorf("%s was already given on line %d", key, r.seen[key])
	case read != nil:
		r.seen[key] = r.Number
		return read(value)
	case key == "CLUSTER_MEMBERSHIP_SECTION" || key == tourSection:
		for r.NextIf(isData) {
			continue
		}
	case strings.HasSuffix(key, "_SECTION") || key == "FIXED_EDGES":
		return r.Errorf("%s is not supported; the supported sections are %s, %s, %s, %s, %s and %s", text.Quote(key),
			nodeCoordSection, edgeWeightSection, displayDataSection, fixedEdgesSection, setSection, precedenceSection)
	case !isData(r.Text) || len(r.seen) == 0:
		// Comments, titles and the extra keywords of generators have no bearing on the costs.
	default:
		return r.Errorf("%s stands outside any section: is a line such as %s missing above it?",
			text.Quote(r.Text), nodeCoordSection)
	}
	return nil
}

// readerOf returns the function that reads a keyword's value or section, or nil.
func (r *tsplibReader) readerOf(key string) func(value string) error {
	switch key {
	case "NAME":
		return func(value string) error { r.name = text.OneLine(value); return nil }
	case "TYPE":
		return r.readType
	case "DIMENSION":
		return r.readDimension
	case "EDGE_WEIGHT_TYPE":
		return r.readMetric
	case "EDGE_WEIGHT_FORMAT":
		return func(value string) error { r.layout = firstWord(value); return nil }
	case nodeCoordSection:
		return r.section(key, func() (err error) { r.nodes, err = r.readNodes(key); return err })
	case displayDataSection:
		return r.section(key, func() (err error) { r.display, err = r.readNodes(key); return err })
	case edgeWeightSection:
		return r.section(key, r.readMatrix)
	case fixedEdgesSection:
		return r.section(key, r.readFixedEdges)
	case setCount:
		return r.readSetCount
	case setSection:
		return r.section(key, func() (err error) { r.variant.sets, err = r.readNumbers(key, 8*r.n); return err })
	case precedenceSection:
		return r.section(key, func() (err error) {
			r.variant.pairs, err = r.readNumbers(key, 2*r.n*min(r.n, 100)+maxNodes)
			return err
		})
	}
	return r.fleetReaderOf(key)
}

func (r *tsplibReader) section(key string, read func() error) func(string) error {
	return func(value string) error {
		if value != "" && value[0] != '#' {
			return r.Errorf("the data of %s must start on the next line", key)
		}
		if err := r.lookAhead(key); err != nil {
			return err
		}
		if r.n == 0 {
			return r.Errorf("DIMENSION is missing, and %s needs it", key)
		}
		return read()
	}
}

// firstWord drops remarks such as the one in "TYPE: TSP (M.~Hofmeister)".
func firstWord(value string) string {
	word, _ := splitKeyword(value)
	return strings.Trim(word, `"'`)
}

func (r *tsplibReader) readType(value string) error {
	switch kind := firstWord(value); kind {
	case "STSP":
		r.kind = "TSP"
		return nil
	case "VRPTW", "CVRPTW", "DCVRP":
		r.kind = "CVRP"
		return nil
	case "CVRP", "ACVRP", "TSP", "ATSP", "GTSP", "AGTSP", "SOP", "TSPTW", "OP":
		r.kind = kind
		return nil
	case "TOUR":
		return r.Errorf("this is a tour (TYPE: TOUR), where an instance (TYPE: TSP) is needed")
	default:
		return r.Errorf("TYPE %s is not supported; the supported types are TSP, ATSP, GTSP, SOP, TSPTW, OP and CVRP", text.Quote(kind))
	}
}

func (r *tsplibReader) readDimension(value string) error {
	n, err := strconv.Atoi(firstWord(value))
	switch {
	case n < 1 || err != nil && !errors.Is(err, strconv.ErrRange):
		return r.Errorf("DIMENSION must be a whole number from 1 up, not %s", text.Quote(value))
	case n > r.opts.MaxNodes:
		return text.PastLimit(r.Errorf("DIMENSION is %s, above the limit of %d nodes", firstWord(value), r.opts.MaxNodes))
	}
	r.n = n
	return nil
}

func (r *tsplibReader) readMetric(value string) error {
	if r.metric = Metric(firstWord(value)); r.metric == exact2D {
		r.metric = Euclidean
	}
	if !slices.Contains(metrics(), r.metric) {
		return r.Errorf("EDGE_WEIGHT_TYPE %s is not supported; the supported types are %s", text.Quote(value), metricList())
	}
	return nil
}

func metricList() string {
	names := make([]string, 0, len(metrics()))
	for _, m := range metrics() {
		names = append(names, string(m))
	}
	return strings.Join(append(names, exact2D), ", ")
}

// instance checks that the parts fit together, and joins them.
func (r *tsplibReader) instance() (*Instance, error) {
	name, rows := cmp.Or(r.name, stem(r.File)), r.nodes
	var in *Instance
	assumed := r.metric == "" && rows != nil && r.weights == nil
	if assumed {
		r.metric = Euclidean
	}
	switch {
	case r.metric == "":
		return nil, input.At(r.File, 0, "EDGE_WEIGHT_TYPE is missing; the supported types are %s", metricList())
	case r.metric == Explicit && r.weights == nil:
		return nil, input.At(r.File, 0, "%s is missing", edgeWeightSection)
	case r.metric == Explicit:
		if r.display != nil {
			rows = r.display
		}
		// The rows of a matrix go by node number, in whatever order the drawing lists them.
		slices.SortFunc(rows, func(a, b nodeRow) int { return cmp.Compare(a.id, b.id) })
		in = r.weights.instance(name)
		in.given, in.directed = pointsOf(rows), in.directed || r.kind == "ATSP" || r.kind == "AGTSP" || r.kind == "ACVRP"
	case r.weights != nil:
		return nil, input.At(r.File, r.seen[edgeWeightSection],
			"%s needs EDGE_WEIGHT_TYPE: EXPLICIT, but the file has %s", edgeWeightSection, r.metric)
	case rows == nil:
		return nil, input.At(r.File, 0, "%s is missing", nodeCoordSection)
	default:
		var err error
		if in, err = placed(Instance{name: name, given: pointsOf(rows), heights: r.heightsOf(rows)}, r.metric); err != nil {
			return nil, input.At(r.File, 0, "%w", err)
		}
	}
	in.keepIDs(rows)
	in.warnIfOffTheGlobe()
	if assumed {
		in.warnings = append(in.warnings, "EDGE_WEIGHT_TYPE is missing, so distances are straight lines, unrounded; for TSPLIB's rounding, add EDGE_WEIGHT_TYPE: EUC_2D")
	}
	if o := r.opts; o.X+o.Y+o.Lat+o.Lon+o.Name+o.CostColumn != "" || o.Costs != "" || o.Separator != 0 || o.SkipLines != 0 {
		in.warnings = append(in.warnings, "this is a TSPLIB file, so the settings for tables were not used")
	}
	if err := r.fixEdges(in); err != nil {
		return nil, err
	}
	in, err := r.vary(in)
	if err != nil {
		return nil, err
	}
	in, err = r.addDay(in)
	if err != nil {
		return nil, err
	}
	return r.addFleet(in)
}
