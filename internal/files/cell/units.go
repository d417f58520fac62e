package cell

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Unit is a unit of measure. The zero Unit is that of a bare number.
type Unit struct {
	Name string
	// Clock marks the minutes that were written as a time, such as 1:30.
	Clock bool
	kind  string  // units of one kind can be turned into each other
	size  float64 // in micrometres or seconds
}

const length, duration = "length", "duration"

var units = func() map[string]Unit {
	all := map[string]Unit{}
	for kind, sizes := range map[string]map[string]float64{
		length: {
			"nm": 1e-3, "um µm μm": 1, "mm": 1e3, "cm": 1e4, "m metre metres meter meters": 1e6, "km kms": 1e9, "mil mils thou": 25.4,
			`in inch inches "`: 25_400, "ft feet": 304_800, "yd": 914_400, "mi mile miles": 1_609_344_000,
		},
		duration: {"s sec secs second seconds": 1, "min mins minute minutes": 60, "h hr hrs hour hours std": 3600, "day days": 86_400},
		"screen": {"px pixels pt units": 1},
		"euro":   {"€ eur": 1}, "dollar": {"$ usd": 1}, "pound": {"£ gbp": 1}, "yen": {"¥": 1}, "franc": {"chf": 1},
	} {
		for names, size := range sizes {
			for name := range strings.FieldsSeq(names) {
				all[name] = Unit{Name: name, kind: kind, size: size}
			}
		}
	}
	return all
}()

// LengthUnit returns the unit that a word names, if a coordinate can have it.
func LengthUnit(word string) (Unit, bool) {
	u := units[strings.ToLower(word)]
	return u, u.kind == length || u.kind == "screen"
}

// UnitIn returns the unit that ends the words of a heading, as in "time (min)".
func UnitIn(words []string) Unit {
	if len(words) == 0 || words[len(words)-1] == "m" && len(words) > 1 && words[0] != "distance" { // metres or minutes
		return Unit{}
	}
	return units[words[len(words)-1]]
}

// IsLength reports whether a unit is one of length.
func (u Unit) IsLength() bool { return u.kind == length }

// Seconds returns how long a unit of time is, and 0 for any other.
func (u Unit) Seconds() float64 {
	if u.kind != duration {
		return 0
	}
	return u.size
}

func inUnit(c rune) bool { return c == '"' || unicode.IsLetter(c) || unicode.Is(unicode.Sc, c) }

// CutUnit splits "72.15mm" into its number and its unit of length, if it has one.
func CutUnit(s string) (string, Unit) {
	number := strings.TrimRightFunc(s, inUnit)
	if len(number) < len(s) {
		if u, ok := LengthUnit(s[len(number):]); ok {
			return strings.TrimSpace(number), u
		}
	}
	return s, Unit{}
}

// HasUnit reports whether a cell is a number and a unit of length.
func HasUnit(s string) bool {
	number, u := CutUnit(s)
	return u.Name != "" && IsNumber(number)
}

// Length is a [text.Parser] that passes over a unit of length.
func Length(s string, mark rune) (float64, bool) {
	number, _ := CutUnit(s)
	return text.Number(number, mark)
}

// Quantity is a [text.Parser] for numbers and amounts, which passes over the unit.
func Quantity(s string, mark rune) (float64, bool) {
	if x, ok := text.Number(s, mark); ok {
		return x, true
	}
	x, _, ok := Amount(s, mark)
	return x, ok
}

// Amount reads a number with a unit, such as "20.5 km" or "€3". Times in several parts, such as
// "1 hour 5 mins" or 1:05, come as minutes.
func Amount(s string, mark rune) (sum float64, unit Unit, ok bool) {
	minutes := units["min"]
	if hours, rest, timed := strings.Cut(s, ":"); timed {
		h, whole := Count(hours)
		m, ok := sexagesimal(rest, mark)
		minutes.Clock = true
		return 60*float64(h) + m, minutes, whole && ok && 0 <= m && m < 60
	}
	if number := strings.TrimLeftFunc(s, func(c rune) bool { return unicode.Is(unicode.Sc, c) }); number != s {
		s = number + s[:len(s)-len(number)]
	}
	for s != "" {
		at := max(0, strings.IndexFunc(s, inUnit))
		rest := strings.TrimLeftFunc(s[at:], inUnit)
		x, ok := text.Number(strings.TrimSpace(s[:at]), mark)
		u, known := units[strings.ToLower(s[at:len(s)-len(rest)])]
		if unit.kind == duration && u.Name == "m" {
			u = minutes
		}
		switch {
		case !ok || !known || unit.kind != "" && (unit.kind != duration || u.kind != duration):
			return 0, Unit{}, false
		case unit.kind == "":
			sum, unit = x, u
		default:
			sum, unit = (sum*unit.size+x*u.size)/minutes.size, minutes
		}
		s = strings.TrimLeft(rest, ". ")
	}
	return sum, unit, unit.kind != ""
}

// Converter brings numbers to the unit of the first that has one.
type Converter struct {
	Unit Unit
	// Mixed is the line of the first number that had to be converted.
	Mixed int
}

// Convert takes x, the number in a cell, to the common unit.
func (c *Converter) Convert(x float64, from Unit, written text.Cell, file string) (float64, error) {
	if c.Unit.Name == "" {
		c.Unit = from
	}
	switch {
	case from.Name == "" || from.kind == c.Unit.kind && from.size == c.Unit.size:
		return x, nil
	case from.kind != c.Unit.kind:
		return 0, input.At(file, written.Line, "%s is in %s, which cannot be turned into the %s of the numbers before it", text.Quote(written.Text), from.Name, c.Unit.Name)
	case c.Mixed == 0:
		c.Mixed = written.Line
	}
	// Fifteen digits leave out the noise of the arithmetic, so that 1.1 km is 1100 m exactly.
	return strconv.ParseFloat(strconv.FormatFloat(x*from.size/c.Unit.size, 'g', 15, 64), 64)
}
