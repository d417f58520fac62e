package tsp

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// DayOptions is the part of [ReadOptions] that gives a table's stops their road times, opening hours and prizes.
// Columns go by heading or by number from 1, and an empty cell is no limit.
type DayOptions struct {
	// Travel holds the costs between the stops; see [Instance.WithTravel].
	Travel *Instance

	// OpenColumn and CloseColumn hold the windows: times of day, dates with times, or plain numbers. One column
	// may be both, with cells such as 8:00-12:00. ServiceColumn holds how long each visit takes.
	OpenColumn, CloseColumn, ServiceColumn string
	// MaxDuration is written like a service time: 8h, 8:00 or 480.
	MaxDuration string
	// TimeUnit is that of plain numbers, and of costs unless their file says otherwise. Default: a minute.
	TimeUnit time.Duration
	// Speed says that costs are distances, of which so much is covered in an hour.
	Speed float64

	// PrizeColumn makes optional each stop that has a number in it.
	PrizeColumn string
	// Budget is the greatest length: a number or, where costs are times, a duration. Without prizes, each stop is worth 1.
	Budget string
}

// dayReader applies DayOptions to an instance that has just been read.
type dayReader struct {
	DayOptions
	in    *Instance
	file  string
	times clock.Reader
}

// WithDay applies the options to an instance that was not read with them.
func (in *Instance) WithDay(o DayOptions) (*Instance, error) {
	with := *in
	with.used = slices.Clip(with.used)
	return source{opts: ReadOptions{DayOptions: o}}.readDay(&with)
}

func (s source) readDay(in *Instance) (_ *Instance, err error) {
	o := s.opts.DayOptions
	for _, choice := range []string{o.OpenColumn, o.CloseColumn, o.ServiceColumn, o.PrizeColumn} {
		if choice != "" && s.opts.Name == "" && in.isNamedBy(choice) {
			in.names = nil
		}
	}
	if o.Travel != nil {
		in, err = in.travel(o.Travel, s.file)
		if err != nil {
			return nil, err
		}
	}
	r := &dayReader{DayOptions: o, in: in, file: s.file}
	r.times = clock.Reader{Columns: s.columnsOf(in), Unit: cmp.Or(o.TimeUnit, time.Minute), Stated: o.TimeUnit != 0}
	if o.OpenColumn+o.CloseColumn+o.ServiceColumn+o.MaxDuration != "" || o.Speed != 0 || o.TimeUnit != 0 {
		err = r.readSchedule()
	}
	if err == nil && o.PrizeColumn+o.Budget != "" {
		err = r.readPrizes()
	}
	if err != nil {
		return nil, err
	}
	r.in.warnings = slices.Concat(r.in.warnings, r.times.Warnings, s.unusedData(r.in))
	return r.in, nil
}

// isNamedBy reports whether a table's reader, for want of a better column, took this one for the names.
func (in *Instance) isNamedBy(choice string) bool {
	cells, err := in.Column(choice)
	return err == nil && slices.EqualFunc(cells, in.names, func(c Cell, name string) bool { return c.Text == name })
}

// column is blank if no column was chosen.
func (r *dayReader) column(option, choice string) ([]Cell, error) {
	if choice == "" {
		return make([]Cell, r.in.n), nil
	}
	cells, err := r.in.Column(choice)
	if err != nil {
		return nil, input.At(r.file, 0, "%s %s: %w", option, choice, err)
	}
	at, _ := r.in.findColumn(choice)
	r.in.used = append(r.in.used, at)
	return cells, nil
}

func (r *dayReader) readSchedule() (err error) {
	var s Schedule
	if own := r.in.Schedule(); own != nil {
		s = *own
	}
	if r.OpenColumn+r.CloseColumn != "" {
		s.Windows, err = r.readWindows()
	}
	if err == nil && r.ServiceColumn != "" {
		s.Service, err = r.readService()
	}
	if err == nil && r.MaxDuration != "" {
		s.MaxDuration, err = r.readSpan("ReadOptions.MaxDuration", r.MaxDuration)
		if err == nil && s.MaxDuration == 0 {
			err = input.Errorf("ReadOptions.MaxDuration must be more than 0")
		}
	}
	if err != nil {
		return err
	}
	s.Clock, s.Date = r.times.Clock, r.times.Date
	if err := r.setPace(&s); err != nil {
		return err
	}
	r.in, err = r.in.WithSchedule(s)
	return err
}

// setPace works out how long a unit of cost takes, and whether the unit of time is known.
func (r *dayReader) setPace(s *Schedule) error {
	in, unit := r.in, r.times.Unit
	if r.times.Stated || r.times.Worded || r.Speed != 0 || in.costUnit != 0 {
		s.Unit = unit
	}
	switch {
	case r.Speed < 0 || math.IsNaN(r.Speed) || math.IsInf(r.Speed, 0):
		return input.Errorf("ReadOptions.Speed must be more than 0, not %v", r.Speed)
	case r.Speed > 0 && in.costUnit != 0:
		return input.Errorf("ReadOptions.Speed is for distances, but the costs are times already")
	case r.Speed > 0:
		s.Pace = float64(time.Hour) / float64(unit) / r.Speed
	case in.globe != nil:
		return input.At(r.file, 0, "times need to know how long each leg takes: give ReadOptions.Speed in km/h, or road times with ReadOptions.Travel")
	case in.costIsDistance:
		return input.At(r.file, 0, "the costs are distances, so times need ReadOptions.Speed, in their unit an hour")
	case in.costUnit != 0:
		s.Pace = float64(in.costUnit) / float64(unit)
	case s.Pace == 0 && in.metric == Explicit:
		in.costUnit = s.Unit
	}
	return nil
}

func (r *dayReader) readWindows() ([]Window, error) {
	opens, errOpen := r.column("ReadOptions.OpenColumn", r.OpenColumn)
	closes, errClose := r.column("ReadOptions.CloseColumn", r.CloseColumn)
	err := cmp.Or(errOpen, errClose)
	if err == nil && r.OpenColumn == r.CloseColumn {
		opens, closes, err = r.times.Ranges(opens)
	}
	if err != nil {
		return nil, err
	}
	from, to, err := r.times.Windows(opens, closes)
	if err != nil {
		return nil, err
	}
	windows := make([]Window, r.in.n)
	for v := range windows {
		windows[v] = Window{orElse(from[v], 0), orElse(to[v], math.Inf(1))}
		if from[v] > to[v] {
			hint := ""
			if r.times.Clock {
				hint = "; after midnight, write a date or count on, as in 26:00"
			}
			return nil, input.At(r.file, closes[v].Line, "the window of %s closes at %s, before it opens at %s%s",
				r.in.mention(v), text.OneLine(closes[v].Text), text.OneLine(opens[v].Text), hint)
		}
		if err := r.in.checkTimes(v, windows[v], 0); err != nil {
			return nil, input.At(r.file, r.in.lineOf(v), "%w", err)
		}
	}
	return windows, nil
}

func (r *dayReader) readService() ([]float64, error) {
	cells, err := r.column("ReadOptions.ServiceColumn", r.ServiceColumn)
	if err != nil {
		return nil, err
	}
	at, _ := r.in.findColumn(r.ServiceColumn)
	service, err := r.times.Spans("service time", r.in.Columns()[at], cells)
	for v := 0; v < len(service) && err == nil; v++ {
		service[v] = orElse(service[v], 0)
		if err := r.in.checkTimes(v, Window{}, service[v]); err != nil {
			return nil, input.At(r.file, cells[v].Line, "%w", err)
		}
	}
	return service, err
}

// readSpan reads an option's duration, in the unit of plain numbers.
func (r *dayReader) readSpan(option, value string) (float64, error) {
	spans, err := r.times.Spans("duration", "", []Cell{{Text: value}})
	if err != nil {
		return 0, input.Errorf("%s must be a duration such as 8h, 7:30 or 450, not %q", option, value)
	}
	return spans[0], nil
}

func (r *dayReader) readPrizes() (err error) {
	p := Prizes{Values: slices.Repeat([]float64{1}, r.in.n)}
	if own := r.in.Prizes(); own != nil {
		p = *own
	}
	if r.PrizeColumn != "" {
		p.Values, err = r.readPrizeColumn()
	}
	if err == nil && r.Budget != "" {
		p.Limited = true
		p.Budget, err = r.readBudget()
	}
	if err == nil {
		r.in, err = r.in.WithPrizes(p)
	}
	return err
}

func (r *dayReader) readPrizeColumn() ([]float64, error) {
	cells, err := r.column("ReadOptions.PrizeColumn", r.PrizeColumn)
	if err != nil {
		return nil, err
	}
	values, err := r.times.Numbers("prize", cells)
	for v := 0; v < len(values) && err == nil; v++ {
		if err := r.in.checkPrize(v, values[v]); err != nil {
			return nil, input.At(r.file, cells[v].Line, "%w", err)
		}
	}
	return values, err
}

func (r *dayReader) readBudget() (float64, error) {
	if length, ok := text.Ungrouped(r.Budget, '.'); ok {
		return length, nil
	}
	span, ok := clock.Span(r.Budget)
	if !ok || r.in.costUnit == 0 {
		return 0, input.Errorf("ReadOptions.Budget must be a number in the unit of the costs, not %q; to limit the time, use ReadOptions.MaxDuration", r.Budget)
	}
	return float64(span) / float64(r.in.costUnit), nil
}

// ColumnIsUsed reports whether one of [Instance.Columns], by its index, gave the stops their times or prizes.
func (in *Instance) ColumnIsUsed(index int) bool { return slices.Contains(in.used, index) }
