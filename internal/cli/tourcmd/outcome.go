package tourcmd

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/solve"
)

// statusError is the status, in a batch, of an instance that could not be read or solved.
const statusError solve.Status = "error"

// outcome is what became of one entry of a batch, ready to be written.
type outcome struct {
	index, line int
	file        string
	status      solve.Status
	err         error
	given       json.Number // the length of the tour that its line came with, if any

	summary  string
	messages string   // for standard error
	printed  []byte   // for standard output
	cells    []string // under resultHeadings, but for the last
	tourFile []byte   // in TSPLIB's format
	tourLine []byte   // the points, then the tour
}

func resultHeadings() []string {
	return strings.Fields("name file line nodes status stop length lower_bound gap given_length search_nodes work seconds error tour_file")
}

// jsonPlace says where in the input of a batch an instance is.
type jsonPlace struct {
	File string `json:"file"`
	Line int    `json:"line,omitempty"`
}

type jsonEntry struct {
	jsonResult
	jsonPlace
	GivenLength json.Number `json:"given_length,omitempty"`
}

type jsonFailure struct {
	Name string `json:"name"`
	jsonPlace
	Status solve.Status `json:"status"`
	Error  string       `json:"error"`
}

func (o *outcome) fail(e entry, err error) {
	message := kit.WithFlags(err.Error())
	o.status, o.err, o.summary, o.messages = statusError, err, e.Place(), "nocross: "+message+"\n"
	o.cells = []string{e.Name(), e.File, o.lineCell(), "", string(statusError), "", "", "", "", "", "", "", "", message}
}

func (o *outcome) succeed(e entry, r *report) {
	o.judgeGiven(e, r)
	o.status, o.summary = r.Status, e.Place()+": "+count(int64(r.in.Len()), "node")
	for _, warning := range withFlags(r.warnings) {
		o.messages += fmt.Sprintf("warning: %s: %s\n", e.Place(), warning)
	}
	var length, bound, share string
	if r.Status != solve.Infeasible {
		bound = csvfile.Float(r.bound(), -1)
	}
	if r.Tour != nil {
		x := r.job.Length(r.Tour)
		length, share = csvfile.Float(x, -1), csvfile.Float(r.gap(), -1)
		o.summary += ", length " + r.withUnit(x)
		if r.in.Prizes() != nil {
			o.summary += ", prize " + exact(r.Prize).String()
		}
		if r.Status != solve.Optimal {
			o.summary += " (gap " + percent(r.gap()) + ")"
		}
	}
	o.cells = []string{
		r.in.Name(), e.File, o.lineCell(), strconv.Itoa(r.in.Len()), string(r.Status), string(r.Stop), length, bound, share, o.given.String(),
		strconv.FormatInt(r.SearchNodes, 10), strconv.FormatInt(r.Work, 10), csvfile.Float(r.Times.Total.Seconds(), 4), "",
	}
}

func (o *outcome) lineCell() string {
	if o.line == 0 {
		return ""
	}
	return strconv.Itoa(o.line)
}

// judgeGiven measures the tour that a line came with. A faulty one is no reason not to solve the line.
func (o *outcome) judgeGiven(e entry, r *report) {
	_, given, _ := pointline.Cut(e.Line.Text)
	if given == "" {
		return
	}
	if tour, err := r.in.ReadTour(strings.NewReader(given), "the tour after output"); err != nil {
		r.warnings = append(slices.Clip(r.warnings), strings.Replace(err.Error(), ":1:", ":", 1))
	} else if tour, err = r.job.Admit(tour); err == nil {
		o.given = exact(r.job.Length(tour))
	}
}

// keepTour renders the tour for files. A line keeps its own digits, and its place even with no tour.
func (o *outcome) keepTour(e entry, r report) {
	coordinates, _, _ := pointline.Cut(e.Line.Text)
	if e.Line.Text == "" && r.in != nil {
		coordinates = pointline.Coordinates(r.in.Coordinates())
	}
	o.tourLine = pointline.Line(coordinates, r.Tour, r.Tour != nil && !r.job.Open)
	if e.Line.Line == 0 && r.Tour != nil {
		var file bytes.Buffer
		_ = r.in.WriteTour(&file, r.Tour) // the tour is valid, and a buffer takes anything
		o.tourFile = file.Bytes()
	}
}
