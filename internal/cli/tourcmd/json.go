package tourcmd

import (
	"encoding/json"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// jsonResult is the output of solve --json. The keys that may be left out are those of names, --stats, asymmetric costs,
// columns, times and prizes.
type jsonResult struct {
	Name        string          `json:"name"`
	Nodes       int             `json:"nodes"`
	Metric      tsp.Metric      `json:"metric"`
	Status      solve.Status    `json:"status"`
	Stop        solve.Stop      `json:"stop"`
	Length      *json.Number    `json:"length"`
	LowerBound  *json.Number    `json:"lower_bound"`
	Gap         *float64        `json:"gap"`
	Closed      bool            `json:"closed"`
	Tour        []int           `json:"tour"`
	Names       []string        `json:"names,omitempty"`
	SearchNodes int64           `json:"search_nodes"`
	Constraints jsonConstraints `json:"constraints"`
	Exchanges   jsonExchanges   `json:"exchanges"`
	Choices     []solve.Choice  `json:"choices"`
	Work        int64           `json:"work"`
	Seconds     jsonSeconds     `json:"seconds"`
	Components  []jsonComponent `json:"components,omitempty"`
	Notes       []string        `json:"notes"`
	Warnings    []string        `json:"warnings"`
	Asymmetric  bool            `json:"asymmetric,omitempty"`
	Conflict    []int           `json:"conflict,omitempty"`
	jsonDay
}

type jsonConstraints struct {
	Total      int `json:"total"`
	Candidates int `json:"candidates"`
	Posted     int `json:"posted"`
}

type jsonExchanges struct {
	Candidates int64 `json:"candidates"`
	Tests      int64 `json:"tests"`
	Removed    int64 `json:"removed"`
	Required   int64 `json:"required"`
}

type jsonSeconds struct {
	Total    float64 `json:"total"`
	Features float64 `json:"features"`
	Predict  float64 `json:"predict"`
	Search   float64 `json:"search"`
}

func (r report) forJSON() jsonResult {
	c, t := r.Constraints, r.Times
	out := jsonResult{
		Name: r.in.Name(), Nodes: r.in.Len(), Metric: r.in.Metric(),
		Status: r.Status, Stop: r.Stop, Closed: !r.job.Open, Tour: []int{},
		SearchNodes: r.SearchNodes, Work: r.Work,
		Constraints: jsonConstraints{c.Total, c.Candidates, c.Posted},
		Exchanges:   jsonExchanges(r.Exchanges),
		Choices:     append([]solve.Choice{}, r.Choices...),
		Seconds:     jsonSeconds{t.Total.Seconds(), t.Features.Seconds(), t.Predict.Seconds(), t.Search.Seconds()},
		Notes:       r.notes(),
		Warnings:    withFlags(r.warnings),
		Asymmetric:  !r.in.Symmetric(),
		Conflict:    fromOne(r.Conflict),
		jsonDay:     r.dayJSON(r.Tour),
	}
	if r.stats {
		out.Components = jsonComponents(r.Components)
	}
	if r.Status != solve.Infeasible {
		out.LowerBound = new(exact(r.bound()))
	}
	if r.Tour != nil {
		out.Length, out.Gap = new(exact(r.job.Length(r.Tour))), new(r.gap())
	}
	if r.job.Limited() && r.Status != solve.Infeasible {
		out.PrizeBound = new(exact(r.PrizeBound))
	}
	for _, v := range r.Tour {
		out.Tour = append(out.Tour, v+1)
		if r.in.Names() != nil {
			out.Names = append(out.Names, r.name(v))
		}
	}
	return out
}

// withFlags words the library's messages for the command's user. It never returns nil, which JSON would show as null.
func withFlags(messages []string) []string {
	worded := make([]string, len(messages))
	for i, message := range messages {
		worded[i] = kit.WithFlags(message)
	}
	return worded
}
