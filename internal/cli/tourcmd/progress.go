package tourcmd

import (
	"fmt"
	"io"
	"time"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/solve"
)

// redrawEvery is also the wait before the first line, so that a quick solve does not flicker.
const redrawEvery = 100 * time.Millisecond

// display keeps one line of a terminal up to date with a running solve.
type display struct {
	w       io.Writer
	problem problem
	drawn   time.Duration
	width   int // of the line on the screen
}

// callback is nil where there is nothing to show, which spares the solver the work.
func (d *display) callback(quiet bool) func(solve.Progress) {
	if quiet || kit.TerminalWidth(d.w) == 0 {
		return nil
	}
	return d.draw
}

// room is the longest line that does not wrap, and so can be overwritten. A window may be resized.
func (d *display) room() int { return max(0, kit.TerminalWidth(d.w)-1) }

func (d *display) draw(now solve.Progress) {
	d.show(now.Elapsed, func() string { return d.describe(now) })
}

// show asks for the line only when it is time to draw one.
func (d *display) show(elapsed time.Duration, describe func() string) {
	if elapsed-d.drawn < redrawEvery {
		return
	}
	line := describe()
	d.drawn, d.width = elapsed, min(max(d.width, len(line)), d.room())
	fmt.Fprintf(d.w, "\r%-*.*s", d.width, d.width, line)
}

func (d *display) describe(now solve.Progress) string {
	p := d.problem
	length, bound := float64(now.Cost)/p.in.Scale(), p.trueBound(now.LowerBound)
	state := "no " + p.job.Noun() + " yet"
	if now.HasTour {
		state = "length " + p.format(length)
	}
	if p.in.Prizes() != nil && now.HasTour {
		state += "  prize " + exact(now.Prize).String()
		length += p.job.Prize(p.job.Skipped(nil)) - now.Prize
	}
	if p.job.Limited() {
		state += "  of at most " + exact(now.PrizeBound).String()
	}
	if bound > 0 {
		state += "  bound " + p.format(bound)
	}
	if bound > 0 && now.HasTour {
		state += "  gap " + percent(gap(length, bound))
	}
	if p.isDay() {
		return fmt.Sprintf("%.1fs  %s", now.Elapsed.Seconds(), state)
	}
	return fmt.Sprintf("%.1fs  %s  %s", now.Elapsed.Seconds(), state, count(now.SearchNodes, "search node"))
}

// clear also wipes the ^C that a terminal echoes after the line.
func (d *display) clear() {
	if d.width > 0 {
		fmt.Fprintf(d.w, "\r%*s\r", min(d.width+len("^C"), d.room()), "")
	}
}
