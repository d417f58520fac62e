// Package pipe serves solves to a program in any language, in lines of JSON. It owns the
// conversation, and knows no flag and no key of a result. docs/python.md defines the protocol.
package pipe

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Request asks for one solve. It has just one of Points, Costs, File and Text.
type Request struct {
	Points, Costs [][]float64
	Demands       []float64 // of those, for vehicles
	File, Text    string
	// Flags holds the options, in the order of their names. A flag that is repeated has several entries.
	Flags []Flag
	// Describe asks for the instance's points in place of a solve.
	Describe bool
}

// Flag is an option as it would be typed, without the dashes.
type Flag struct{ Name, Value string }

// message is any line of the client's: a request, a reply to an offer, or a cancellation.
type message struct {
	ID       json.RawMessage            `json:"id"`
	Points   [][]cell                   `json:"points"`
	Costs    [][]cell                   `json:"costs"`
	Demands  []cell                     `json:"demands"`
	File     *string                    `json:"file"`
	Text     *string                    `json:"text"`
	Options  map[string]json.RawMessage `json:"options"`
	Offers   bool                       `json:"offers"`
	Describe bool                       `json:"describe"`

	Chosen   []index  `json:"chosen"`
	Features []string `json:"features"`

	Cancel bool `json:"cancel"`
}

func (m message) isReply() bool { return m.Chosen != nil || m.Features != nil }

// cell is a number, or null for infinity, which JSON cannot write.
type cell float64

func (c *cell) UnmarshalJSON(data []byte) error {
	x, err := strconv.ParseFloat(string(data), 64)
	if string(data) == "null" {
		x, err = math.Inf(1), nil
	}
	if err != nil {
		return fmt.Errorf("%s is not a finite number", text.Quote(string(data)))
	}
	*c = cell(x)
	return nil
}

// index is a whole number. A plain int would take null for 0.
type index int

func (i *index) UnmarshalJSON(data []byte) error {
	x, err := strconv.Atoi(string(data))
	if err != nil {
		return fmt.Errorf("%s is not the index of a candidate", text.Quote(string(data)))
	}
	*i = index(x)
	return nil
}

// decode returns what it could read even of a bad line, so that the error can bear its id.
func decode(line []byte) (m message, err error) {
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&m)
	if err == nil && decoder.InputOffset() == int64(len(line)) {
		return m, nil
	}
	var known struct{ ID json.RawMessage }
	syntax := json.Unmarshal(line, &known)
	m = message{ID: known.ID}
	mismatch, mismatched := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case line[0] != '{':
		return m, input.Errorf("a line must be a JSON object, not %s", text.Quote(string(line)))
	case syntax != nil:
		return m, input.Errorf("the line is not JSON: %w", syntax)
	case mismatched:
		return m, input.Errorf("%s has a JSON %s in the wrong place", mismatch.Field, mismatch.Value)
	}
	return m, input.Errorf("%s", strings.Replace(err.Error(), "json: unknown field", "unknown key", 1))
}

func (m message) request() (r Request, err error) {
	given := 0
	for _, has := range []bool{m.Points != nil, m.Costs != nil, m.File != nil, m.Text != nil} {
		if has {
			given++
		}
	}
	switch {
	case m.isReply():
		return r, input.Errorf("this replies to an offer, and none is open")
	case given != 1:
		return r, input.Errorf("a request needs just one of the keys points, costs, file and text")
	case m.Demands != nil && m.Points == nil && m.Costs == nil:
		return r, input.Errorf("demands go with points or costs; for a table, name its demand_column")
	case m.File != nil && (*m.File == "" || *m.File == "-"):
		return r, input.Errorf("file needs the name of a file")
	case m.File != nil:
		r.File = *m.File
	case m.Text != nil:
		r.Text = *m.Text
	case m.Points != nil:
		r.Points, err = rows("points", m.Points, 2)
	default:
		r.Costs, err = rows("costs", m.Costs, len(m.Costs))
	}
	if err != nil {
		return r, err
	}
	for _, demand := range m.Demands {
		r.Demands = append(r.Demands, float64(demand))
	}
	r.Describe = m.Describe
	r.Flags, err = flags(m.Options)
	return r, err
}

func rows(key string, cells [][]cell, width int) ([][]float64, error) {
	rows := make([][]float64, len(cells))
	for i, row := range cells {
		if len(row) != width {
			return nil, input.Errorf("%s: row %d of %d has %d numbers, and needs %d", key, i+1, len(cells), len(row), width)
		}
		rows[i] = make([]float64, width)
		for j, x := range row {
			rows[i][j] = float64(x)
		}
	}
	return rows, nil
}

// flags turns a list into a flag that is repeated, and leaves out what is null.
func flags(options map[string]json.RawMessage) (flags []Flag, err error) {
	for _, name := range slices.Sorted(maps.Keys(options)) {
		var values []json.RawMessage
		if json.Unmarshal(options[name], &values) != nil {
			values = []json.RawMessage{options[name]}
		}
		for _, value := range values {
			typed := string(value)
			switch value[0] {
			case '"':
				_ = json.Unmarshal(value, &typed) // it has been decoded once
			case '[', '{', 'n':
				return nil, input.Errorf("the option %s takes text, a number, true or false, or a list of those", text.Quote(name))
			}
			flags = append(flags, Flag{strings.ReplaceAll(name, "_", "-"), typed})
		}
	}
	return flags, nil
}

// failure answers a request that has no result.
type failure struct {
	Status string `json:"status"`
	Error  string `json:"error"`
	Cause  string `json:"cause"`
}

func newFailure(err error) failure {
	f := failure{Status: "error", Error: kit.WithFlags(err.Error()), Cause: "failure"}
	if input.Is(err) {
		f.Cause = "input"
	}
	return f
}
