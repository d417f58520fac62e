package work

import "context"

type meterKey struct{}

// NewContext returns a context that carries a meter, for calls into a public package, whose
// signatures cannot name one. The callee must run on the meter's goroutine.
func NewContext(ctx context.Context, m *Meter) context.Context {
	return context.WithValue(ctx, meterKey{}, m)
}

// FromContext returns the meter that ctx carries, or else a free one.
func FromContext(ctx context.Context) *Meter {
	if m, ok := ctx.Value(meterKey{}).(*Meter); ok {
		return m
	}
	return Free()
}
