package coords

import (
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

const (
	degreeSigns = "°º˚度"
	minuteSigns = `'′’´分`
	secondSigns = `"″”'′’秒`
)

func parseLatitude(s string, mark rune) (float64, bool)  { return parseAngle(s, mark, "NORTH", "SOUTH") }
func parseLongitude(s string, mark rune) (float64, bool) { return parseAngle(s, mark, "EAST", "WEST") }

// parseEitherAngle serves to find the decimal mark, which both columns share.
func parseEitherAngle(s string, mark rune) (float64, bool) {
	if x, ok := parseLatitude(s, mark); ok {
		return x, true
	}
	return parseLongitude(s, mark)
}

// parseAngle reads degrees written as -3.7, 3.7°W, W 3° 42.2, 3°42'13"W or 3 42 13 West.
func parseAngle(s string, mark rune, positive, negative string) (float64, bool) {
	if x, ok := text.Ungrouped(s, mark); ok || len(s) > 64 {
		return x, ok
	}
	s = strings.ToUpper(s)
	for _, word := range [...]string{"DEGREES", "DEG"} {
		s = strings.Replace(s, word, "°", 1)
	}
	s, east := cutHemisphere(s, positive)
	s, west := cutHemisphere(s, negative)
	x, ok := parseSexagesimal(s, mark)
	if !ok || east && west || math.Signbit(x) && (east || west) {
		return 0, false
	}
	if west {
		x = -x
	}
	return x, true
}

// parseSexagesimal reads degrees, minutes and seconds, each ended by its sign, a colon or a space.
// Only the last part may have decimals.
func parseSexagesimal(s string, mark rune) (float64, bool) {
	var sum, sign float64
	for i, signs := range [...]string{degreeSigns, minuteSigns, secondSigns} {
		end := strings.IndexAny(s, degreeSigns+minuteSigns+secondSigns+": \u00a0")
		if end < 0 {
			end = len(s)
		}
		part, ok := text.Ungrouped(s[:end], mark)
		if !ok || s[end-1] == ',' || i > 0 && (math.Signbit(part) || part >= 60) {
			return 0, false
		}
		if i == 0 {
			sign = math.Copysign(1, part)
		}
		sum += math.Abs(part) / math.Pow(60, float64(i))
		if s = strings.TrimLeft(s[end:], signs+": \u00a0"); s == "" {
			return sign * sum, true
		} else if part != math.Trunc(part) {
			break
		}
	}
	return 0, false
}

// cutHemisphere takes the word, or its first letter, off either end.
func cutHemisphere(s, word string) (string, bool) {
	for _, form := range [...]string{word, word[:1]} {
		rest, ok := strings.CutSuffix(s, form)
		if !ok {
			rest, ok = strings.CutPrefix(s, form)
		}
		if ok {
			return strings.TrimSpace(rest), true
		}
	}
	return s, false
}

// reads reports whether parse takes the cell under either decimal mark.
func reads(parse text.Parser, cell string) bool {
	_, ok := parse(cell, '.')
	if !ok && strings.Contains(cell, ",") {
		_, ok = parse(cell, ',')
	}
	return ok
}

// hemisphereOf tells by its letter whether a cell is a latitude or a longitude.
func hemisphereOf(cell string) (role, bool) {
	lat, lon := reads(parseLatitude, cell), reads(parseLongitude, cell)
	if lat {
		return roleLat, !lon
	}
	return roleLon, lon
}

// isNumeric reports whether a cell could be a coordinate, under either decimal mark.
func isNumeric(cell string) bool {
	if !strings.ContainsFunc(cell, text.IsDigit) {
		return false
	}
	for _, mark := range ".," {
		if _, ok := parseLength(cell, mark); ok {
			return true
		}
	}
	return isAngle(cell)
}

// isAngle asks for more than a letter, or names such as N1 would be numbers,
// and for more than colons, or times would.
func isAngle(cell string) bool {
	if strings.ContainsAny(cell, degreeSigns) || strings.Contains(cell, "deg") {
		return reads(parseEitherAngle, cell)
	}
	digits := strings.TrimFunc(cell, func(c rune) bool { return !text.IsDigit(c) })
	_, lettered := hemisphereOf(cell)
	return lettered && strings.ContainsAny(digits, ".,: ")
}
