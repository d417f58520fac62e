package ruin

import "slices"

// descend makes improving moves that keep the order, at the stops that are awake.
func (o *inOrder) descend(route []int32) []int32 {
	o.index(route)
	for len(o.awake) > 0 && !o.meter.Stopped() {
		a := o.awake[len(o.awake)-1]
		if !o.improveAt(route, a) {
			o.awake = o.awake[:len(o.awake)-1]
		}
	}
	return route
}

func (o *inOrder) index(route []int32) {
	for i, a := range route {
		o.place[a] = i
	}
	o.meter.Spend(2 * len(route))
}

// improveAt gives a a cheaper successor b. Either the stretch up to b is reversed, or two stretches
// trade places (Gambardella and Dorigo's SOP-3-exchange). Positions count to n, the return to the start.
func (o *inOrder) improveAt(route []int32, a int32) bool {
	n := len(route)
	entry := func(v int32) int { return (o.place[v]+n-1)%n + 1 }
	i := o.place[a] + 1
	for _, b := range o.near[a] {
		gain, j := o.cost(a, route[i%n])-o.cost(a, b), entry(b)
		o.meter.Spend(30)
		if gain <= 0 {
			return false
		}
		if i < j && j < n && o.reverse(route, i, j+1) {
			return true
		}
		c := route[j-1]
		gain += o.cost(c, b)
		for _, d := range o.near[c] {
			k := entry(d)
			o.meter.Tally(10)
			if gain <= o.cost(c, d) {
				break
			}
			cyclic := i < j && j < k || j < k && k < i || k < i && i < j
			if e := route[k-1]; cyclic && gain+o.cost(e, d) > o.cost(c, d)+o.cost(e, route[i%n]) && o.trade(route, i, j, k) {
				return true
			}
		}
	}
	return false
}

// reverse turns route[i:j] round, if that shortens the route and the stretch holds no two stops in order.
func (o *inOrder) reverse(route []int32, i, j int) bool {
	a, b, c, d := route[i-1], route[i], route[j-1], route[j%len(route)]
	gain := o.cost(a, b) + o.cost(c, d) - o.cost(a, c) - o.cost(b, d)
	if gain <= 0 {
		return false
	}
	clear(o.seen)
	for k := i + 1; k < j; k++ {
		o.meter.Tally(8)
		o.seen.Add(route[k-1])
		if o.Before[route[k]].Meets(o.seen) {
			return false
		}
		gain += o.cost(route[k-1], route[k]) - o.cost(route[k], route[k-1])
	}
	if gain > 0 {
		slices.Reverse(route[i:j])
		o.awake = append(o.awake, b, c)
		o.index(route)
	}
	return gain > 0
}

// trade swaps the two stretches between three cuts, unless a stop of the first must precede one of the second.
func (o *inOrder) trade(route []int32, cuts ...int) bool {
	slices.Sort(cuts)
	i, j, k := cuts[0], cuts[1], cuts[2]
	o.meter.Tally(30 + 3*(k-i))
	clear(o.seen)
	for _, a := range route[i:j] {
		o.seen.Add(a)
	}
	if slices.ContainsFunc(route[j:k], func(b int32) bool { return o.Before[b].Meets(o.seen) }) {
		return false
	}
	o.awake = append(o.awake, route[i-1], route[j-1], route[k-1])
	swap(route, i, j, k)
	o.index(route)
	return true
}

// swap exchanges route[i:j] and route[j:k].
func swap(route []int32, i, j, k int) {
	slices.Reverse(route[i:j])
	slices.Reverse(route[j:k])
	slices.Reverse(route[i:k])
}
