package clock

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Reader reads the times in a table's cells. It gives them in Unit, and NaN for a blank cell.
type Reader struct {
	File    string
	Decimal rune
	// Unit is that of plain numbers. Unless it is Stated, those that look like times of day are not taken for it.
	Unit   time.Duration
	Stated bool

	// Clock says that some time was one of day, and Worded that any was more than a plain number.
	Clock, Worded bool
	// Date is the midnight from which the times count, if they have dates that leave no doubt.
	Date     time.Time
	Warnings []string
}

// Spans reads a column of durations.
func (r *Reader) Spans(what string, cells []text.Cell) ([]float64, error) {
	plain, spans := slices.Clone(cells), map[int]time.Duration{}
	for i, c := range cells {
		if span, ok := Span(c.Text); ok {
			spans[i], plain[i].Text, r.Worded = span, "", true
		}
	}
	values, err := r.numbers(what, "10, 10 min or 0:10", plain)
	if err != nil {
		return nil, err
	}
	for i, span := range spans {
		values[i] = r.inUnit(span)
	}
	return values, nil
}

func (r *Reader) inUnit(d time.Duration) float64 { return float64(d) / float64(r.Unit) }

func (r *Reader) numbers(what, examples string, cells []text.Cell) ([]float64, error) {
	for _, c := range cells {
		_, point := text.Number(c.Text, '.')
		_, comma := text.Number(c.Text, ',')
		if c.Text != "" && (!point && !comma || c.Text[0] == '-') {
			return nil, input.At(r.File, c.Line, "%s is not a %s: write it like %s, or leave the cell empty", text.Quote(c.Text), what, examples)
		}
	}
	return text.Numbers(r.File, what, cells, r.Decimal)
}

var (
	between  = regexp.MustCompile(`(?i)\s+(?:-|to|bis)\s+|\s*[–—]\s*`)
	military = regexp.MustCompile(`^([01]?\d|2[0-4])([0-5]\d)$`)
	dotted   = regexp.MustCompile(`^([01]?\d|2[0-4])[.,]([0-5]\d)$`)
)

// SplitRanges parts cells such as 8:00-12:00 into their two ends, either of which may be blank.
func SplitRanges(file string, cells []text.Cell) (opens, closes []text.Cell, err error) {
	opens, closes = slices.Clone(cells), slices.Clone(cells)
	for i, c := range cells {
		ends := between.Split(c.Text, -1)
		if len(ends) == 1 {
			ends = strings.Split(c.Text, "-")
		}
		if len(ends) == 2 {
			opens[i].Text, closes[i].Text = strings.TrimSpace(ends[0]), strings.TrimSpace(ends[1])
		} else if c.Text != "" {
			return nil, nil, input.At(file, c.Line, "%s is not one window, such as 8:00-12:00", text.Quote(c.Text))
		}
	}
	return opens, closes, nil
}

// Windows reads the times at which windows open and close, which must be read together. A date alone is the whole day.
func (r *Reader) Windows(opens, closes []text.Cell) (open, shut []float64, err error) {
	cells := slices.Concat(opens, closes)
	plain, moments := slices.Clone(cells), make([]*moment, len(cells))
	hhmm := !r.Stated && slices.ContainsFunc(cells, func(c text.Cell) bool { return len(c.Text) == 4 && c.Text[0] == '0' && military.MatchString(c.Text) })
	for i, c := range cells {
		if hhmm {
			c.Text = military.ReplaceAllString(c.Text, "$1:$2")
		}
		if m, ok := readMoment(c.Text); ok {
			if m.allDay && i >= len(opens) {
				m.ofDay = Day
			}
			moments[i], plain[i].Text, r.Clock = &m, "", true
		}
	}
	values, err := r.numbers("time", "8:30, 5 pm, 2026-03-01 08:30 or 510", plain)
	if err == nil && !r.Stated {
		err = r.doubtPlain(plain, values)
	}
	if err == nil {
		err = r.place(cells, moments, values)
	}
	if err != nil {
		return nil, nil, err
	}
	r.Worded = r.Worded || r.Clock
	return values[:len(opens)], values[len(opens):], nil
}

// doubtPlain looks for plain numbers that are meant as times of day. It converts those of a spreadsheet.
func (r *Reader) doubtPlain(cells []text.Cell, values []float64) error {
	filled, clockLike, wholeMinutes, long, most := 0, 0, 0, false, 0.0
	var example text.Cell
	for i, x := range values {
		if math.IsNaN(x) {
			continue
		}
		filled, most, example = filled+1, max(most, x), cells[i]
		if r.Clock && 0 < x && x <= 24 {
			return input.At(r.File, example.Line, "%s stands among times of day, but is a plain number: write it like 8:00, or give its unit with --time-unit",
				text.Quote(example.Text))
		}
		if dotted.MatchString(example.Text) {
			clockLike++
		}
		if math.Abs(1440*x-math.Round(1440*x)) < 0.01 {
			wholeMinutes, long = wholeMinutes+1, long || math.Abs(1e4*x-math.Round(1e4*x)) > 1e-3
		}
	}
	switch {
	case most == 0 || r.Clock:
	case wholeMinutes == filled && (long || most < 1):
		r.fromDays(values)
	case clockLike == filled:
		return input.At(r.File, example.Line, "%s may be a time of day or a number of minutes: write it like 8:30, or give its unit with --time-unit",
			text.Quote(example.Text))
	}
	return nil
}

// fromDays converts a spreadsheet's times that have lost their format.
func (r *Reader) fromDays(values []float64) {
	first := math.Inf(1)
	for _, x := range values {
		if x >= 2 {
			first = min(first, math.Floor(x))
		}
	}
	for i, x := range values {
		if x >= first {
			x -= first
		}
		values[i] = math.Round(1440*x) * r.inUnit(time.Minute)
	}
	r.Clock = true
	r.Warnings = append(r.Warnings, "the windows are read as a spreadsheet's times, in which 0.5 is noon; if they are not, give their unit with --time-unit")
}

// place counts the moments from the first midnight, in the first time zone, and puts them among the values.
func (r *Reader) place(cells []text.Cell, moments []*moment, values []float64) error {
	days, err := r.days(cells, moments)
	if err != nil {
		return err
	}
	zoned := slices.IndexFunc(moments, func(m *moment) bool { return m != nil && m.zoned })
	for i, m := range moments {
		if m == nil {
			continue
		}
		since := days[m.date] + m.ofDay
		if m.zoned {
			since += moments[zoned].offset - m.offset
		}
		if since < 0 {
			return input.At(r.File, cells[i].Line, "%s is before the first day begins: write all times in one time zone", text.Quote(cells[i].Text))
		}
		values[i] = r.inUnit(since)
	}
	return nil
}

// days returns how long after the first date each one begins.
func (r *Reader) days(cells []text.Cell, moments []*moment) (map[string]time.Duration, error) {
	days := map[string]time.Duration{}
	var dates []string
	var last, undated text.Cell
	for i, m := range moments {
		if m == nil || m.date == "" {
			if cells[i].Text != "" {
				undated = cells[i]
			}
		} else if _, seen := days[m.date]; !seen {
			days[m.date], dates, last = 0, append(dates, m.date), cells[i]
			if len(calendarsOf([]string{m.date})) == 0 {
				return nil, input.At(r.File, last.Line, "%s is on no day of the calendar", text.Quote(last.Text))
			}
		}
	}
	if dates == nil {
		return days, nil
	}
	var readings [][]time.Time
	for _, c := range calendarsOf(dates) {
		reading := make([]time.Time, len(dates))
		for i, date := range dates {
			reading[i], _ = c.read(date)
		}
		readings = append(readings, reading)
	}
	readings = slices.CompactFunc(readings, slices.Equal)
	switch {
	case len(readings) != 1 && len(dates) == 1:
		return days, nil
	case len(readings) != 1:
		return nil, input.At(r.File, last.Line, "%s may have the day or the month first: write dates like 2026-03-01", text.Quote(last.Text))
	}
	r.Date = slices.MinFunc(readings[0], time.Time.Compare)
	for i, date := range dates {
		days[date] = readings[0][i].Sub(r.Date)
		switch {
		case days[date] > 0 && undated.Text != "":
			return nil, input.At(r.File, undated.Line, "%s needs a date, since the other times are on several days", text.Quote(undated.Text))
		case days[date] > 3650*Day:
			return nil, input.At(r.File, 0, "the dates %s and %s are over ten years apart", r.Date.Format(time.DateOnly), date)
		}
	}
	return days, nil
}

// IsRange reports whether a cell has two times, and not one.
func IsRange(c text.Cell) bool {
	_, single := readMoment(c.Text)
	return !single && (strings.Contains(c.Text, "-") || between.MatchString(c.Text))
}
