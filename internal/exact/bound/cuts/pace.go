package cuts

// pace decides when cutting has tailed off, and branching will do better.
type pace struct {
	values [16]float64 // the bound after the latest rounds
	rounds int
	window int     // so many rounds
	share  float64 // must close this share of the gap
}

const (
	rootWindow = 6
	rootShare  = 0.05
	teamWindow = 4
	teamShare  = 0.1
	treeWindow = 4
	treeShare  = 0.1
)

// rootPace is patient, as the root's cuts serve every node, unless other threads are waiting for a tree.
func rootPace(waiting bool) pace {
	if waiting {
		return pace{window: teamWindow, share: teamShare}
	}
	return pace{window: rootWindow, share: rootShare}
}

func treePace() pace { return pace{window: treeWindow, share: treeShare} }

// good records the bound after a round, and reports whether another is worth its time.
func (p *pace) good(value, target float64) bool {
	earlier := p.values[(p.rounds+len(p.values)-p.window)%len(p.values)]
	p.values[p.rounds%len(p.values)] = value
	p.rounds++
	return p.rounds <= p.window || value-earlier > p.share*(target-earlier)
}
