package cell

import (
	"strings"

	"github.com/nocross-solver/nocross/internal/files/epsg"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// Pair is two coordinates that were written in one cell.
type Pair struct {
	First, Second string
	Ordered       bool // it says that First is x or the longitude, by its syntax or its hemispheres
	Degrees       bool // it says so, by hemispheres, degree signs or a reference system
}

// IsPair leaves out what is one number, such as 1,5.
func IsPair(s string) bool {
	_, ok := SplitPair(s)
	return ok && !IsCoordinate(s)
}

// SplitPair reads "52.4, 4.9", "(52.4 4.9)", "52,4; 4,9", "52°22'N 4°54'E" and "POINT (4.9 52.4)".
// What can be split in two places, as 41,49,10 can, is no pair.
func SplitPair(s string) (Pair, bool) {
	if len(s) > 200 || !strings.ContainsFunc(s, text.IsDigit) {
		return Pair{}, false
	}
	if p, ok := splitWKT(s); ok {
		return p, true
	}
	s, degrees := strings.CutPrefix(s, "geo:")
	s = strings.Trim(s, "()[]{} ")
	// A comma or a space may also stand inside a coordinate, so the clearer separators go first.
	for _, separator := range [...]string{";", "/", "|", ", ", " ", ","} {
		var found []Pair
		for at := range len(s) {
			if rest, ok := strings.CutPrefix(s[at:], separator); ok && (at == 0 || s[at-1] != s[at]) {
				if p, ok := join(strings.TrimSpace(s[:at]), strings.TrimSpace(rest)); ok {
					found = append(found, p)
				}
			}
		}
		if len(found) > 0 {
			found[0].Degrees = found[0].Degrees || degrees
			return found[0], len(found) == 1 || found[0].Ordered
		}
	}
	return Pair{}, false
}

// join accepts two halves that are written alike.
func join(a, b string) (Pair, bool) {
	isPlain := func(s string) bool {
		number, _ := CutUnit(s)
		return Reads(text.Ungrouped, number)
	}
	if isPlain(a) && isPlain(b) {
		return Pair{First: a, Second: b}, true
	}
	latitudeA, letteredA := Hemisphere(a)
	latitudeB, letteredB := Hemisphere(b)
	if !letteredA && !letteredB {
		return Pair{First: a, Second: b, Degrees: true}, IsAngle(a) && IsAngle(b)
	}
	if latitudeA {
		a, b = b, a
	}
	return Pair{a, b, true, true}, letteredA && letteredB && latitudeA != latitudeB
}

// splitWKT reads a point in well-known text. A height or a measure after it is dropped.
func splitWKT(s string) (Pair, bool) {
	kind, rest, ok := strings.Cut(s, "(")
	if !ok || !strings.HasSuffix(rest, ")") || strings.Contains(rest, ",") {
		return Pair{}, false
	}
	kind, degrees := strings.ToUpper(kind), false
	if system, after, ok := strings.Cut(kind, ";"); ok && strings.HasPrefix(system, "SRID=") {
		degrees, kind = epsg.InDegrees(system), after
	}
	kind = strings.TrimPrefix(strings.TrimRight(strings.TrimSpace(kind), "ZM "), "MULTI")
	numbers := strings.Fields(strings.Trim(rest, "() "))
	if kind != "POINT" || len(numbers) < 2 || len(numbers) > 4 {
		return Pair{}, false
	}
	return Pair{numbers[0], numbers[1], true, degrees}, Reads(text.Ungrouped, numbers[0]) && Reads(text.Ungrouped, numbers[1])
}
