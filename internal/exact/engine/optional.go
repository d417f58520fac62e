package engine

// An optional node is chosen, or has lost all its edges, or is still undecided. Its domains hold the
// neighbours that it may have if it is visited. Every other node is chosen from the start.

// IsChosen reports whether the tour visits a.
func (s *Store) IsChosen(a int32) bool { return !s.Optional(a) || s.Get(s.chosen+Cell(a)) != 0 }

// IsReachable reports whether a has any edge left.
func (s *Store) IsReachable(a int32) bool {
	for w, end := s.Span(a); w < end; w++ {
		if s.Alive(w) != 0 {
			return true
		}
	}
	return false
}

// Choose makes the tour visit a.
func (s *Store) Choose(a int32) {
	if !s.IsChosen(a) {
		s.Set(s.chosen+Cell(a), 1)
		s.changed.add(a)
	}
}

// Drop removes all edges of a.
func (s *Store) Drop(a int32) {
	for w, end := s.Span(a); w < end; w++ {
		s.RemoveNext(w, ^uint64(0))
		s.RemovePrev(w, ^uint64(0))
	}
}
