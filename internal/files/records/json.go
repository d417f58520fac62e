package records

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// IsJSON tells JSON from a table that starts with a heading such as [x] or a title in braces.
func IsJSON(s string) bool {
	s = strings.TrimSpace(s)
	if !opensWith(s, "{[") {
		return false
	}
	rest := strings.TrimSpace(s[1:])
	if s[0] == '{' {
		return opensWith(rest, `"'}`)
	}
	// A cell such as [1] is followed by other cells; an array, only by another array.
	top := s[:min(len(s), 1<<12)]
	for first := range jsontext.Values(top) {
		if after := strings.TrimLeft(top[len(first.Text):], ", \t\n"); after != "" && after[0] != '[' && !first.First().IsNested() {
			return false
		}
		break
	}
	return opensWith(rest, `[{("-.0123456789]`)
}

func (c *collector) readJSON(s string) error {
	syntax := jsontext.Check(s, c.File)
	if start := literalStart(s); syntax != nil && start >= 0 && len(s) < 1<<20 && !strings.Contains(s, `":`) {
		return c.readLiteral(s, start)
	}
	var top []jsontext.Value
	for v := range jsontext.Values(s) {
		if top = append(top, v); len(top) == 2 {
			break
		}
	}
	var err error
	if len(top) == 1 {
		err = c.readDocument(top[0], 0)
	} else {
		err = c.readList(jsontext.Values(s))
	}
	if text.IsPastLimit(err) { // the top of too long a file is enough to refuse it
		return err
	}
	return cmp.Or(syntax, err)
}

func (c *collector) lineOf(v jsontext.Value) int { return c.lines.at(v.Offset) }

// stopKeys choose among several lists.
var stopKeys = strings.Fields("stops points locations waypoints cities nodes coordinates tracepoints jobs edges links")

// readDocument finds the records in a value: it is GeoJSON, a matrix, a list, a set of columns, an object with
// a point under each name, or an object with one of these somewhere inside.
func (c *collector) readDocument(v jsontext.Value, depth int) error {
	switch {
	case depth == maxDepth:
		return c.Errorf(c.lineOf(v), "the JSON nests more than %d deep", maxDepth)
	case v.IsArray() && count(v.First()) > grid.MaxColumns && v.First().IsArray():
		return c.readMatrix(nil, []matrix{{rows: v}})
	case v.IsArray():
		return c.readList(v.Elements())
	case isGeoJSON(v):
		return c.readGeoJSON(v)
	}
	answer := objectOf(v)
	if found := answer.matrices(c.opts.CostColumn); found != nil {
		return c.readMatrix(answer, found)
	} else if isColumns(v) {
		return c.readColumns(v)
	}
	// OSRM, Mapbox and VROOM write a location as GeoJSON does.
	c.lonFirst = c.lonFirst || answer["code"].String() == "Ok" || answer["vehicles"].IsArray() && answer["jobs"].IsArray()
	var lists []string
	var list jsontext.Value
	members, points := 0, 0
	for key, member := range v.Members() {
		members++
		if first := member.First(); holdsPoints(member) {
			lists, list = append(lists[:min(len(lists), 2)], key), member
		} else if first.Text != "" {
			points++
		}
	}
	switch {
	case len(lists) == 0 && points == members && members > 1:
		return c.readNamed(v)
	case len(lists) == 0:
		return cmp.Or(c.refusal(answer),
			c.Errorf(c.lineOf(v), `the JSON holds no list of points, such as [[x, y], …] or [{"lat": …, "lon": …}, …], and no matrix of costs`))
	case len(lists) > 1:
		at := slices.IndexFunc(stopKeys, func(key string) bool { return holdsPoints(answer[key]) && count(answer[key].First()) > 1 })
		if at < 0 {
			return c.Errorf(c.lineOf(v), `the lists under %s and %s could both be the stops: name the right one "stops"`, text.Quote(lists[0]), text.Quote(lists[1]))
		}
		list = answer[stopKeys[at]]
		c.Warnf(c.lineOf(list), "the stops are those under the key %q; the other lists were not used", stopKeys[at])
	case points > 0:
		c.Warnf(c.lineOf(list), "the stops are those under the key %s; what stands beside it was not used", text.Quote(lists[0]))
	}
	return c.readDocument(list, depth+1)
}

// holdsPoints reports whether a value has nothing but lists and objects in it, or is GeoJSON or columns.
func holdsPoints(v jsontext.Value) bool {
	if v.IsArray() {
		return v.First().IsNested()
	}
	nested, plain := false, false
	for element := range v.Elements() {
		nested, plain = nested || element.IsNested(), plain || !element.IsNested()
		if element.IsArray() && element.First().IsNested() {
			return true
		}
	}
	return nested && !plain
}
