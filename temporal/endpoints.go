package temporal

// An order is a set of the four ways in which two points of a forest can lie.
type order uint8

const (
	lt    order = 1 << iota // the first is in the past of the second
	eq                      // they are one point
	gt                      // the second is in the past of the first
	apart                   // they lie on different branches

	le      = lt | eq
	ge      = gt | eq
	ne      = lt | gt | apart
	aligned = lt | eq | gt
)

// mirror returns the order of the same two points taken the other way round.
func (o order) mirror() order { return o&(eq|apart) | o&lt<<2 | o&gt>>2 }

// An endpoint is one of the two ends of an interval.
type endpoint int

const (
	start endpoint = iota
	end
)

// A signature orders the endpoints of I against those of J:
// start to start, start to end, end to start and end to end.
type signature [4]order

func (s signature) of(i, j endpoint) order { return s[2*i+j] }

// literal returns the basic relations whose signatures have one of the orders
// in o at the given place.
func literal(place int, o order) Relation {
	var r Relation
	for b := range basics {
		if basics[b].signature[place]&o != 0 {
			r |= 1 << b
		}
	}
	return r
}

// triangle reports whether some forest has points x, y and z in these orders.
//
// A forest is a partial order in which every past is a line. Both axioms speak
// of three points, so any number of points fit in a forest if every three do.
func triangle(xy, yz, xz order) bool {
	yx, zy, zx := xy.mirror(), yz.mirror(), xz.mirror()
	return axioms(xy, yz, xz) && axioms(xz, zy, xy) && axioms(yx, xz, yz) &&
		axioms(yz, zx, yx) && axioms(zx, xy, zy) && axioms(zy, yx, zx)
}

// axioms checks the axioms of a forest on x, y and z, taken in that order.
func axioms(xy, yz, xz order) bool {
	transitive := xy&le == 0 || yz&le == 0 || xz&le != 0
	linearPast := xz&le == 0 || yz&le == 0 || xy != apart
	return transitive && linearPast
}

// coexist reports whether some forest has intervals I, J and K with these
// signatures. Three endpoints of only two intervals fit by the definition of a
// basic relation, which leaves the triangles with a corner in each interval.
func coexist(ij, jk, ik signature) bool {
	for corners := range endpoint(8) {
		i, j, k := corners&1, corners>>1&1, corners>>2
		if !triangle(ij.of(i, j), jk.of(j, k), ik.of(i, k)) {
			return false
		}
	}
	return true
}
