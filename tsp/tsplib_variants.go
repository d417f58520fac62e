package tsp

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	setCount          = "GTSP_SETS"
	setSection        = "GTSP_SET_SECTION"
	precedenceSection = "PRECEDENCE_SECTION"
)

// variantParts are what a TSPLIB file says of sets and order.
type variantParts struct {
	setCount int
	sets     []numbered // each set's number, its nodes and -1
	pairs    []numbered // two nodes at a time
	order    []Edge     // from the matrix of a SOP file
}

func (r *tsplibReader) readSetCount(value string) (err error) {
	if r.variant.setCount, err = strconv.Atoi(firstWord(value)); err != nil || r.variant.setCount < 1 {
		return r.Errorf("%s must be a whole number from 1 up, not %s", setCount, text.Quote(value))
	}
	return nil
}

// readNumbers reads a section of at most so many whole numbers.
func (r *tsplibReader) readNumbers(section string, most int) (numbers []numbered, err error) {
	for r.NextIf(isData) {
		for field := range strings.FieldsSeq(r.Text) {
			value, err := strconv.Atoi(field)
			if err != nil {
				return nil, r.Errorf("%s is not a node number", text.Quote(field))
			}
			if numbers = append(numbers, numbered{value, r.Number}); len(numbers) > most {
				return nil, text.PastLimit(r.Errorf("%s is far too long for %d nodes", section, r.n))
			}
		}
	}
	return numbers, nil
}

// vary gives an instance the file's sets and order.
func (r *tsplibReader) vary(in *Instance) (_ *Instance, err error) {
	in.variant.path = r.kind == "SOP"
	if r.kind == "GTSP" || r.kind == "AGTSP" || r.seen[setCount]+r.seen[setSection] > 0 {
		sets, err := r.sets(in)
		if err != nil {
			return nil, err
		}
		if in, err = in.WithSets(sets); err != nil {
			return nil, input.At(r.File, r.seen[setSection], "%w", err)
		}
	}
	order, err := r.order(in)
	if err != nil || order == nil {
		return in, err
	}
	if in, err = in.WithOrder(order); err != nil {
		return nil, input.At(r.File, r.seen[precedenceSection], "%w", err)
	}
	return in, nil
}

func (r *tsplibReader) sets(in *Instance) (sets [][]int, err error) {
	if r.seen[setSection] == 0 {
		return nil, input.At(r.File, 0, "%s is missing", setSection)
	}
	nodes := in.nodesByID()
	for rest := r.variant.sets; len(rest) > 0; {
		end := slices.IndexFunc(rest, func(x numbered) bool { return x.value == -1 })
		if end < 1 {
			return nil, input.At(r.File, rest[0].line, "a set is its number, its nodes and -1")
		}
		set, err := r.resolveNodes(nodes, rest[1:end])
		if err != nil {
			return nil, err
		}
		sets, rest = append(sets, set), rest[end+1:]
	}
	if count := r.variant.setCount; count > 0 && count != len(sets) {
		return nil, input.At(r.File, r.seen[setCount], "%s is %d, but %s has %d, each ended by -1", setCount, count, setSection, len(sets))
	}
	return sets, nil
}

func (r *tsplibReader) order(in *Instance) ([]Edge, error) {
	numbers, order := r.variant.pairs, r.variant.order
	if last := len(numbers) - 1; last < 0 {
		return order, nil
	} else if numbers[last].value == -1 {
		numbers = numbers[:last]
	}
	if len(numbers)%2 != 0 {
		return nil, input.At(r.File, numbers[len(numbers)-1].line, "an order needs two nodes")
	}
	nodes, err := r.resolveNodes(in.nodesByID(), numbers)
	for pair := range slices.Chunk(nodes, 2) {
		order = append(order, Edge{pair[0], pair[1]})
	}
	return order, err
}

func (r *tsplibReader) resolveNodes(byID map[int]int, numbers []numbered) (nodes []int, err error) {
	for _, x := range numbers {
		v, ok := byID[x.value]
		if !ok {
			return nil, input.At(r.File, x.line, "the file has no node %d", x.value)
		}
		nodes = append(nodes, v)
	}
	return nodes, nil
}

// skipRepeatedDimension passes the line with which most SOP files start their matrix.
func (r *tsplibReader) skipRepeatedDimension() {
	if r.kind == "SOP" && r.n > 1 {
		r.NextIf(func(line string) bool { return line == strconv.Itoa(r.n) })
	}
}

// precedes takes a SOP file's -1, which says that b comes before a. So there is no way from a to b.
func (r *tsplibReader) precedes(field string, a, b int) string {
	if r.kind != "SOP" || field != "-1" || a == b {
		return field
	}
	r.variant.order = append(r.variant.order, Edge{b, a})
	return "inf"
}

// kind returns the TYPE under which the instance is written.
func (in *Instance) kind() string {
	switch {
	case in.variant.path:
		return "SOP"
	case in.variant.fleet != nil && in.directed:
		return "ACVRP"
	case in.variant.fleet != nil:
		return "CVRP"
	case in.variant.sets != nil && in.directed:
		return "AGTSP"
	case in.variant.sets != nil:
		return "GTSP"
	case in.directed:
		return "ATSP"
	case in.variant.schedule != nil:
		return "TSPTW"
	case in.variant.prizes != nil && in.variant.prizes.Limited && !slices.ContainsFunc(in.ownOrder(), in.lacksPrize):
		return "OP"
	}
	return "TSP"
}

func (in *Instance) writeVariant(out *bufio.Writer) {
	if sets := in.variant.sets; sets != nil {
		fmt.Fprintln(out, setSection)
		for k, set := range sets {
			fmt.Fprint(out, k+1)
			for _, v := range set {
				fmt.Fprint(out, " ", in.id(v))
			}
			fmt.Fprintln(out, " -1")
		}
	}
	if order := in.variant.order; order != nil {
		fmt.Fprintln(out, precedenceSection)
		for _, e := range order {
			fmt.Fprintln(out, in.id(e.A), in.id(e.B))
		}
		fmt.Fprintln(out, -1)
	}
}

// variantKeys describes the sets and the order to a hash, by the places of the nodes in order.
func (in *Instance) variantKeys(order []int) (keys []uint64) {
	const set, pair, path = 1 << 61, 2 << 61, 3 << 61
	rank, firstOfSet := make([]uint64, in.n), map[int]uint64{}
	for i, v := range order {
		rank[v] = uint64(i)
		if in.variant.sets != nil {
			k := in.variant.setOf[v]
			if _, ok := firstOfSet[k]; !ok {
				firstOfSet[k] = rank[v]
			}
			keys = append(keys, set|rank[v]<<32|firstOfSet[k])
		}
	}
	for _, e := range in.variant.order {
		keys = append(keys, pair|rank[e.A]<<32|rank[e.B])
	}
	// An order counts from the first node, unless a solve says otherwise.
	if in.variant.path {
		keys = append(keys, path|rank[0]<<32|rank[in.n-1])
	} else if in.variant.order != nil {
		keys = append(keys, path|rank[0]<<32|rank[0])
	}
	slices.Sort(keys)
	return keys
}
