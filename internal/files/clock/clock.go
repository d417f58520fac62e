// Package clock reads times of day and durations as people write them, and writes them back.
package clock

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// Day is the length of one.
const Day = 24 * time.Hour

var (
	// 8:30, 08:30:00.5, 8.30 am, 8h30, 8 Uhr, 5pm
	ofDay = regexp.MustCompile(`^(\d{1,4})(?:([:.h])(\d\d)?(?:[:.](\d\d(?:[.,]\d+)?))?)? ?([ap]\.? ?m\.?|[ap]|uhr|h|hrs?)?$`)
	// One part of 1h30m, 1 hour 30 mins or 0,5 h
	amount = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?([a-z]*)\.?,? ?`)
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
	s = fold(s)
	if strings.Contains(s, ":") {
		d, ok := OfDay(s)
		return d, ok && !strings.ContainsAny(s, "ap")
	}
	var seconds float64
	var last time.Duration
	for s = strings.TrimPrefix(s, "pt"); s != ""; {
		m := amount.FindStringSubmatch(s)
		if m == nil {
			return 0, false
		}
		unit, known := Unit(m[2])
		if m[2] == "" && last == time.Hour {
			unit, known = time.Minute, true
		}
		if !known {
			return 0, false
		}
		seconds, last, s = seconds+number(m[1])*unit.Seconds(), unit, s[len(m[0]):]
	}
	return fromSeconds(seconds), last != 0 && seconds < 1e9
}

// Unit reads the name of a unit of time.
func Unit(name string) (time.Duration, bool) {
	switch strings.ToLower(name) {
	case "s", "sec", "secs", "second", "seconds":
		return time.Second, true
	case "m", "min", "mins", "minute", "minutes":
		return time.Minute, true
	case "h", "hr", "hrs", "hour", "hours", "std":
		return time.Hour, true
	}
	return 0, false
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
