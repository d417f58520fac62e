package clock

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/text"
)

func cells(row string) (cells []text.Cell) {
	for i, s := range strings.Split(row, "|") {
		cells = append(cells, text.Cell{Text: s, Line: i + 2})
	}
	return cells
}

func TestWindows(t *testing.T) {
	for _, c := range []struct{ opens, closes, want string }{
		{"8:30|08:30:00|8.30 am|8h30|8:30\u202fAM|8.30 Uhr", "5pm|5:00 p.m.|17h|1700 hrs|12 am|26:00", "[510 510 510 510 510 510] [1020 1020 1020 1020 1440 1560]"},
		{"12:15 pm|noon|", "510|8:30:30|", "[735 720 NaN] [510 510.5 NaN]"},
		{"0|7,5", "100|12,25", "[0 7.5] [100 12.25]"},
		{"0830|900", "1730|1200", "[510 540] [1050 720]"},
		{"0.354166667|0.5", "0.75|", "[510 720] [1080 NaN]"},
		{"46082.354166667", "46083.25", "[510] [1800]"},
		{"2026-03-01 08:30:00|2026-03-02", "2026-03-01T09:00|2026-03-02", "[510 1440] [540 2880]"},
		{"2026-03-01T08:30:00+01:00", "2026-03-01T09:00:00Z", "[510] [600]"},
		{"3/1/2026 8:30 AM|9:00", "3/1/2026 1:00 PM|", "[510 540] [780 NaN]"},
		{"28.02.2026 22:00", "01.03.2026 02:00", "[1320] [1560]"},
		{"14 Mar 2026 07:30|14-Mar-26 8:00|14.03.26 9:00", "March 15, 2026 1:00 AM||", "[450 480 540] [1500 NaN NaN]"},
		{"08.30.15", "", "[510.25]"},
		{"3/1/2026 8:30", "3/2/2026 8:30", "the day or the month first"},
		{"2026-03-01 8:30|9:00", "2026-03-02 8:30|", `f:3: "9:00" needs a date`},
		{"2026-02-30 8:30", "", "no day of the calendar"},
		{"8.30|9.00", "12.00|17.45", "may be a time of day"},
		{"8:30|9", "12:00|", `f:3: "9" stands among times of day`},
		{"8:30|8:61", "|", `f:3: "8:61" is not a time`},
		{"13 pm", "", "is not a time"},
		{"-5", "", "is not a time"},
		{"18:00|0:00", "00:00|0:00", "[1080 0] [1440 1440] []"},
		{"-|n/a|NaT", "any|inf|9:00", "[NaN NaN NaN] [NaN NaN 540] []"},
		{"#N/A", "9:00", "is not a time"},
		{"8|9", "12|17", `[line 2: "8" was read as a number of minutes`},
		{"800|930", "1200|1700", `[line 2: "800" was read as a number of minutes`},
		{"830", "12:00", `[line 2: "830" was read as a number of minutes`},
		{"480|540", "720|1020", "[480 540] [720 1020] []"},
	} {
		r := Reader{Columns: cell.Columns{File: "f"}, Unit: time.Minute}
		opens, closes, err := r.Windows(cells(c.opens), cells(c.closes))
		got := fmt.Sprint(opens, closes, r.Warnings)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s to %s: got %s, want %s", c.opens, c.closes, got, c.want)
		}
	}
}

func TestSpans(t *testing.T) {
	for _, c := range []struct{ heading, column, want string }{
		{"", "10|10 min|0:10|00:10:30|1h30|1 hour 5 mins|0,5 h|90s|PT5M|", "[10 10 10 10.5 90 65 30 1.5 5 NaN]"},
		{"", "10m|1h 5m|PT1H5M30S|1 hr, 5 min.|0 days 00:10:00|-", "[10 65 65.5 65 10 NaN]"},
		{"service (s)", "90|2 min", "[1.5 2]"},
		{"service_hours", "0.25", "[15]"},
		{"", "0.006944444|0.010416667|", "[10 15 NaN]"},
		{"", "0.5|0.125", "[0.5 0.125]"},
		{"", "5 km", "is not a duration"},
		{"", "8:30 am", "is not a duration"},
		{"", "soon", "is not a duration"},
		{"", "-3", "is not a duration"},
		{"", "-3 min", "is not a duration"},
	} {
		r := Reader{Unit: time.Minute}
		if got := fmt.Sprint(r.Spans("duration", c.heading, cells(c.column))); !strings.Contains(got, c.want) {
			t.Errorf("%s %s: got %s, want %s", c.heading, c.column, got, c.want)
		}
	}
}

func TestRanges(t *testing.T) {
	for column, want := range map[string]string{
		"8:00-12:00|9 am – 5 pm|-10:00||-":                           "[480 540 NaN NaN NaN] [720 1020 600 NaN NaN]",
		"1:00-3:00 PM|9-5pm|11-1 p.m.|8-12 Uhr|13:00-3 pm":           "[780 540 660 480 780] [900 1020 780 720 900]",
		"by 10:00|from 9:00|from 8:00 to 9:00|before 11 am":          "[NaN 540 480 NaN] [600 NaN 540 660]",
		"2026-03-01 08:00 - 2026-03-01 09:00|after 2026-03-01 10:00": "[480 600] [540 NaN]",
		"9:00|2026-03-01 10:00":                                      "[540 600] [540 600]",
		"8:00-12:00, 14:00-18:00":                                    "is not one window",
		"8:00-12:00|10:00":                                           "is not one window",
	} {
		r := Reader{Unit: time.Minute}
		opens, closes, err := r.Ranges(cells(column))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(r.Windows(opens, closes))
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", column, got, want)
		}
	}
}

func TestFace(t *testing.T) {
	f, dated := Face{Unit: time.Minute, Clock: true}, Face{time.Minute, true, time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)}
	got := strings.Join([]string{
		f.Time(510.99), f.Time(1560), dated.Time(1560), f.Stamp(510.5), dated.Stamp(510), Face{}.Time(7.126),
		f.Span(0), f.Span(0.65), f.Span(25), f.Span(65), f.Window(0, 600), f.Window(480, 600),
	}, "|")
	if want := "08:30|26:00|2 Mar 02:00|08:30:30|2026-03-01 08:30:00|7.13|0 min|39 s|25 min|1 h 05 min|by 10:00|08:00-10:00"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
