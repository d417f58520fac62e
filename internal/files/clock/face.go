package clock

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// Face shows times that are in one unit as they were given: by the clock, or as plain numbers.
type Face struct {
	Unit  time.Duration // 0 if it is not known
	Clock bool
	Date  time.Time // from whose midnight the times count; zero if there is none
}

// Time shows a time to the minute that has begun, as a clock does. After the first day it has a date, or else passes 24:00.
func (f Face) Time(x float64) string {
	if !f.Clock {
		return Number(x)
	}
	minutes := int64(x*f.Unit.Seconds()+1e-3) / 60
	if f.Date.IsZero() || minutes < 24*60 {
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	}
	return time.Unix(f.Date.Unix()+60*minutes, 0).UTC().Format("2 Jan 15:04")
}

// Stamp writes a time for a file: to the second, with its date if it has one, and in a form that [Reader] takes.
func (f Face) Stamp(x float64) string {
	seconds := int64(x*f.Unit.Seconds() + 1e-3)
	switch {
	case !f.Clock:
		return Number(x)
	case f.Date.IsZero():
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return time.Unix(f.Date.Unix()+seconds, 0).UTC().Format(time.DateTime)
}

// Span shows a duration, such as 40 s, 25 min or 1 h 05 min.
func (f Face) Span(x float64) string {
	seconds := x * f.Unit.Seconds()
	switch minutes := int64(math.Round(seconds / 60)); {
	case f.Unit == 0:
		return Number(x)
	case seconds > 0 && seconds <= 59:
		return fmt.Sprintf("%.0f s", math.Ceil(seconds-1e-6))
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	default:
		return fmt.Sprintf("%d h %02d min", minutes/60, minutes%60)
	}
}

// Window shows when a stop is open. An open of 0 and an infinite close are no limits.
func (f Face) Window(open, shut float64) string {
	switch {
	case math.IsInf(shut, 1) && open == 0:
		return ""
	case math.IsInf(shut, 1):
		return "from " + f.Time(open)
	case open == 0:
		return "by " + f.Time(shut)
	}
	return f.Time(open) + "-" + f.Time(shut)
}

// Number writes a plain time with up to two decimals, or as many as show that it is not 0.
func Number(x float64) string {
	if x >= 0.005 {
		x = math.Round(100*x) / 100
	}
	return strconv.FormatFloat(math.Round(1e7*x)/1e7, 'f', -1, 64)
}
