package places

import (
	"strings"

	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// IsJSON tells JSON from a table that starts with a heading such as [x] or a title in braces.
func IsJSON(s string) bool {
	s = strings.TrimSpace(s)
	if s == "" || s[0] != '{' && s[0] != '[' {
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
	if text.IsPastLimit(err) {
		return err
	}
	if syntax := jsontext.Check(s, c.file); syntax != nil {
		return syntax
	}
	return err
}

func (c *collector) lineOf(v jsontext.Value) int { return c.lines.at(v.Offset) }

// readDocument finds the points in a value: it is GeoJSON, a list, a set of columns, an object with
// a point under each name, or an object with one of these somewhere inside.
func (c *collector) readDocument(v jsontext.Value, depth int) error {
	switch {
	case depth == maxDepth:
		return c.errorf(c.lineOf(v), "the JSON nests more than %d deep", maxDepth)
	case v.IsArray():
		return c.readList(v.Elements())
	case isGeoJSON(v):
		return c.readGeoJSON(v)
	case isColumns(v):
		return c.readColumns(v)
	}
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
		return c.errorf(c.lineOf(v), `the JSON holds no list of points, such as [[x, y], …] or [{"lat": …, "lon": …}, …]`)
	case len(lists) > 1:
		return c.readAmong(v, lists, depth)
	case points > 0:
		c.warnf(c.lineOf(list), "the stops are those under the key %s; what stands beside it was not used", text.Quote(lists[0]))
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

// readAmong chooses among several lists by their keys.
func (c *collector) readAmong(v jsontext.Value, keys []string, depth int) error {
	for _, key := range []string{"stops", "points", "locations", "waypoints", "cities", "nodes", "coordinates"} {
		if list := v.Get(key); holdsPoints(list) {
			c.warnf(c.lineOf(list), "the stops are those under the key %q; the other lists were not used", key)
			return c.readDocument(list, depth+1)
		}
	}
	return c.errorf(c.lineOf(v), `the lists under %s and %s could both be the stops: name the right one "stops"`, text.Quote(keys[0]), text.Quote(keys[1]))
}
