package certificate

// What a check may hold in memory at once, and roughly what things take of that.
const (
	maxBytes    = 1<<31 - 1
	edgeBytes   = 100
	termBytes   = 12
	placeBytes  = 16
	branchBytes = 200
)

// branch is a split into two cases, while either of them is being checked.
type branch struct {
	before knowledge
	cuts   int // how many there were
	second bool

	a, b        int32 // the ends of the edge that the first case takes, and the second drops,
	cut         *cut  // or else the cut whose sum is its base in the first case, and more in the second
	least, most int64 // as they were
}

// follow checks steps until all cases are closed, or one step fails.
func (c *checker) follow() {
	n, started := c.problem.nodes, false
	for c.require(c.next(), "the file ends before all cases are closed") {
		c.require(started || c.step == "cut" || c.step == "duals", "only cuts may come before the first duals")
		switch c.step {
		case "cut":
			u := readCut(c.reader, n)
			c.cuts = append(c.cuts, u)
			c.hold(u.bytes)
		case "duals":
			c.useDuals(readDuals(c.reader, n, c.cuts))
			started = true
		case "edge":
			c.split(branch{a: int32(c.index("a place", n)), b: int32(c.index("a place", n))})
		case "tight":
			if i := c.index("a cut", len(c.cuts)); c.err == nil {
				c.split(branch{cut: c.cuts[i], least: c.cuts[i].least, most: c.cuts[i].most})
			}
		case "close":
			if c.require(c.refuted, "the case is not refuted: it may hold a tour that costs less than %d", c.bound) && !c.nextCase() {
				return
			}
		default:
			c.require(false, "there is no such step")
		}
	}
}

func (c *checker) useDuals(d *duals) {
	switch {
	case c.err != nil || c.refuted:
		return
	case c.net == nil:
		c.applyFirst(d)
	default:
		c.apply(d)
	}
	// What is dropped before the first branch is gone for good, and need not be looked at again.
	if len(c.branches) == 0 && !c.refuted && c.err == nil {
		if edges, required := c.kept(); 3*len(edges) < 2*len(c.edges) {
			c.replaceNet(edges, required)
		}
	}
}

func (c *checker) replaceNet(edges []edge, required int) {
	for _, u := range c.cuts {
		c.forgetTerms(u)
	}
	c.hold(edgeBytes * (len(edges) - len(c.status)))
	c.knowledge = newKnowledge(newNet(c.problem.nodes, edges), required)
}

func (c *checker) split(b branch) {
	if c.hold(c.caseBytes()) {
		b.before, b.cuts = c.clone(), len(c.cuts)
		c.branches = append(c.branches, b)
		c.assume(&b)
	}
}

// assume enters one of the two cases of a branch.
func (c *checker) assume(b *branch) {
	switch {
	case c.refuted:
		return
	case b.cut != nil && b.second:
		b.cut.least = b.cut.base + 2
	case b.cut != nil:
		b.cut.most = b.cut.base
	default:
		switch e, ok := c.between(b.a, b.b); {
		case !ok:
			c.refuted = !b.second
		case b.second:
			c.drop(e)
		default:
			c.take(e)
		}
	}
	c.deduce()
}

// nextCase leaves the present case for the next one that is still to check, if there is any.
func (c *checker) nextCase() bool {
	for ; len(c.branches) > 0; c.branches = c.branches[:len(c.branches)-1] {
		b := &c.branches[len(c.branches)-1]
		for _, u := range c.cuts[b.cuts:] {
			c.forgetTerms(u)
			c.hold(-u.bytes)
		}
		if c.cuts = c.cuts[:b.cuts]; b.cut != nil {
			b.cut.least, b.cut.most = b.least, b.most
		}
		if !b.second {
			c.knowledge, b.before, b.second = b.before, knowledge{}, true
			c.assume(b)
			return true
		}
		c.hold(-c.caseBytes())
	}
	return false
}

func (c *checker) caseBytes() int { return branchBytes + len(c.status) + placeBytes*len(c.places) }

func (c *checker) forgetTerms(u *cut) {
	c.hold(-termBytes * len(u.terms))
	u.terms = nil
}

// hold takes memory from what is left, or gives it back.
func (c *checker) hold(bytes int) bool {
	ok := c.fits(bytes)
	c.room -= bytes
	return ok
}

func (c *checker) fits(bytes int) bool {
	return c.require(bytes <= c.room, "the certificate is too large: it needs more than 2 GiB of memory at once")
}
