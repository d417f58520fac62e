package clock

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Reader reads the times in a table's cells. It gives them in Unit, and NaN for a blank cell.
type Reader struct {
	cell.Columns
	// Unit is that of plain numbers. Unless it is Stated, those that look like times of day are not taken for it.
	Unit   time.Duration
	Stated bool

	// Clock says that some time was one of day, and Worded that any was more than a plain number.
	Clock, Worded bool
	// Date is the midnight from which the times count, if they have dates that leave no doubt.
	Date time.Time
}

// Spans reads a column of durations. Its heading may give the unit of its plain numbers.
func (r *Reader) Spans(what, heading string, cells []text.Cell) ([]float64, error) {
	plain, spans := withoutFillers(cells), map[int]time.Duration{}
	for i, c := range cells {
		if span, ok := Span(c.Text); ok {
			spans[i], plain[i].Text, r.Worded = span, "", true
		}
	}
	values, err := r.numbers(what, "10, 10 min or 0:10", plain)
	if err != nil {
		return nil, err
	}
	if unit, ok := Unit(heading); ok && len(heading) > 1 { // a letter alone may stand for anything
		r.Worded = true
		for i := range values {
			values[i] *= r.inUnit(unit)
		}
	} else if whole, long, most := asDays(values); whole && long && most < 0.25 && !r.Stated {
		r.Worded = true
		r.fromDays(what, values)
	}
	for i, span := range spans {
		values[i] = r.inUnit(span)
	}
	return values, nil
}

// withoutFillers blanks the cells that say that there is no time. A formula that failed says no such thing.
func withoutFillers(cells []text.Cell) []text.Cell {
	cells = slices.Clone(cells)
	for i, c := range cells {
		if cell.IsNoWay(c.Text) && c.Text[0] != '#' || slices.Contains([]string{"nat", "any", "anytime", "any time", "all day"}, strings.ToLower(c.Text)) {
			cells[i].Text = ""
		}
	}
	return cells
}

func (r *Reader) inUnit(d time.Duration) float64 { return float64(d) / float64(r.Unit) }

func (r *Reader) numbers(what, examples string, cells []text.Cell) ([]float64, error) {
	for _, c := range cells {
		if c.Text != "" && (!cell.IsNumber(c.Text) || c.Text[0] == '-') {
			return nil, input.At(r.File, c.Line, "%s is not a %s: write it like %s, or leave the cell empty", text.Quote(c.Text), what, examples)
		}
	}
	return r.Numbers(what, cells)
}

var (
	military = regexp.MustCompile(`^([01]?\d|2[0-4])([0-5]\d)$`)
	dotted   = regexp.MustCompile(`^([01]?\d|2[0-4])[.,]([0-5]\d)$`)
)

// Windows reads the times at which windows open and close, which must be read together. A date alone is the whole day.
func (r *Reader) Windows(opens, closes []text.Cell) (open, shut []float64, err error) {
	cells := withoutFillers(slices.Concat(opens, closes))
	plain, moments := slices.Clone(cells), make([]*moment, len(cells))
	hhmm := !r.Stated && slices.ContainsFunc(cells, func(c text.Cell) bool { return len(c.Text) == 4 && c.Text[0] == '0' && military.MatchString(c.Text) })
	for i, c := range cells {
		if hhmm {
			c.Text = military.ReplaceAllString(c.Text, "$1:$2")
		}
		if m, ok := readMoment(c.Text); ok {
			// Nothing closes as its day begins, and a spreadsheet shows 24:00 as 00:00.
			if i >= len(opens) && (m.allDay || m.date == "" && m.ofDay == 0) {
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
	const remedy = "write it like 8:30, or give its unit with ReadOptions.TimeUnit"
	var filled []text.Cell
	for i, x := range values {
		if r.Clock && 0 < x && x <= 24 {
			return input.At(r.File, cells[i].Line, "%s stands among times of day, but is a plain number: "+remedy, text.Quote(cells[i].Text))
		} else if !math.IsNaN(x) && (x != 0 || dotted.MatchString(cells[i].Text)) {
			filled = append(filled, cells[i])
		}
	}
	allMatch := func(form *regexp.Regexp) bool {
		return !slices.ContainsFunc(filled, func(c text.Cell) bool { return !form.MatchString(c.Text) })
	}
	switch whole, long, most := asDays(values); {
	case most == 0:
	case !r.Clock && whole && (long || most < 1):
		r.Clock = true
		r.fromDays("time", values)
	case !r.Clock && allMatch(dotted):
		return input.At(r.File, filled[0].Line, "%s may be a time of day or a number of minutes: "+remedy, text.Quote(filled[0].Text))
	case allMatch(military) || 8 <= most && most <= 24:
		r.Warnings = append(r.Warnings, grid.Warning(filled[0].Line, "%s was read as a number of minutes; if it is a time of day, "+remedy, text.Quote(filled[0].Text)))
	}
	return nil
}

// asDays reports whether all numbers are whole minutes if taken for days, and whether any has more decimals than people type.
func asDays(values []float64) (whole, long bool, most float64) {
	whole = true
	for _, x := range values {
		if !math.IsNaN(x) {
			whole = whole && math.Abs(1440*x-math.Round(1440*x)) < 0.01
			long, most = long || math.Abs(1e4*x-math.Round(1e4*x)) > 1e-3, max(most, x)
		}
	}
	return whole, long, most
}

// fromDays converts a spreadsheet's times that have lost their format.
func (r *Reader) fromDays(what string, values []float64) {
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
	r.Warnings = append(r.Warnings, "each "+what+" is read as a spreadsheet's, in which 0.5 is 12:00; if it is not, give its unit with ReadOptions.TimeUnit")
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
