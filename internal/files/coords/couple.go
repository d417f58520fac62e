package coords

import (
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// couple is two coordinates that were written in one cell.
type couple struct {
	first, second string
	wkt           bool // it is POINT (x y), which has the longitude first
	degrees       bool // it says so, by hemispheres, degree signs or a reference system
	lettered      bool // hemispheres told the order, and first is the latitude
}

// splitCouple reads "52.4, 4.9", "(52.4 4.9)", "52,4; 4,9", "52°22'N 4°54'E" and "POINT (4.9 52.4)".
func splitCouple(cell string) (c couple, ok bool) {
	if len(cell) > 200 || !strings.ContainsFunc(cell, text.IsDigit) {
		return c, false
	}
	if c, ok := splitWKT(cell); ok {
		return c, true
	}
	cell, c.degrees = strings.CutPrefix(cell, "geo:")
	cell = strings.Trim(cell, "()[]{} ")
	// A comma or a space may also stand inside a coordinate, so the clearer separators go first.
	for _, separator := range [...]string{";", "/", "|", ", ", " ", ","} {
		for at := 0; ; at += len(separator) {
			next := strings.Index(cell[at:], separator)
			if next < 0 {
				break
			}
			at += next
			if c.take(strings.TrimSpace(cell[:at]), strings.TrimSpace(cell[at+len(separator):])) {
				return c, true
			}
		}
	}
	return c, false
}

// take accepts two halves that are written alike.
func (c *couple) take(a, b string) bool {
	isPlain := func(s string) bool { number, _ := cutUnit(s); return reads(text.Ungrouped, number) }
	if isPlain(a) && isPlain(b) {
		c.first, c.second = a, b
		return true
	}
	roleA, letteredA := hemisphereOf(a)
	roleB, letteredB := hemisphereOf(b)
	switch {
	case letteredA && letteredB && roleA != roleB:
		c.lettered = true
		if roleA == roleLon {
			a, b = b, a
		}
	case letteredA || letteredB || !isAngle(a) || !isAngle(b):
		return false
	}
	c.first, c.second, c.degrees = a, b, true
	return true
}

// splitWKT reads a point in well-known text. A height or a measure after it is dropped.
func splitWKT(cell string) (c couple, ok bool) {
	kind, rest, ok := strings.Cut(cell, "(")
	if !ok || !strings.HasSuffix(rest, ")") {
		return c, false
	}
	kind = strings.ToUpper(kind)
	if system, after, ok := strings.Cut(kind, ";"); ok && strings.HasPrefix(system, "SRID=") {
		c.degrees, kind = system == "SRID=4326", after
	}
	kind = strings.TrimPrefix(strings.TrimRight(strings.TrimSpace(kind), "ZM "), "MULTI")
	numbers := strings.FieldsFunc(strings.Trim(rest, "() "), unicode.IsSpace)
	if kind != "POINT" || len(numbers) < 2 || len(numbers) > 4 || strings.Contains(rest, ",") {
		return c, false
	}
	c.first, c.second, c.wkt = numbers[0], numbers[1], true
	return c, reads(text.Ungrouped, c.first) && reads(text.Ungrouped, c.second)
}

// isCouple leaves out what is one number, such as 1,5.
func isCouple(cell string) bool {
	_, ok := splitCouple(cell)
	return ok && !isNumeric(cell)
}
