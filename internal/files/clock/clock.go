// Package clock reads times of day and durations as people write them, and writes them back.
package clock

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/heading"
)

// Day is the length of one.
const Day = 24 * time.Hour

var (
	// 8:30, 08:30:00.5, 8.30 am, 8h30, 8 Uhr, 5pm
	ofDay = regexp.MustCompile(`^(\d{1,4})(?:([:.h])(\d\d)?(?:[:.](\d\d(?:[.,]\d+)?))?)? ?([ap]\.? ?m\.?|[ap]|uhr|h|hrs?)?$`)
	// The minutes of 1h30 and of 10m, which anywhere else would be metres
	curtMinutes = regexp.MustCompile(`(h ?\d+)$|(\d) ?m(\d|\W|$)`)
)

// fold also turns the narrow spaces that programs put before "PM" into plain ones.
func fold(s string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(s))), " ")
}

// OfDay reads a time since midnight, which may pass 24:00. A plain number is none.
func OfDay(s string) (time.Duration, bool) {
	s = fold(s)
	if s == "noon" {
		return 12 * time.Hour, true
	}
	m := ofDay.FindStringSubmatch(s)
	if m == nil {
		return 0, false
	}
	mark, suffix := m[2], m[5]
	plain := suffix == "" && (mark == "" || mark == "." && m[4] == "")
	if plain || m[3] == "" && (mark == ":" || mark == "." || m[4] != "") {
		return 0, false
	}
	hours, minutes, seconds := number(m[1]), number(m[3]), number(m[4])
	if mark == "" && len(m[1]) > 2 { // 0830 hrs, 830am
		hours, minutes = math.Floor(hours/100), math.Mod(hours, 100)
	}
	if suffix != "" && (suffix[0] == 'a' || suffix[0] == 'p') {
		if hours > 12 {
			return 0, false
		}
		hours = math.Mod(hours, 12)
		if suffix[0] == 'p' {
			hours += 12
		}
	}
	return fromSeconds(3600*hours + 60*minutes + seconds), minutes < 60 && seconds < 60
}

// Span reads a duration: 1:30 for hours and minutes, 0:05:30, or amounts with units such as 1h30m and 5 mins.
// A plain number is none.
func Span(s string) (time.Duration, bool) {
	s = strings.TrimPrefix(fold(s), "0 days ") // as pandas writes one
	if strings.Contains(s, ":") {
		d, ok := OfDay(s)
		return d, ok && !strings.ContainsAny(s, "ap")
	}
	s = curtMinutes.ReplaceAllString(strings.TrimPrefix(s, "pt"), "${1}${2}min${3}")
	x, unit, ok := cell.Amount(strings.NewReplacer(", ", " ", ",", ".").Replace(s), '.')
	seconds := x * unit.Seconds()
	return fromSeconds(seconds), ok && unit.Seconds() > 0 && 0 <= seconds && seconds < 1e9
}

// Unit reads a second, a minute or an hour, by its name or as the last word of a heading such as "service (s)".
func Unit(name string) (time.Duration, bool) {
	if name == "m" {
		return time.Minute, true
	}
	unit := fromSeconds(cell.UnitIn(heading.Tokens(heading.Unbracket(name))).Seconds())
	return unit, UnitName(unit) != ""
}

// UnitName is the short name of a second, a minute or an hour, and empty for any other duration.
func UnitName(unit time.Duration) string {
	return map[time.Duration]string{time.Second: "s", time.Minute: "min", time.Hour: "h"}[unit]
}

func number(digits string) float64 {
	x, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // none make 0
	return x
}

func fromSeconds(seconds float64) time.Duration {
	return time.Duration(math.Round(seconds*1e3)) * time.Millisecond
}
