package tourcmd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// sideFlags are the side constraints as typed.
type sideFlags struct {
	start                 string
	path, require, forbid []string
	before                []string
	noCrossing            bool
}

func (f *sideFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.start, "start", "", "list the tour from this `node`, by number or name")
	flags.StringArrayVar(&f.path, "path", nil, "an open path between the nodes `A:B`; leave out an end to leave it free")
	flags.StringArrayVar(&f.require, "require", nil, "an edge `A:B` that must be used; may be repeated")
	flags.StringArrayVar(&f.forbid, "forbid", nil, "an edge `A:B` that must not be used; may be repeated")
	flags.StringArrayVar(&f.before, "before", nil, "two nodes `A:B`, of which A must be visited first; may be repeated")
	flags.BoolVar(&f.noCrossing, "no-crossing", false, "no two legs may cross; needs coordinates")
}

// resolve turns names into nodes.
func (f sideFlags) resolve(in *tsp.Instance) (s job.Sides, warnings []string, err error) {
	s.NoCrossing = f.noCrossing
	if f.start == "" && slices.Concat(f.path, f.require, f.forbid) == nil {
		return s, nil, nil
	}
	r := sideReader{nodeIndex: newNodeIndex(in)}
	if s.Start, s.Path, err = r.ends(f); err != nil {
		return s, nil, err
	}
	if f.start != "" || f.path != nil && s.Path == nil {
		s.Visit = []int{s.Start}
	}
	if s.Require, err = r.edges("--require", f.require); err != nil {
		return s, nil, err
	}
	s.Forbid, err = r.edges("--forbid", f.forbid)
	return s, r.warnings, err
}

// order adds the pairs of --before to the instance's own.
func (f sideFlags) order(in *tsp.Instance) (_ *tsp.Instance, warnings []string, err error) {
	if f.before == nil {
		return in, nil, nil
	}
	r := sideReader{nodeIndex: newNodeIndex(in)}
	pairs, err := r.edges("--before", f.before)
	if err != nil {
		return nil, nil, err
	}
	in, err = in.WithOrder(append(pairs, in.Order()...))
	return in, r.warnings, err
}

// sideReader reads the values of the flags for one instance.
type sideReader struct {
	nodeIndex
	warnings []string
}

// ends joins --start and --path. A path from a node to itself is a closed tour.
func (r *sideReader) ends(f sideFlags) (start int, path *tsp.Edge, err error) {
	if f.start != "" {
		if start, err = r.end("--start", f.start, f.start); err != nil {
			return 0, nil, err
		}
	}
	paths, err := r.edges("--path", f.path)
	switch {
	case err != nil || len(paths) == 0:
		return start, nil, err
	case len(paths) > 1:
		return 0, nil, input.Errorf("--path takes one pair of nodes, not %d", len(paths))
	}
	if path = &paths[0]; f.start != "" && path.A == job.Free {
		path.A = start
	}
	switch {
	case f.start != "" && path.A != start:
		return 0, nil, input.Errorf("--start %s and --path %s start at different nodes", f.start, f.path[0])
	case path.A == path.B && path.A != job.Free:
		return path.A, nil, nil
	}
	return 0, path, nil
}

// edges reads values that are each an edge or a list of edges. Names may hold commas,
// so a value is split only if it is no edge as it stands.
func (r *sideReader) edges(flag string, values []string) ([]tsp.Edge, error) {
	var edges []tsp.Edge
	for _, value := range values {
		parts := []string{value}
		if _, ok := r.cut(value, flag == "--path"); !ok && strings.Count(value, ":") > 1 {
			parts = strings.Split(value, ",")
		}
		for _, part := range parts {
			e, err := r.edge(flag, part)
			if err != nil {
				return nil, err
			}
			edges = append(edges, e)
		}
	}
	return edges, nil
}

func (r *sideReader) edge(flag, value string) (tsp.Edge, error) {
	if !strings.Contains(value, ":") {
		return tsp.Edge{}, input.Errorf("%s %s: want two nodes with a colon between them, such as 1:5", flag, value)
	}
	open, ends := flag == "--path", [2]int{job.Free, job.Free}
	sides, _ := r.cut(value, open)
	for i, ref := range sides {
		if open && strings.TrimSpace(ref) == "" {
			continue
		}
		var err error
		if ends[i], err = r.end(flag, value, ref); err != nil {
			return tsp.Edge{}, err
		}
	}
	if ends[0] == ends[1] && !open {
		return tsp.Edge{}, input.Errorf("%s %s: the two nodes must differ", flag, value)
	}
	return tsp.Edge{A: ends[0], B: ends[1]}, nil
}

// end reads one node of a flag's value.
func (r *sideReader) end(flag, value, ref string) (int, error) {
	v, err := r.node(ref)
	if err != nil {
		return 0, input.Errorf("%s %s: %w", flag, value, err)
	}
	if warning := r.namesake(ref); warning != "" {
		r.warnings = append(r.warnings, fmt.Sprintf("%s %s: %s", flag, value, warning))
	}
	return v, nil
}
