package tourcmd

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// report is a result in the user's terms.
type report struct {
	problem
	solve.Result
	selection solve.Selection
	stats     bool
}

// bound is in the user's units.
func (r report) bound() float64 {
	if r.Status == solve.Optimal {
		return r.provedBound(r.Tour)
	}
	return r.trueBound(r.LowerBound)
}

func (r report) print(w io.Writer) {
	out := bufio.NewWriter(w)
	line := func(key, value string) { fmt.Fprintf(out, "%-13s%s\n", key, value) }
	line("Instance", fmt.Sprintf("%s: %s, %s", r.in.Name(), r.size(), metricName(r.in)))
	line("Status", r.verdict())
	if r.Tour != nil {
		for _, fact := range r.facts(r.Tour) {
			line(fact.Heading, fact.Text)
		}
	}
	r.printBound(line)
	if r.isDay() && !r.stats {
		r.Notes = nil
	} else {
		r.printSearch(line)
	}
	for _, note := range r.notes() {
		line("Note", note)
	}
	if r.stats {
		fmt.Fprintln(out)
		printComponents(out, r.Result)
	}
	if r.Tour != nil || r.Conflict != nil {
		fmt.Fprintln(out)
	}
	switch {
	case r.Conflict != nil:
		r.printConflict(out)
	case r.Tour == nil:
	case r.Routes != nil:
		r.printPlan(out)
	case r.isDay():
		r.printDay(out)
	case r.in.Names() == nil:
		r.printNumbers(out)
	default:
		r.printStops(out)
	}
	_ = out.Flush() // the root command reports a failed write
}

func (r report) notes() []string {
	notes := append([]string{}, r.Notes...)
	if r.hasRoundedCosts() {
		notes = append(notes, fmt.Sprintf("the costs were rounded to multiples of %s for the proof, so the true optimum may be up to %s shorter",
			exact(1/r.in.Scale()), exact(float64(r.job.Visits())/r.in.Scale())))
	}
	return notes
}

func metricName(in *tsp.Instance) string {
	if in.Metric() == tsp.Explicit && in.Columns() != nil {
		return "costs from --travel"
	}
	if !in.Symmetric() {
		return "asymmetric costs"
	}
	switch m := in.Metric(); m {
	case tsp.Manhattan:
		return "Manhattan distances"
	case tsp.Maximum:
		return "maximum distances"
	case tsp.Euclidean:
		return "straight-line distances"
	case tsp.GreatCircle:
		return "great-circle distances"
	default:
		return string(m)
	}
}

func (r report) verdict() string {
	why := map[solve.Stop]string{
		solve.TimeLimit:   "the time limit was reached",
		solve.NodeLimit:   "the node limit was reached",
		solve.WorkLimit:   "the work limit was reached",
		solve.Gap:         "the gap is as small as was asked for",
		solve.Interrupted: "interrupted",
	}[r.Stop]
	switch r.Status {
	case solve.Optimal:
		return fmt.Sprintf("optimal (proved: no %s %s)", r.job.Noun(), r.aim())
	case solve.Infeasible:
		return fmt.Sprintf("infeasible (proved: %s)", r.obstacle())
	case solve.Feasible:
		return fmt.Sprintf("feasible (unproved: %s)", why)
	default:
		return fmt.Sprintf("unknown (no %s found: %s)", r.job.Noun(), why)
	}
}

func (r report) printSearch(line func(key, value string)) {
	line("Search", fmt.Sprintf("%s in %v", count(r.SearchNodes, "node"), roundTime(r.Times.Total)))
	if r.Constraints.Candidates > 0 || len(r.Choices) == 0 {
		line("Constraints", r.posted())
	}
	if e := r.Exchanges; e.Candidates > 0 {
		line("Exchanges", fmt.Sprintf("%d of %s run by %s; they removed %s and required %d",
			e.Tests, count(e.Candidates, "test"), r.chooser(), count(e.Removed, "edge"), e.Required))
	}
	for _, c := range r.Choices {
		if t := task.Named(c.Task); t.Routine {
			line(strings.ToUpper(t.Name[:1])+t.Name[1:], fmt.Sprintf("%d of %d %s chosen by %s", c.Chosen, c.Candidates, t.Noun, r.chooser()))
		}
	}
}

func (r report) posted() string {
	c := r.Constraints
	switch {
	case c.Candidates == 0 && r.Stop == solve.Proved && r.SearchNodes <= 1:
		return "none needed: the root node settled it"
	case c.Candidates == 0:
		return "none posted"
	case c.Posted == 0:
		return fmt.Sprintf("none posted, of %s (%d pairs in all)", count(int64(c.Candidates), "candidate"), c.Total)
	}
	return fmt.Sprintf("%d of %s posted by %s (%d pairs in all)", c.Posted, count(int64(c.Candidates), "candidate"), r.chooser(), c.Total)
}

func (r report) chooser() string {
	if r.selection == "" || r.selection == solve.SelectPredicted {
		return "the model"
	}
	return "--select " + string(r.selection)
}

func roundTime(d time.Duration) time.Duration {
	switch {
	case d < time.Millisecond:
		return d.Round(time.Microsecond)
	case d < time.Second:
		return d.Round(100 * time.Microsecond)
	}
	return d.Round(10 * time.Millisecond)
}

func (r report) printNumbers(out io.Writer) {
	const width = 80
	line := ""
	for _, v := range r.Tour {
		number := strconv.Itoa(v + 1)
		if len(line)+len(number) > width {
			fmt.Fprintln(out, strings.TrimSpace(line))
			line = ""
		}
		line += number + " "
	}
	fmt.Fprintln(out, strings.TrimSpace(line))
}

// printStops puts the names last, so that their widths cannot upset the columns.
func (r report) printStops(out io.Writer) {
	width := max(len("So far"), len(r.format(r.job.Length(r.Tour))))
	row := func(node, leg, total, name string) {
		fmt.Fprintf(out, "%4s  %*s  %*s  %s\n", node, width, leg, width, total, name)
	}
	row("Node", "Leg", "So far", "Name")
	row(strconv.Itoa(r.Tour[0]+1), "", "", r.name(r.Tour[0]))
	var total float64
	for _, leg := range r.job.Legs(r.Tour) {
		distance := r.in.Distance(leg.A, leg.B)
		total += distance
		row(strconv.Itoa(leg.B+1), r.format(distance), r.format(total), r.name(leg.B))
	}
}
