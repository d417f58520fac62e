package tourcmd

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/tsp"
)

// nodeIndex finds the nodes that the user means. A number from 1 to n is a position in the file,
// and anything else a name, in its own letter case or failing that in any.
type nodeIndex struct {
	in      *tsp.Instance
	byName  map[string][]int // under folded names
	longest int              // no longer text is a node, which spares reading it
}

func newNodeIndex(in *tsp.Instance) nodeIndex {
	x := nodeIndex{in: in, byName: map[string][]int{}, longest: len("+9223372036854775807")}
	for v, name := range in.Names() {
		x.byName[fold(name)] = append(x.byName[fold(name)], v)
		x.longest = max(x.longest, 3*len(name)) // another case of a letter may have three times the bytes
	}
	return x
}

func fold(name string) string { return strings.ToLower(strings.ToUpper(name)) }

// find returns the nodes that fit equally well.
func (x nodeIndex) find(ref string) []int {
	if ref = strings.TrimSpace(ref); ref == "" || len(ref) > x.longest {
		return nil
	}
	if v, ok := x.position(ref); ok {
		return []int{v}
	}
	if found := x.named(ref); len(found) > 0 {
		return found
	}
	return x.byName[fold(ref)]
}

func (x nodeIndex) position(ref string) (int, bool) {
	number, err := strconv.Atoi(ref)
	return number - 1, err == nil && 1 <= number && number <= x.in.Len()
}

func (x nodeIndex) named(name string) []int {
	return slices.DeleteFunc(slices.Clone(x.byName[fold(name)]), func(v int) bool { return x.in.Names()[v] != name })
}

// node is find for one node, with the reason if there is not just one.
func (x nodeIndex) node(ref string) (int, error) {
	found, names := x.find(ref), x.in.Names()
	switch ref = strings.TrimSpace(ref); {
	case ref == "":
		return 0, errors.New("a node is missing")
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, fmt.Errorf("nodes %d and %d are both named %q: use the number", found[0]+1, found[1]+1, ref)
	case names == nil:
		return 0, fmt.Errorf("%q is not a node: the nodes are 1 to %d", ref, x.in.Len())
	}
	hint, part := "", fold(ref)
	if like := slices.IndexFunc(names, func(name string) bool { return strings.Contains(fold(name), part) }); like >= 0 {
		hint = fmt.Sprintf("; did you mean %q?", names[like])
	}
	return 0, fmt.Errorf("%q is neither the name of a node nor a number from 1 to %d%s", ref, x.in.Len(), hint)
}

// cut splits a pair at the colon that has a node on either side, since names may hold colons too.
// Failing that it splits at the last. With open set, a side may be empty.
func (x nodeIndex) cut(pair string, open bool) (sides [2]string, ok bool) {
	fits := func(ref string) bool { return len(x.find(ref)) == 1 || open && strings.TrimSpace(ref) == "" }
	for i := range len(pair) {
		if pair[i] != ':' {
			continue
		}
		if sides = [2]string{pair[:i], pair[i+1:]}; fits(sides[0]) && fits(sides[1]) {
			return sides, true
		}
	}
	return sides, false
}

// namesake speaks up where a file's own numbers are not the positions of its rows.
func (x nodeIndex) namesake(ref string) (warning string) {
	v, ok := x.position(ref)
	if namesakes := x.named(ref); ok && len(namesakes) > 0 && x.in.Names()[v] != ref {
		return fmt.Sprintf("%s means row %[1]s of the file, which is named %q; the node named %[1]q is number %[3]d", ref, x.in.Names()[v], namesakes[0]+1)
	}
	return ""
}
