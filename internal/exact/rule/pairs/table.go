package pairs

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// table runs the pair constraints of the rules whose conflicts are between two arcs: TwoOpt and NoCrossing.
//
// Each constraint watches a few arcs of a that between them leave every arc of b a partner,
// and sleeps until one of them goes. This generalises Bertagnon and Gavanelli's watches (b
// itself, one value on each side of the line ab, or the two extreme angles) to both rules.
// The geometry is tabulated beforehand, so a wake-up is a few ANDs of bit masks.
type table struct {
	name        string
	first       []int32 // by node a, into constraints; one more at the end
	constraints []constraint
	conflicts   []uint64
	watches     engine.Cell // by constraint
	counters    []Counters  // nil unless counting
}

type constraint struct {
	word int32 // of Next[b]
	row  int32 // conflicts[row+k] holds the arcs of b that conflict with arc k of a
}

// newTable posts the given pairs, which must be in order of A.
func newTable(f *Finder, posted []Pair) *table {
	s := f.store
	p := &table{
		name:        [...]string{TwoOpt: "twoopt", NoCrossing: "nocrossing"}[f.rule],
		first:       firstByNode(s.N, posted),
		constraints: make([]constraint, len(posted)),
		watches:     s.Alloc(len(posted)),
	}
	size := 0
	for i, pair := range posted {
		word, _ := s.Span(pair.B)
		p.constraints[i] = constraint{word: word, row: int32(size)}
		size += f.width(pair.A)
		s.Set(p.watches+engine.Cell(i), ^uint64(0)) // so that each runs once at the root
	}
	p.conflicts = make([]uint64, size)
	for i, pair := range posted {
		if s.Stopped() {
			break // an empty row prunes nothing
		}
		f.Fill(pair, p.conflicts[p.constraints[i].row:])
	}
	return p
}

// Count switches the counters on, and returns them in the order of the posted pairs.
// The propagator then belongs to one worker.
func (p *table) Count() []Counters {
	p.counters = make([]Counters, len(p.constraints))
	return p.counters
}

// Name implements [engine.Propagator].
func (p *table) Name() string { return p.name }

// Propagate implements [engine.Propagator].
func (p *table) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	first, watches := p.first, s.View(p.watches, len(p.constraints))
	s.Meter.Tally(changed.Len() * (5 + len(watches)/s.N))
	for a := range changed.All {
		word, end := s.Span(a)
		next := s.Next(word)
		if anyNext(s, word+1, end) || !s.IsChosen(a) {
			continue
		}
		for i, watch := range watches[first[a]:first[a+1]] {
			if watch&^next != 0 && !p.wake(s, first[a]+int32(i), next) {
				return engine.Failed
			}
		}
	}
	return engine.Again
}

// wake runs constraint i against next, the successors of its node a, and moves its watches.
// Cheap arcs are tried first: they conflict least, and are the last that a bound removes.
func (p *table) wake(s *engine.Store, i int32, next uint64) bool {
	s.Meter.Tally(18)
	c := p.constraints[i]
	row, domain := p.conflicts[c.row:], s.Next(c.word)
	doomed, watch := domain, uint64(0)
	for set := next; set != 0 && doomed != 0; set &= set - 1 {
		if left := doomed & row[bits.TrailingZeros64(set)]; left != doomed {
			doomed, watch = left, watch|set&-set
		}
	}
	s.Set(p.watches+engine.Cell(i), watch)
	emptied := false
	if doomed != 0 {
		s.RemoveNext(c.word, doomed)
		b := s.Arcs[c.word<<6].Tail
		_, end := s.Span(b)
		emptied = !anyNext(s, c.word, end) && s.IsChosen(b)
	}
	if p.counters != nil {
		record(&p.counters[i], doomed, emptied)
	}
	return !emptied
}

func anyNext(s *engine.Store, word, end int32) bool {
	for ; word < end; word++ {
		if s.Next(word) != 0 {
			return true
		}
	}
	return false
}
