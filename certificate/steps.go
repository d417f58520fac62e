package certificate

// What a check may hold in memory at once, and roughly what things take of that. The price of a
// branch also keeps the recursion far from the end of the stack.
const (
	maxBytes    = 1<<31 - 1
	cutBytes    = 200
	digitBytes  = 16 // for each byte of a cut's line
	termBytes   = 12
	edgeBytes   = 100
	placeBytes  = 16
	branchBytes = 8 << 10
)

// checkCase follows steps until the present case is closed, or one step fails.
func (c *checker) checkCase() {
	n := c.problem.nodes
	for c.require(c.next(), "the file ends before all cases are closed") {
		c.require(c.started || c.step == "cut" || c.step == "duals", "only cuts may come before the first duals")
		switch c.step {
		case "cut":
			c.cuts = append(c.cuts, readCut(c.reader, n))
			c.layOut(c.cuts[len(c.cuts)-1])
		case "duals":
			c.useDuals(readDuals(c.reader, n, c.cuts))
		case "edge":
			c.branchOnEdge(int32(c.index("a place", n)), int32(c.index("a place", n)))
			return
		case "tight":
			if i := c.index("a cut", len(c.cuts)); c.err == nil {
				c.branchOnCut(c.cuts[i])
			}
			return
		case "close":
			c.require(c.refuted, "the case is not refuted: it may hold a tour that costs less than %d", c.bound)
			return
		default:
			c.require(false, "there is no such step")
		}
	}
}

func (c *checker) useDuals(d *duals) {
	c.started = true
	if c.err != nil || c.refuted {
		return
	}
	if c.net != nil || c.narrow(d) {
		c.apply(d)
	}
	// What is dropped before the first branch is gone for good, and need not be looked at again.
	if !c.branched && !c.refuted && c.err == nil {
		if edges, required := c.kept(); 2*len(edges) < len(c.edges) {
			c.replaceNet(edges, required)
		}
	}
}

func (c *checker) branchOnEdge(a, b int32) {
	c.assuming(func() { c.take(c.between(a, b)) })
	c.assuming(func() { c.drop(c.between(a, b)) })
}

// branchOnCut rests on the sum and the base both being even.
func (c *checker) branchOnCut(u *cut) {
	least, most := u.least, u.most
	c.assuming(func() { u.most = u.base })
	u.most = most
	c.assuming(func() { u.least = u.base + 2 })
	u.least = least
}

// assuming checks a case within the present one, and then forgets all that it has learnt there.
func (c *checker) assuming(assume func()) {
	outer, cuts, held := c.knowledge, len(c.cuts), c.held
	c.branched = true
	if c.hold(branchBytes+len(c.status)+placeBytes*len(c.places)) && !c.refuted {
		c.knowledge = c.clone()
		assume()
		c.deduce()
	}
	c.checkCase()
	c.knowledge, c.cuts, c.held = outer, c.cuts[:cuts], held
}

func (c *checker) replaceNet(edges []edge, required int) {
	c.knowledge, c.held = newKnowledge(newNet(c.problem.nodes, edges), required), edgeBytes*len(edges)
	for _, u := range c.cuts {
		c.layOut(u)
	}
}

// layOut works out how the edges count in a cut, if that can matter.
func (c *checker) layOut(u *cut) {
	if c.net != nil && !c.refuted && c.err == nil {
		u.terms = c.terms(u)
	}
	c.hold(cutBytes + digitBytes*u.digits + termBytes*len(u.terms))
}

// hold counts memory, and reports whether all is still well.
func (c *checker) hold(bytes int) bool {
	ok := c.require(bytes <= c.room-c.held, "the certificate is too large: it needs more than 2 GiB of memory at once")
	c.held += bytes
	return ok
}
