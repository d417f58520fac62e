package clock

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// A date, then perhaps a time of day, then perhaps its offset from UTC.
var dated = regexp.MustCompile(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](?:\d\d?|[a-z]{3,9})[-/. ](?:\d\d){1,2}|[a-z]{3,9} \d\d?,? \d{4})` +
	`(?:(?:t|,? )(.+?) ?(z|utc|[-+]\d\d(?::?\d\d)?)?)?$`)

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
	m.ofDay, ok = OfDay(s)
	if ok || parts == nil { // 08.30.15 alone is a time
		return m, ok
	}
	m.date, m.allDay, m.zoned = strings.NewReplacer("/", "-", ".", "-", ", ", "-", " ", "-").Replace(parts[1]), parts[2] == "", parts[3] != ""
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
	plain := calendar{"2006-1-2", "2-Jan-2006", "2-Jan-06", "2-January-2006", "Jan-2-2006", "January-2-2006"}
	both := []calendar{append(calendar{"2-1-2006", "2-1-06"}, plain...), append(calendar{"1-2-2006", "1-2-06"}, plain...)}
	return slices.DeleteFunc(both, func(c calendar) bool {
		return slices.ContainsFunc(dates, func(date string) bool {
			_, ok := c.read(date)
			return !ok
		})
	})
}
