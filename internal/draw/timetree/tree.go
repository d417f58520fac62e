// Package timetree shows the forest of a scenario, as text or as a drawing.
package timetree

import (
	"fmt"
	"io"
	"strings"

	"github.com/nocross-solver/nocross/temporal"
)

// WriteText writes a line for each point, with what ends and starts there.
// Time runs down the page, and each branch of a fork is indented.
func WriteText(w io.Writer, net *temporal.Network, s *temporal.Scenario) {
	events := make([][]string, s.Points())
	for i := range net.Len() {
		_, to := s.Span(i)
		events[to] = append(events[to], net.Interval(i)+" ends")
	}
	for i := range net.Len() {
		from, _ := s.Span(i)
		events[from] = append(events[from], net.Interval(i)+" starts")
	}
	roots, children := branches(s)
	var write func(siblings []int, indent string)
	write = func(siblings []int, indent string) {
		for k, p := range siblings {
			first, rest := "├─ ", "│  "
			switch {
			case len(siblings) == 1:
				first, rest = "", ""
			case k == len(siblings)-1:
				first, rest = "└─ ", "   "
			}
			fmt.Fprintf(w, "%s%s%s\n", indent, first, strings.Join(events[p], ", "))
			write(children[p], indent+rest)
		}
	}
	write(roots, "  ")
}

func branches(s *temporal.Scenario) (roots []int, children [][]int) {
	children = make([][]int, s.Points())
	for p := range children {
		if parent := s.Parent(p); parent < 0 {
			roots = append(roots, p)
		} else {
			children[parent] = append(children[parent], p)
		}
	}
	return roots, children
}
