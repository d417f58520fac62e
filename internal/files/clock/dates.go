package clock

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// A date, then perhaps a time of day, then perhaps its offset from UTC.
var dated = regexp.MustCompile(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[./-]\d\d?[./-]\d{4}|\d\d?/\d\d?/\d\d)(?:(?:t|,? )(.+?) ?(z|utc|[-+]\d\d(?::?\d\d)?)?)?$`)

// moment is a time of day, on a date if it has one.
type moment struct {
	date   string // with dashes
	ofDay  time.Duration
	offset time.Duration
	zoned  bool
	allDay bool // it is a date alone
}

func readMoment(s string) (m moment, ok bool) {
	parts := dated.FindStringSubmatch(fold(s))
	if parts == nil {
		m.ofDay, ok = OfDay(s)
		return m, ok
	}
	m.date, m.allDay, m.zoned = strings.NewReplacer("/", "-", ".", "-").Replace(parts[1]), parts[2] == "", parts[3] != ""
	if zone := strings.ReplaceAll(parts[3], ":", ""); strings.ContainsAny(zone, "+-") {
		m.offset = fromSeconds(3600*number(zone[:3]) + 60*number(zone[:1]+"0"+zone[3:]))
	}
	m.ofDay, ok = OfDay(parts[2])
	return m, ok || m.allDay
}

// calendar reads dates with the day or the month first.
type calendar []string

func (c calendar) read(date string) (time.Time, bool) {
	for _, layout := range c {
		t, err := time.Parse(layout, date)
		if err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

// calendarsOf returns the orders of day and month under which all the dates are real.
func calendarsOf(dates []string) []calendar {
	both := []calendar{{"2006-1-2", "2-1-2006", "2-1-06"}, {"2006-1-2", "1-2-2006", "1-2-06"}}
	return slices.DeleteFunc(both, func(c calendar) bool {
		return slices.ContainsFunc(dates, func(date string) bool {
			_, ok := c.read(date)
			return !ok
		})
	})
}
