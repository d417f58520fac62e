package temporalcmd

import (
	"strings"
	"time"

	"github.com/nocross-solver/nocross/temporal"
)

// A report holds the JSON keys that check and minimize share.
type report struct {
	Name       string           `json:"name"`
	File       string           `json:"file"`
	Intervals  int              `json:"intervals"`
	Verdict    temporal.Verdict `json:"verdict"`
	Consistent *bool            `json:"consistent"` // null if the verdict is unknown
	Seconds    float64          `json:"seconds"`
}

func newReport(e entry, verdict temporal.Verdict, began time.Time) report {
	r := report{Name: e.title(), File: e.file, Intervals: e.Len(), Verdict: verdict, Seconds: time.Since(began).Seconds()}
	if verdict != temporal.Unknown {
		r.Consistent = new(verdict == temporal.Consistent)
	}
	return r
}

type checkReport struct {
	report
	Nodes    int64           `json:"search_nodes"`
	Scenario *scenarioReport `json:"scenario,omitempty"`
}

// A scenarioReport numbers the points from 1.
type scenarioReport struct {
	Parents   []int      `json:"parents"` // 0 for a root
	Intervals []span     `json:"intervals"`
	Relations [][]string `json:"relations"` // of the row's interval to the column's
}

type span struct {
	Name  string `json:"name"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}

func newScenarioReport(net *temporal.Network, s *temporal.Scenario) *scenarioReport {
	if s == nil {
		return nil
	}
	r := new(scenarioReport)
	for p := range s.Points() {
		r.Parents = append(r.Parents, s.Parent(p)+1)
	}
	for i := range net.Len() {
		from, to := s.Span(i)
		r.Intervals = append(r.Intervals, span{net.Interval(i), from + 1, to + 1})
		row := make([]string, net.Len())
		for j := range row {
			row[j] = names(s.Relation(i, j))
		}
		r.Relations = append(r.Relations, row)
	}
	return r
}

type minimizeReport struct {
	report
	Complete bool    `json:"complete"`
	Labels   []label `json:"labels"`
}

type label struct {
	A         string   `json:"a"`
	B         string   `json:"b"`
	Relations []string `json:"relations"`
}

// labelsOf lists every pair of net, which may be nil.
func labelsOf(net *temporal.Network) []label {
	labels := []label{}
	for i := 0; net != nil && i < net.Len(); i++ {
		for j := i + 1; j < net.Len(); j++ {
			labels = append(labels, label{net.Interval(i), net.Interval(j), strings.Fields(names(net.Label(i, j)))})
		}
	}
	return labels
}

// names returns the names of the basic relations in r, separated by spaces.
func names(r temporal.Relation) string { return strings.Trim(r.String(), "( )") }
