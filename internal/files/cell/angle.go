package cell

import (
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// DegreeSigns are those that may follow the degrees of an angle.
const DegreeSigns = "°º˚度"

const (
	minuteSigns = `'′’´分`
	secondSigns = `"″”'′’秒`
)

// Latitude is a [text.Parser] for degrees north.
func Latitude(s string, mark rune) (float64, bool) { return parseAngle(s, mark, "NORTH", "SOUTH") }

// Longitude is a [text.Parser] for degrees east.
func Longitude(s string, mark rune) (float64, bool) { return parseAngle(s, mark, "EAST", "WEST") }

// Angle is a [text.Parser] for either.
func Angle(s string, mark rune) (float64, bool) {
	if x, ok := Latitude(s, mark); ok {
		return x, true
	}
	return Longitude(s, mark)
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
	x, ok := sexagesimal(s, mark)
	if !ok || east && west || math.Signbit(x) && (east || west) {
		return 0, false
	}
	if west {
		x = -x
	}
	return x, true
}

// sexagesimal reads degrees, minutes and seconds, each ended by its sign, a colon or a space.
// Only the last part may have decimals.
func sexagesimal(s string, mark rune) (float64, bool) {
	var sum, sign float64
	for i, signs := range [...]string{DegreeSigns, minuteSigns, secondSigns} {
		end := strings.IndexAny(s, DegreeSigns+minuteSigns+secondSigns+": \u00a0")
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

// Hemisphere reports whether a cell is an angle with a letter, and if so whether it is a latitude.
func Hemisphere(s string) (latitude, ok bool) {
	latitude = Reads(Latitude, s)
	return latitude, latitude != Reads(Longitude, s)
}

// IsAngle asks for more than a letter, or names such as N1 would be angles,
// and for more than colons, or times would.
func IsAngle(s string) bool {
	if strings.ContainsAny(s, DegreeSigns) || strings.Contains(s, "deg") {
		return Reads(Angle, s)
	}
	if !strings.ContainsAny(strings.TrimFunc(s, func(c rune) bool { return !text.IsDigit(c) }), ".,: ") {
		return false
	}
	_, lettered := Hemisphere(s)
	return lettered
}
