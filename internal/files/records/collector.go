// Package records makes a grid of the files that maps and programs exchange: GPX, KML, GeoJSON,
// other JSON, and arrays pasted from a program. Each record is a row, and its keys are the headings.
package records

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// maxDepth is how deep elements, objects and arrays may nest.
const maxDepth = 32

// Options has fields of tsp.ReadOptions, which documents them.
type Options struct {
	MaxNodes   int
	CostColumn string
}

// Recognise reports whether a text is XML, JSON or an array, and not a table whose first cell has a bracket in it.
func Recognise(s string) bool {
	s = unwrap(s)
	return isXML(s) || IsJSON(s) || literalStart(s) >= 0
}

// unwrap drops the comments above the text, and the fences that Markdown puts round it. Line numbers stay as they were.
func unwrap(s string) string {
	lines, rest := 0, strings.TrimLeft(s, " \t\n")
	for ; lines < 100 && (strings.HasPrefix(rest, "//") || opensWith(rest, "#%`")); lines++ {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeft(rest, " \t\n")
	}
	if lines == 0 || !opensWith(rest, "<[{") && literalStart(rest) < 0 {
		return s
	}
	return strings.Repeat("\n", strings.Count(s[:len(s)-len(rest)], "\n")) + strings.TrimSuffix(strings.TrimSpace(rest), "```")
}

func opensWith(s, characters string) bool { return s != "" && strings.IndexByte(characters, s[0]) >= 0 }

// Read parses s, which came from [text.Read] and passed [Recognise].
func Read(s, file string, opts Options) (*grid.Grid, error) {
	c := newCollector(file, opts)
	s = unwrap(s)
	c.lines = lineCounter{text: s, line: 1}
	read := c.readJSON
	if isXML(s) {
		read = c.readXML
	}
	if err := read(s); err != nil {
		return nil, err
	}
	return c.finish()
}

// collector gathers the points of a file, and the vertices of its lines. The lines are the stops
// only where there are no points.
type collector struct {
	*grid.Grid
	opts  Options
	lines lineCounter

	rows     iter.Seq2[grid.Row, error] // of a matrix, which is not gathered but walked in place
	points   grid.Store
	cells    []string // a buffer for a row of points
	vertices []vertex // up to two more than MaxNodes: a closing repeat, and one too many
	areas    int      // the line of the first polygon

	ways    grid.Store      // the properties of lines that name their two ends
	origins map[string]bool // of those

	lonFirst bool     // a "location" is [longitude, latitude]
	links    []vertex // to other KML files, by name
}

func newCollector(file string, opts Options) *collector {
	return &collector{Grid: &grid.Grid{File: file, Keyed: true, Content: grid.OnGlobe}, opts: opts, origins: map[string]bool{}}
}

type vertex struct {
	x, y, name string
	line       int
}

// field is a named value of a record.
type field struct{ key, value string }

func (c *collector) addPoint(v vertex, fields []field) error {
	return c.add(&c.points, []string{v.x, v.y}, fields, v.line)
}

// add stores a record: some cells that have no key, and then its fields.
func (c *collector) add(to *grid.Store, cells []string, fields []field, line int) error {
	if c.points.Len() == c.opts.MaxNodes {
		return c.tooMany(line)
	}
	c.cells = append(c.cells[:0], cells...)
	to.Headings = append(to.Headings, make([]string, max(0, len(cells)-len(to.Headings)))...)
	for _, f := range fields {
		column := to.Column(f.key)
		c.cells = append(c.cells, make([]string, max(0, column+1-len(c.cells)))...)
		c.cells[column] = strings.TrimSpace(f.value)
	}
	if err := to.Add(c.cells, line); err != nil {
		return c.Errorf(line, "%w", err)
	}
	return nil
}

func (c *collector) tooMany(line int) error {
	return text.PastLimit(c.Errorf(line, "the file has more records than the limit of %d nodes", c.opts.MaxNodes))
}

func (c *collector) addVertex(v vertex) {
	n := len(c.vertices)
	continues := n > 0 && c.vertices[n-1].x == v.x && c.vertices[n-1].y == v.y // one line goes on where another ends
	if !continues && n < c.opts.MaxNodes+2 {
		c.vertices = append(c.vertices, v)
	}
}

func (c *collector) finish() (*grid.Grid, error) {
	switch {
	case c.rows != nil:
		return c.Load(c.rows), nil
	case c.points.Len() > 0:
		c.warnOfLines()
	case c.ways.Len() > len(c.origins): // several start at one stop, so they are no route
		c.Content = grid.Unstated
		return c.Load(c.ways.Rows), nil
	case len(c.vertices) > 0:
		if err := c.takeVertices(); err != nil {
			return nil, err
		}
	case c.areas > 0:
		return nil, c.Errorf(c.areas, "the file holds polygons but no points: export their centroids or their vertices")
	case len(c.links) > 0:
		return nil, c.Errorf(c.links[0].line, "the file only links to another KML file: export the map's data itself")
	default:
		return nil, c.Errorf(0, "the file holds no points")
	}
	if c.areas > 0 {
		c.Warnf(c.areas, "polygons are not stops, and were not used")
	}
	if len(c.links) > 0 {
		c.Warnf(c.links[0].line, "a link to another KML file was not followed")
	}
	points := c.points
	return c.Load(points.Rows), nil
}

// takeVertices makes stops of the lines, without a return to the start.
func (c *collector) takeVertices() error {
	vertices := c.vertices
	if n := len(vertices); n > 1 && n < c.opts.MaxNodes+2 && vertices[0].x == vertices[n-1].x && vertices[0].y == vertices[n-1].y {
		vertices = vertices[:n-1]
	}
	for _, v := range vertices {
		if err := c.addPoint(v, []field{{"name", v.name}}); err != nil {
			// Not past the limit for good: points further down would take the place of the lines.
			return c.Errorf(v.line, "the lines of the file have more points than the limit of %d nodes", c.opts.MaxNodes)
		}
	}
	return nil
}

// warnOfLines looks for a vertex that is not at a stop. A route that merely joins the stops, or is
// cut at the date line, holds nothing that was lost.
func (c *collector) warnOfLines() {
	place := func(x, y string) (p [2]float64) {
		p[0], _ = strconv.ParseFloat(x, 64)
		p[1], _ = strconv.ParseFloat(y, 64)
		return p
	}
	taken := map[[2]float64]bool{}
	for i := 0; i < c.points.Len() && c.vertices != nil; i++ {
		taken[place(c.points.Row(i)[0], c.points.Row(i)[1])] = true
	}
	isStray := func(v vertex) bool {
		p := place(v.x, v.y)
		return !taken[p] && p[0] != 180 && p[0] != -180
	}
	if at := slices.IndexFunc(c.vertices, isStray); at >= 0 {
		c.Warnf(c.vertices[at].line, "the stops are the file's %d points; its lines, routes and tracks were not used", c.points.Len())
	}
}

// lineCounter turns offsets into line numbers, quickly as long as each is near the last.
type lineCounter struct {
	text         string
	offset, line int
}

func (l *lineCounter) at(offset int) int {
	if offset = min(offset, len(l.text)); offset < l.offset {
		l.line -= strings.Count(l.text[offset:l.offset], "\n")
	} else {
		l.line += strings.Count(l.text[l.offset:offset], "\n")
	}
	l.offset = offset
	return l.line
}
