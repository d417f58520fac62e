package engine

// Find returns an engine's first propagator of a type, for a [Follower] that works with it.
func Find[T Propagator](e *Engine) (found T, ok bool) {
	for _, p := range e.propagators {
		if found, ok = p.(T); ok {
			break
		}
	}
	return found, ok
}
