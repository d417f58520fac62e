// Package places reads stops from the files that maps and programs exchange: GPX, KML, GeoJSON
// and JSON lists of points. Each format only gathers records; package coords then finds the
// names, keeps the other fields and judges the coordinates, as it does for a table.
package places

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// maxDepth is how deep elements, objects and arrays may nest.
const maxDepth = 32

// Recognise reports whether a text is XML or JSON, and not a table whose first cell has a bracket in it.
func Recognise(s string) bool {
	s = text.Unwrap(s)
	return isXML(s) || IsJSON(s)
}

func opensWith(s, characters string) bool { return s != "" && strings.IndexByte(characters, s[0]) >= 0 }

// Read parses s, which came from [text.Read] and passed [Recognise].
func Read(s, file string, opts coords.Options) (coords.Table, error) {
	s = text.Unwrap(s)
	c := &collector{file: file, opts: opts, lines: lineCounter{text: s, line: 1}, placing: coords.OnGlobe}
	read := c.readJSON
	if isXML(s) {
		read = c.readXML
	}
	if err := read(s); err != nil {
		return coords.Table{}, err
	}
	return c.table()
}

// collector gathers the points of a file, and the vertices of its lines. The lines are the stops
// only where there are no points.
type collector struct {
	file     string
	opts     coords.Options
	lines    lineCounter
	placing  coords.Placing
	points   coords.Grid
	vertices []vertex // up to two more than MaxNodes: a closing repeat, and one too many
	areas    int      // the line of the first polygon
	warnings []string
}

type vertex struct {
	x, y, name string
	line       int
}

func (c *collector) errorf(line int, format string, args ...any) error {
	return input.At(c.file, line, format, args...)
}

// field is a named value of a point.
type field struct{ key, value string }

func (c *collector) addPoint(x, y string, fields []field, line int) error {
	_, _ = c.points.SetAt(0, x), c.points.SetAt(1, y) // two columns are within any limit
	return c.addRecord(fields, line)
}

func (c *collector) addRecord(fields []field, line int) error {
	if c.points.Len() == c.opts.MaxNodes {
		return c.tooMany(line)
	}
	for _, f := range fields {
		if err := c.points.Set(f.key, f.value); err != nil {
			return text.PastLimit(c.errorf(line, "the points have more than the limit of 1000 fields"))
		}
	}
	if err := c.points.EndRow(line); err != nil {
		return c.errorf(line, "%w", err)
	}
	return nil
}

func (c *collector) tooMany(line int) error {
	return text.PastLimit(c.errorf(line, "the file has more points than the limit of %d nodes", c.opts.MaxNodes))
}

func (c *collector) addVertex(v vertex) {
	if n := len(c.vertices); n > 0 && c.vertices[n-1].x == v.x && c.vertices[n-1].y == v.y {
		return // one line goes on where another ends
	}
	if len(c.vertices) < c.opts.MaxNodes+2 {
		c.vertices = append(c.vertices, v)
	}
}

func (c *collector) table() (coords.Table, error) {
	if c.points.Len() == 0 {
		if err := c.takeVertices(); err != nil {
			return coords.Table{}, err
		}
	}
	t, err := coords.FromGrid(&c.points, c.placing, c.file, c.opts)
	if err != nil {
		return t, err
	}
	if line := c.strayVertex(t.Stops); line > 0 {
		c.warnf(line, "the stops are the file's %d points; its lines, routes and tracks were not used", len(t.Stops))
	}
	if c.areas > 0 {
		c.warnf(c.areas, "polygons are not stops, and were not used")
	}
	t.Warnings = append(c.warnings, t.Warnings...)
	return t, nil
}

func (c *collector) warnf(line int, format string, args ...any) {
	c.warnings = append(c.warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
}

// takeVertices makes stops of the lines, without a return to the start.
func (c *collector) takeVertices() error {
	vertices := c.vertices
	c.vertices = nil
	if len(vertices) == 0 && c.areas > 0 {
		return c.errorf(c.areas, "the file holds polygons but no points: export their centroids or their vertices")
	}
	if n := len(vertices); n > 1 && n < c.opts.MaxNodes+2 && vertices[0].x == vertices[n-1].x && vertices[0].y == vertices[n-1].y {
		vertices = vertices[:n-1]
	}
	for _, v := range vertices {
		if err := c.addPoint(v.x, v.y, []field{{"name", v.name}}, v.line); err != nil {
			// Not past the limit for good: points further down would take the place of the lines.
			return c.errorf(v.line, "the lines of the file have more points than the limit of %d nodes", c.opts.MaxNodes)
		}
	}
	return nil
}

// strayVertex returns the line of a vertex that is not at a stop. A route that merely joins the
// stops, or is cut at the date line, holds nothing that was lost.
func (c *collector) strayVertex(stops []coords.Stop) int {
	if len(c.vertices) == 0 {
		return 0
	}
	taken := make(map[[2]float64]bool, len(stops))
	for _, s := range stops {
		taken[[2]float64{s.X, s.Y}] = true
	}
	for _, v := range c.vertices {
		x, _ := strconv.ParseFloat(v.x, 64)
		y, _ := strconv.ParseFloat(v.y, 64)
		if !taken[[2]float64{x, y}] && x != 180 && x != -180 {
			return v.line
		}
	}
	return 0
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
