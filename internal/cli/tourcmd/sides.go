package tourcmd

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// sideFlags are the side constraints as typed.
type sideFlags struct{ path, require, forbid []string }

func (f *sideFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.path, "path", nil, "an open path between the nodes `A:B`, by number or name")
	flags.StringArrayVar(&f.require, "require", nil, "an edge `A:B` that must be used; may be repeated")
	flags.StringArrayVar(&f.forbid, "forbid", nil, "an edge `A:B` that must not be used; may be repeated")
}

func (f sideFlags) resolve(p *problem) error {
	paths, err := p.edges("--path", f.path)
	switch {
	case err != nil:
		return err
	case len(paths) > 1:
		return input.Errorf("--path takes one pair of nodes, not %d", len(paths))
	case len(paths) == 1:
		p.path = &paths[0]
	}
	if p.require, err = p.edges("--require", f.require); err != nil {
		return err
	}
	p.forbid, err = p.edges("--forbid", f.forbid)
	return err
}

// edges reads values that are each an edge or a list of edges. Names may hold commas,
// so a value is split only if it is no edge as it stands.
func (p *problem) edges(flag string, values []string) ([]tsp.Edge, error) {
	var edges []tsp.Edge
	for _, value := range values {
		parts := []string{value}
		if _, err := p.edge(value); err != nil && strings.Count(value, ":") > 1 {
			parts = strings.Split(value, ",")
		}
		for _, part := range parts {
			e, err := p.edge(part)
			if err != nil {
				return nil, input.Errorf("%s %s: %w", flag, part, err)
			}
			p.warnOfNamesakes(flag, part)
			edges = append(edges, e)
		}
	}
	return edges, nil
}

// edge tries every colon, since names may hold colons too.
func (p *problem) edge(value string) (tsp.Edge, error) {
	fault := errors.New("want two nodes with a colon between them, such as 1:5")
	for i, c := range value {
		if c != ':' {
			continue
		}
		a, errA := p.node(value[:i])
		b, errB := p.node(value[i+1:])
		switch {
		case errA != nil:
			fault = errA
		case errB != nil:
			fault = errB
		case a == b:
			return tsp.Edge{}, errors.New("the two nodes must differ")
		default:
			return tsp.Edge{A: a, B: b}, nil
		}
	}
	return tsp.Edge{}, fault
}

// node takes a number from 1 to n for a position in the file, and anything else for a name.
func (p *problem) node(ref string) (int, error) {
	ref = strings.TrimSpace(ref)
	if v, ok := p.position(ref); ok {
		return v, nil
	}
	found := p.named(func(name string) bool { return name == ref })
	if found == nil {
		found = p.named(func(name string) bool { return strings.EqualFold(name, ref) })
	}
	switch {
	case ref == "":
		return 0, errors.New("a node is missing")
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, fmt.Errorf("nodes %d and %d are both named %q: use the number", found[0]+1, found[1]+1, ref)
	case p.in.Names() == nil:
		return 0, fmt.Errorf("%q is not a node: the nodes are 1 to %d", ref, p.in.Len())
	}
	hint := ""
	if like := p.named(func(name string) bool { return strings.Contains(strings.ToLower(name), strings.ToLower(ref)) }); like != nil {
		hint = fmt.Sprintf("; did you mean %q?", p.name(like[0]))
	}
	return 0, fmt.Errorf("%q is neither the name of a node nor a number from 1 to %d%s", ref, p.in.Len(), hint)
}

func (p *problem) position(ref string) (int, bool) {
	number, err := strconv.Atoi(ref)
	return number - 1, err == nil && 1 <= number && number <= p.in.Len()
}

func (p *problem) named(match func(name string) bool) []int {
	var nodes []int
	for v, name := range p.in.Names() {
		if match(name) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// warnOfNamesakes speaks up where a file's own numbers are not the positions of its rows.
func (p *problem) warnOfNamesakes(flag, value string) {
	for ref := range strings.SplitSeq(value, ":") {
		v, ok := p.position(ref)
		if namesakes := p.named(func(name string) bool { return name == ref }); ok && namesakes != nil && p.name(v) != ref {
			p.warnings = append(p.warnings, fmt.Sprintf("%s %s: %s means row %s of the file, which is named %q; the node named %q is number %d",
				flag, value, ref, ref, p.name(v), ref, namesakes[0]+1))
		}
	}
}
