package certificate

import "slices"

// status is what a case knows of an edge.
type status uint8

const (
	open status = iota
	taken
	dropped
)

// knowledge is what holds, in one case, of any tour that beats the bound.
type knowledge struct {
	*net
	status  []status // by edge
	places  []place
	refuted bool    // there is no such tour, and all else here means nothing
	changed []int32 // places at which something may follow
}

type place struct {
	possible, taken int32 // its edges that are not dropped, and those of them that are taken
	// At an end of a chain of taken edges: the other end, and the number of places on the chain.
	otherEnd, length int32
}

// newKnowledge knows that the first so many edges of a net are taken.
func newKnowledge(t *net, required int) knowledge {
	k := knowledge{net: t, status: make([]status, len(t.edges))}
	for a, links := range t.links {
		k.places = append(k.places, place{possible: int32(len(links)), otherEnd: int32(a), length: 1})
		k.changed = append(k.changed, int32(a))
	}
	for e := range int32(required) {
		k.take(e)
	}
	return k
}

// clone is for a case that is not refuted, and in which all is deduced.
func (k *knowledge) clone() knowledge {
	return knowledge{net: k.net, status: slices.Clone(k.status), places: slices.Clone(k.places)}
}

func (k *knowledge) drop(e int32) {
	if e == absent || k.status[e] != open {
		k.refuted = k.refuted || e != absent && k.status[e] == taken
		return
	}
	a, b := k.edges[e].a, k.edges[e].b
	k.status[e], k.changed = dropped, append(k.changed, a, b)
	k.places[a].possible--
	k.places[b].possible--
}

func (k *knowledge) take(e int32) {
	if e == absent || k.status[e] != open {
		k.refuted = k.refuted || e == absent || k.status[e] == dropped
		return
	}
	a, b := k.edges[e].a, k.edges[e].b
	p, q := &k.places[a], &k.places[b]
	switch {
	case p.taken == 2 || q.taken == 2:
		k.refuted = true
	case p.otherEnd == b:
		k.refuted = k.refuted || int(p.length) < len(k.places)
	default:
		first, last, length := p.otherEnd, q.otherEnd, p.length+q.length
		k.places[first].otherEnd, k.places[first].length = last, length
		k.places[last].otherEnd, k.places[last].length = first, length
		k.changed = append(k.changed, first)
	}
	p.taken++
	q.taken++
	k.status[e], k.changed = taken, append(k.changed, a, b)
}

// deduce draws all that follows from each place having two edges, and from no chain closing early.
func (k *knowledge) deduce() {
	for i := 0; i < len(k.changed) && !k.refuted; i++ {
		a := k.changed[i]
		switch p := k.places[a]; {
		case p.possible < 2:
			k.refuted = true
		case p.possible == p.taken:
		case p.taken == 2:
			k.settle(a, k.drop)
		case p.possible == 2:
			k.settle(a, k.take)
		}
		if p := k.places[a]; p.taken == 1 && p.length > 2 && int(p.length) < len(k.places) {
			k.drop(k.between(a, p.otherEnd))
		}
	}
	k.changed = k.changed[:0]
}

// settle decides all the open edges at a place in one way.
func (k *knowledge) settle(a int32, decide func(e int32)) {
	for _, l := range k.links[a] {
		if k.status[l.edge] == open {
			decide(l.edge)
		}
	}
}

// kept returns the edges that are not dropped, and how many of them, at the front, are taken.
func (k *knowledge) kept() (edges []edge, required int) {
	for _, wanted := range []status{taken, open} {
		required = len(edges)
		for e, s := range k.status {
			if s == wanted {
				edges = append(edges, k.edges[e])
			}
		}
	}
	return edges, required
}
