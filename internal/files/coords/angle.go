package coords

import (
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

func parseLatitude(s string, mark rune) (float64, bool)  { return parseAngle(s, mark, "N", "S") }
func parseLongitude(s string, mark rune) (float64, bool) { return parseAngle(s, mark, "E", "W") }

// parseEitherAngle serves to find the decimal mark, which both columns share.
func parseEitherAngle(s string, mark rune) (float64, bool) {
	if x, ok := parseLatitude(s, mark); ok {
		return x, true
	}
	return parseLongitude(s, mark)
}

// parseAngle reads degrees written as -3.7, 3.7°W, W 3.7 or 3°42'13"W.
func parseAngle(s string, mark rune, positive, negative string) (float64, bool) {
	if x, ok := text.Ungrouped(s, mark); ok || len(s) > 64 {
		return x, ok
	}
	s, east := cutLetter(strings.ToUpper(s), positive)
	s, west := cutLetter(s, negative)
	var sum, sign float64
	for i, units := range [...]string{"°º", `'′’`, `"″”'`} {
		end := strings.IndexAny(s, units)
		if end < 0 && i > 0 {
			break
		} else if end < 0 {
			end = len(s)
		}
		part, ok := text.Ungrouped(strings.TrimSpace(s[:end]), mark)
		if !ok || i > 0 && (part < 0 || part >= 60) {
			return 0, false
		}
		if i == 0 {
			sign = math.Copysign(1, part)
		}
		sum += math.Abs(part) / math.Pow(60, float64(i))
		s = strings.TrimLeft(s[end:], units+" ")
	}
	if s != "" || east && west || sign < 0 && (east || west) {
		return 0, false
	}
	if west {
		sign = -1
	}
	return sign * sum, true
}

func cutLetter(s, letter string) (string, bool) {
	rest, ok := strings.CutSuffix(s, letter)
	if !ok {
		rest, ok = strings.CutPrefix(s, letter)
	}
	return strings.TrimSpace(rest), ok
}

// isNumeric reports whether a cell could be a coordinate, under either decimal mark.
// A letter alone does not make an angle here, or names such as N1 would be numbers.
func isNumeric(cell string) bool {
	for _, mark := range ".," {
		if _, ok := text.Number(cell, mark); ok {
			return true
		}
		if strings.ContainsAny(cell, "°º.,") {
			if _, ok := parseEitherAngle(cell, mark); ok {
				return true
			}
		}
	}
	return false
}
