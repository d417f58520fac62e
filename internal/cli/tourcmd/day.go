package tourcmd

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/cli/tourfile"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// isDay reports whether the job is a dispatcher's: one with times, prizes, vehicles or road costs. Its report has none of the solver's words.
func (p problem) isDay() bool {
	return p.in.Schedule() != nil || p.in.Prizes() != nil || p.in.Fleet() != nil || p.in.Metric() == tsp.Explicit && p.in.Columns() != nil
}

// total is what a job with prizes and no budget minimises.
func (p problem) total(tour tsp.Tour) float64 {
	return p.job.Length(tour) + p.job.Prize(p.job.Skipped(tour))
}

// gap is the share by which the best tour may be better, in what the job is about. There must be a tour.
func (r report) gap() float64 {
	switch {
	case r.job.Limited():
		return gap(r.PrizeBound, r.Prize)
	case r.in.Prizes() != nil:
		return gap(r.total(r.Tour), r.bound())
	}
	return gap(r.job.Length(r.Tour), r.bound())
}

// tourFacts sums up a tour.
func (p problem) tourFacts(tour tsp.Tour) (facts []tourfile.Field) {
	add := func(heading, format string, args ...any) {
		facts = append(facts, tourfile.Field{Heading: heading, Text: fmt.Sprintf(format, args...)})
	}
	length, prizes := p.withUnit(p.job.Length(tour)), p.in.Prizes()
	if p.job.Limited() {
		length += " of at most " + p.withUnit(prizes.Budget)
	}
	add("Length", "%s", length)
	if p.in.Schedule() != nil {
		times, face := p.job.Timetable(tour), p.job.Face()
		var waits float64
		for _, visit := range times.Visits {
			waits += visit.Wait
		}
		add("Time", "%s to %s", face.Time(times.Visits[0].Arrival), face.Time(times.End))
		if waits > 0 {
			add("Duration", "%s, with %s of waiting", face.Span(times.Duration()), face.Span(waits))
		} else {
			add("Duration", "%s", face.Span(times.Duration()))
		}
	}
	if prizes != nil && p.job.Fleet != nil {
		add("Prize", "%s", exact(p.job.Prize(tour[1:])))
	} else if prizes != nil {
		facts = append(facts, p.prizeFact(tour))
	}
	return facts
}

// printBound says how far an unproved result may be from the best, and what a job with prizes comes to.
func (r report) printBound(line func(key, value string)) {
	key, value := "Lower bound", r.withUnit(r.bound())
	switch {
	case r.job.Limited():
		key, value = "Prize bound", exact(r.PrizeBound).String()
	case r.in.Prizes() != nil && r.Tour != nil:
		line("Total", r.format(r.total(r.Tour))+", of the length and the prizes forgone")
		value = r.format(r.bound())
	}
	switch r.Status {
	case solve.Feasible:
		line(key, fmt.Sprintf("%s (gap %s)", value, percent(r.gap())))
	case solve.Unknown:
		line(key, value)
	}
}

// aim says what no tour does, once one is proved optimal.
func (p problem) aim() string {
	switch {
	case p.job.Limited():
		return "within the budget collects more"
	case p.in.Prizes() != nil:
		return "has a lower total"
	case p.job.Timed:
		return "that keeps the times is shorter"
	}
	return "is shorter"
}

// obstacle says why there is no tour.
func (r report) obstacle() string {
	j := r.job
	if r.Conflict != nil {
		how := "in time"
		if r.OverBudget {
			how = "within the budget"
		}
		if len(r.Conflict) == 1 {
			return fmt.Sprintf("no %s can visit the stop below %s", j.Noun(), how)
		}
		return fmt.Sprintf("no %s can serve all the stops below %s, whatever it does with the others", j.Noun(), how)
	}
	var duties []string
	for _, d := range []struct {
		applies bool
		duty    string
	}{
		{len(j.Required)+len(j.Forbidden) > 0, "has all the required edges and none of the forbidden ones"},
		{r.in.Sets() != nil, "visits one stop of each set"},
		{j.Order != nil, "keeps the order"},
		{j.Fleet != nil, "fits the vehicles"},
		{j.Timed, "keeps the times"},
		{j.Limited(), "stays within the budget"},
		{j.Drawing != nil, "has no crossing"},
	} {
		if d.applies {
			duties = append(duties, d.duty)
		}
	}
	if duties == nil {
		return fmt.Sprintf("every %s needs a way that the file does not have", j.Noun())
	}
	return fmt.Sprintf("no %s %s", j.Noun(), strings.Join(duties, ", and "))
}

// table aligns all columns but the last, which holds the user's text, and leaves out those that are blank.
type table [][]string

func (t table) print(out io.Writer) {
	widths := make([]int, len(t[0]))
	for _, row := range t[1:] {
		for k, cell := range row {
			if cell != "" {
				widths[k] = max(widths[k], len(cell), len(t[0][k]))
			}
		}
	}
	for _, row := range t {
		var line strings.Builder
		for k, cell := range row {
			if k == len(row)-1 && widths[k] > 0 {
				line.WriteString(cell)
			} else if widths[k] > 0 {
				fmt.Fprintf(&line, "%*s  ", widths[k], cell)
			}
		}
		fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
	}
}

// stopCells returns the window, service time, prize and text of a stop.
func (p problem) stopCells(v int, remarks func(int) []tourfile.Field) (window, service, prize, words string) {
	if s := p.in.Schedule(); s != nil {
		window = p.job.Face().Window(s.Windows[v].Open, s.Windows[v].Close)
		if s.Service[v] > 0 {
			service = p.job.Face().Span(s.Service[v])
		}
	}
	if p.job.HasPrize(v) {
		prize = exact(p.in.Prizes().Values[v]).String()
	}
	parts := []string{p.name(v)}
	for _, remark := range remarks(v) {
		if _, bare := text.Number(remark.Text, '.'); bare {
			remark.Text = remark.Heading + " " + remark.Text
		}
		parts = append(parts, text.OneLine(remark.Text))
	}
	return window, service, prize, strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " | ")
}

// printDay lists the stops with their times.
func (r report) printDay(out io.Writer) {
	remarks := tourfile.Remarks(r.in)
	t := table{{"Row", "Leg", "Arrive", "Wait", "Leave", "Window", "Prize", "Stop"}}
	for i, v := range r.Tour {
		window, _, prize, words := r.stopCells(v, remarks)
		t = append(t, []string{strconv.Itoa(v + 1), "", "", "", "", window, prize, words})
		if i == len(r.Tour)-1 && !r.job.Open {
			t = append(t, []string{t[1][0], "", "", "", "", "", "", r.name(r.Tour[0])})
		}
	}
	for i, leg := range r.job.Legs(r.Tour) {
		t[i+2][1] = r.format(r.in.Distance(leg.A, leg.B))
	}
	if r.in.Schedule() != nil {
		times, face := r.job.Timetable(r.Tour), r.job.Face()
		t[len(t)-1][2] = face.Time(times.End)
		for i, visit := range times.Visits {
			t[i+1][2], t[i+1][4] = face.Time(visit.Arrival), face.Time(visit.Departure)
			if visit.Wait > 0 {
				t[i+1][3] = face.Span(visit.Wait)
			}
		}
	}
	t.print(out)
	if r.job.Fleet == nil {
		r.printSkipped(out)
	}
}

func (p problem) prizeFact(tour tsp.Tour) tourfile.Field {
	j := p.job
	text := fmt.Sprintf("%s of %s, with %s skipped", exact(j.Prize(tour)), exact(j.Prize(j.Skipped(nil))), count(int64(len(j.Skipped(tour))), "stop"))
	return tourfile.Field{Heading: "Prize", Text: text}
}

func (r report) printSkipped(out io.Writer) {
	if skipped := r.job.Skipped(r.Tour); skipped != nil && r.in.Prizes() != nil {
		fmt.Fprintln(out, "\nSkipped:")
		r.printList(out, skipped)
	}
}

func (r report) printList(out io.Writer, stops []int) {
	t, remarks := table{{"Row", "Window", "Service", "Prize", "Stop"}}, tourfile.Remarks(r.in)
	for _, v := range stops {
		window, service, prize, words := r.stopCells(v, remarks)
		t = append(t, []string{strconv.Itoa(v + 1), window, service, prize, words})
	}
	t.print(out)
}

// printConflict lists the stops that cannot all be kept, and the limits of the whole tour, which may be to blame too.
func (r report) printConflict(out io.Writer) {
	r.printList(out, r.Conflict)
	s, j := r.in.Schedule(), r.job
	if r.OverBudget {
		return
	}
	fmt.Fprintln(out)
	if j.First >= 0 {
		if window := j.Face().Window(s.Windows[j.First].Open, s.Windows[j.First].Close); window != "" {
			fmt.Fprintf(out, "The start is open %s.\n", window)
		}
	}
	if j.Fleet != nil {
		fmt.Fprintln(out, "Widen its window or a route's limits, or drop this stop.")
		return
	}
	if s.MaxDuration > 0 {
		fmt.Fprintf(out, "The %s may take %s.\n", j.Noun(), j.Face().Span(s.MaxDuration))
	}
	fmt.Fprintln(out, "One of these limits or stops has to give. With --prize-column, the solver chooses which stops to skip.")
}
