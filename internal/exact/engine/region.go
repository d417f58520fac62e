package engine

import "sync"

// Region is a set of nodes that the search branches on: the tour passes through it once, or more often.
// Only a bound can act on that, so it needs no propagator. It never changes.
type Region struct {
	Nodes []int32
	Extra int32 // so many further passages still count as once, where several vehicles may be needed
}

// confinements holds every decision about a region that any worker has made. Each names the one before
// it on its path, so one cell of a store holds a whole list.
type confinements struct {
	mu   sync.Mutex
	made []confinement
}

type confinement struct {
	region   *Region
	once     bool
	previous uint64 // counted from 1
}

// Confine decides whether the tour passes through a region just once.
func (s *Store) Confine(r *Region, once bool) {
	c := &s.confinements
	c.mu.Lock()
	defer c.mu.Unlock()
	c.made = append(c.made, confinement{r, once, s.Get(s.confined)})
	s.Set(s.confined, uint64(len(c.made)))
	s.changed.add(r.Nodes[0])
}

// Confinements yields those decisions, the latest first.
func (s *Store) Confinements(yield func(r *Region, once bool) bool) {
	c := &s.confinements
	c.mu.Lock()
	made := c.made
	c.mu.Unlock()
	for i := s.Get(s.confined); i > 0 && yield(made[i-1].region, made[i-1].once); {
		i = made[i-1].previous
	}
}
