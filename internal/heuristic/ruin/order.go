package ruin

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// inOrder has the moves for routes that keep an order. Their first stop is the start.
type inOrder struct {
	*field
	*graph.Order
	near [][]int32 // by stop: those that may follow it, the cheapest first

	place   []int   // by stop: its position in the route
	next    []int32 // by stop: its successor before the kick
	missing []int32
	awake   []int32 // the stops at which a move may help
	seen    graph.Bits
}

// nearest is the length of the lists in near.
const nearest = 16

func newInOrder(f *field, order *graph.Order) *inOrder {
	o := &inOrder{field: f, Order: order, place: make([]int, f.n), next: make([]int32, f.n), seen: graph.NewBits(1, f.n)[0]}
	for a := range int32(f.n) {
		var near []int32
		for b := int32(0); int(b) < f.n && !f.meter.Stopped(); b++ {
			if b != a && o.MayFollow(a, b) {
				near = append(near, b)
			}
		}
		slices.SortStableFunc(near, func(b, c int32) int { return cmp.Compare(o.cost(a, b), o.cost(a, c)) })
		o.near = append(o.near, slices.Clone(near[:min(nearest, len(near))]))
		f.meter.Spend(100 * f.n)
	}
	return o
}

func (o *inOrder) route(tour []int32) []int32 { return o.Stops(tour) }

func (*inOrder) tour(route []int32) []int32 {
	tour := make([]int32, 0, 2*len(route))
	for _, a := range route {
		tour = append(tour, graph.Arrival(a), graph.Departure(a))
	}
	return tour
}

func (*inOrder) leg(e graph.Ends) (from, to int32, both bool) {
	from, to = graph.Leg(e)
	return from, to, false
}

func (o *inOrder) first() []int32 {
	for a := range int32(o.n) {
		if a != o.Start {
			o.missing = append(o.missing, a)
		}
	}
	return o.polish(o.recreate([]int32{o.Start}))
}

func (o *inOrder) polish(route []int32) []int32 {
	o.awake = append(o.awake[:0], route...)
	return o.descend(route)
}

// kick takes out some stops, or else reverses or swaps stretches and takes out those that then come too soon.
func (o *inOrder) kick(route []int32) []int32 {
	n := len(route)
	for i, a := range route {
		o.next[a] = route[(i+1)%n]
	}
	cuts := []int{1 + o.random.IntN(n), 1 + o.random.IntN(n), 1 + o.random.IntN(n)}
	slices.Sort(cuts)
	victims := make([]bool, n)
	switch o.random.IntN(8) {
	case 0:
		slices.Reverse(route[cuts[0]:cuts[2]])
	case 1:
		swap(route, cuts[0], cuts[1], cuts[2])
	default:
		victims = o.victims(route)
	}
	route = o.recreate(o.sift(route, victims))
	o.awake = o.awake[:0]
	for i, a := range route {
		if o.next[a] != route[(i+1)%n] {
			o.awake = append(o.awake, a)
		}
	}
	return o.descend(route)
}

// sift moves the victims to missing, and with them one stop of each order that is broken.
func (o *inOrder) sift(route []int32, victims []bool) []int32 {
	clear(o.seen)
	o.missing = o.missing[:0]
	o.meter.Spend(15 * len(route))
	backwards := o.random.IntN(2) == 0
	for k := 1; k < len(route); k++ {
		i, clashes := k, o.After
		if backwards {
			i, clashes = len(route)-k, o.Before
		}
		if victims[i] || clashes[route[i]].Meets(o.seen) {
			o.missing = append(o.missing, route[i])
		} else {
			o.seen.Add(route[i])
		}
	}
	return slices.DeleteFunc(route, func(a int32) bool { return a != o.Start && !o.seen.Has(a) })
}

// recreate inserts the missing stops in random order. Each has a place, since Before and After are closed.
func (o *inOrder) recreate(route []int32) []int32 {
	o.random.Shuffle(len(o.missing), func(i, j int) { o.missing[i], o.missing[j] = o.missing[j], o.missing[i] })
	for _, v := range o.missing {
		least, place, b := int64(math.MaxInt64), 0, o.Start
		for i, a := range slices.Backward(route) {
			if added := o.cost(a, v) + o.cost(v, b) - o.cost(a, b); added < least || o.After[v].Has(b) {
				least, place = added, i+1
			}
			b = a
			if o.Before[v].Has(a) {
				break
			}
		}
		o.meter.Spend(30 + 4*len(route))
		route = slices.Insert(route, place, v)
	}
	return route
}
