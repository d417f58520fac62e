package cuts

import "github.com/nocross-solver/nocross/internal/graph"

// pace decides when cutting has tailed off, and branching will do better.
type pace struct {
	values [8]float64 // the bound after the latest rounds
	rounds int
	window int     // so many rounds
	share  float64 // must close this share of the gap
}

// The root is the more patient, as its cuts serve every node.
func rootPace() pace { return pace{window: 6, share: 0.05} }

// treePace is shortest under an order, where a branch gains more than late rounds do.
func treePace(p *graph.Problem) pace {
	if p.Ordered() {
		return pace{window: 2, share: 0.15}
	}
	return pace{window: 4, share: 0.1}
}

// patience returns how many times less than usual a round need gain. While so many edges survive that the LP holds
// only a core, a search is the further off the larger the problem is.
func (r *Relaxation) patience() float64 {
	if r.complete {
		return 1
	}
	return max(1, float64(r.problem.N)/200)
}

// good records the bound after a round, and reports whether another is worth its time.
func (p *pace) good(value, target, patience float64) bool {
	// New columns lower the value, which is no fault of the cuts.
	if fall := p.before(1) - value; p.rounds > 0 && fall > 0 {
		for i := range p.values {
			p.values[i] -= fall
		}
	}
	earlier := p.before(p.window)
	p.values[p.rounds%len(p.values)] = value
	p.rounds++
	return p.rounds <= p.window || patience*(value-earlier) > p.share*(target-earlier)
}

func (p *pace) before(rounds int) float64 {
	return p.values[(p.rounds+len(p.values)-rounds)%len(p.values)]
}
