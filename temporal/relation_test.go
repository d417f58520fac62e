package temporal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/temporal"
)

func TestCompositionMatchesPlacements(t *testing.T) {
	want := map[[2]temporal.Relation]temporal.Relation{}
	for p := range triples() {
		want[[2]temporal.Relation{p[0][1], p[1][2]}] |= p[0][2]
	}
	entries := 0
	var universal []string
	for _, r := range basicsOf(temporal.Any) {
		for _, s := range basicsOf(temporal.Any) {
			got := r.Compose(s)
			if want := want[[2]temporal.Relation{r, s}]; got != want {
				t.Errorf("%v ⋄ %v = %v, want %v", r, s, got, want)
			}
			entries += got.Len()
			if got == temporal.Any {
				universal = append(universal, r.String()+s.String())
			}
		}
	}
	if entries != 957 {
		t.Errorf("the table has %d entries, want 957", entries)
	}
	if want := []string{"( > )( < )", "( ibi )( ib )", "( u )( u )"}; !slices.Equal(universal, want) {
		t.Errorf("the cells that hold everything are %v, want %v", universal, want)
	}
}

func TestKnownCompositions(t *testing.T) {
	for _, c := range [][3]string{{"m", "mi", "= f fi"}, {"mi", "m", "= s si ie"}, {"<", "u", "< ib u"}, {"u", "<", "u"}} {
		r, s, want := must(temporal.ParseRelation(c[0])), must(temporal.ParseRelation(c[1])), must(temporal.ParseRelation(c[2]))
		if got := r.Compose(s); got != want {
			t.Errorf("%v ⋄ %v = %v, want %v", r, s, got, want)
		}
	}
}

// Allen's table is that of three intervals on a line, for which six points are enough.
func TestLinearPartIsAllensTable(t *testing.T) {
	line := forest{-1, 0, 1, 2, 3, 4}
	var spans [][]int
	for to := range line {
		for from := range to {
			spans = append(spans, []int{from, to})
		}
	}
	allen := map[[2]temporal.Relation]temporal.Relation{}
	for _, i := range spans {
		for _, j := range spans {
			for _, k := range spans {
				ends := slices.Concat(i, j, k)
				allen[[2]temporal.Relation{line.relation(ends, 0, 1), line.relation(ends, 1, 2)}] |= line.relation(ends, 0, 2)
			}
		}
	}
	if len(allen) != 13*13 {
		t.Fatalf("a line gives %d cells", len(allen))
	}
	for cell, want := range allen {
		if got := cell[0].Compose(cell[1]) & temporal.Linear; got != want {
			t.Errorf("%v ⋄ %v = %v, want %v", cell[0], cell[1], got, want)
		}
	}
}

func TestConverseMirrorsTheSignature(t *testing.T) {
	flip := map[byte]byte{'<': '>', '>': '<', '=': '=', '|': '|'}
	for s, r := range bySignature {
		want := bySignature[string([]byte{flip[s[0]], flip[s[2]], flip[s[1]], flip[s[3]]})]
		if got := r.Converse(); got != want {
			t.Errorf("the converse of %v is %v, want %v", r, got, want)
		}
	}
}

func TestOperationsOnSetsGoMemberByMember(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		r, s := temporal.Relation(rng.Uint32()&rng.Uint32())&temporal.Any, temporal.Relation(rng.Uint32()&rng.Uint32())&temporal.Any
		var converse, composition temporal.Relation
		for _, a := range basicsOf(r) {
			converse |= a.Converse()
			for _, b := range basicsOf(s) {
				composition |= a.Compose(b)
			}
		}
		if r.Converse() != converse || r.Compose(s) != composition {
			t.Fatalf("%v, %v: converse %v and composition %v, want %v and %v", r, s, r.Converse(), r.Compose(s), converse, composition)
		}
		if back, err := temporal.ParseRelation(r.String()); back != r || err != nil {
			t.Fatalf("%v reads back as %v, error %v", r, back, err)
		}
	}
}

func TestScenarioCounts(t *testing.T) {
	for _, c := range []struct {
		universe temporal.Relation
		counts   []int // from two intervals up
	}{
		{temporal.Any, []int{19, 957, 93360, 14932158}},
		{temporal.Linear, []int{13, 409, 23917}},
	} {
		for k, want := range c.counts {
			n := k + 2
			if n > 3 && testing.Short() {
				continue
			}
			if got := countPathConsistent(n, c.universe); got != want {
				t.Errorf("%d intervals, %d relations: %d path consistent networks, want %d", n, c.universe.Len(), got, want)
			}
			if n == 5 {
				continue // too many to keep
			}
			if got := len(scenarios(within(must(temporal.New(n)), c.universe))); got != want {
				t.Errorf("%d intervals, %d relations: %d placements, want %d", n, c.universe.Len(), got, want)
			}
		}
	}
}

// countPathConsistent counts the all-basic networks in which every triangle is in the table.
func countPathConsistent(n int, universe temporal.Relation) int {
	var p placement
	var count func(i, j int) int
	count = func(i, j int) int {
		if i == j {
			return count(0, j+1)
		}
		allowed := universe
		for k := range i {
			allowed &= p[k][i].Converse().Compose(p[k][j])
		}
		if i == n-2 {
			return allowed.Len()
		}
		total := 0
		for ; allowed != 0; allowed &= allowed - 1 {
			p[i][j] = allowed & -allowed
			total += count(i+1, j)
		}
		return total
	}
	return count(0, 1)
}

// within narrows every label of net to the universe.
func within(net *temporal.Network, universe temporal.Relation) *temporal.Network {
	for j := range net.Len() {
		for i := range j {
			net.Constrain(i, j, universe)
		}
	}
	return net
}
