package kdtree

import "math"

// Site is a place in three dimensions, in units of cost.
type Site = [3]float64

// Norm is a way to measure distance.
type Norm uint8

// The norms.
const (
	Euclidean Norm = iota
	Manhattan
	Maximum
)

// Space places the nodes of a problem so that distances bound costs. With d the distance between
// two sites, their edge costs at least ⌊max(0, d - Error) + Round⌋, and at most 2d + 2.
//
// The lower bound makes searches exact. It must also be met by most short edges, or a search
// among many that cost the same could rule none of them out.
type Space struct {
	Sites        []Site
	Norm         Norm
	Round, Error float64
}

// Floor returns a cost that the edge ab is not below.
func (s *Space) Floor(a, b int32) int64 {
	p, q := &s.Sites[a], &s.Sites[b]
	return s.floor(p[0]-q[0], p[1]-q[1], p[2]-q[2])
}

func (s *Space) floor(x, y, z float64) int64 {
	var d float64
	switch s.Norm {
	case Euclidean:
		d = math.Sqrt(x*x + y*y + z*z)
	case Manhattan:
		d = math.Abs(x) + math.Abs(y) + math.Abs(z)
	case Maximum:
		d = max(math.Abs(x), math.Abs(y), math.Abs(z))
	}
	return s.round(d)
}

func (s *Space) round(distance float64) int64 { return int64(positive(distance-s.Error) + s.Round) }

// positive is max(0, x) without a branch, or the built-in's care for NaN.
func positive(x float64) float64 { return 0.5 * (x + math.Abs(x)) }

// Ceiling returns a cost that no edge exceeds.
func (s *Space) Ceiling() int64 {
	b := boxOf(s.Sites)
	return 2*s.floor(b.hi[0]-b.lo[0], b.hi[1]-b.lo[1], b.hi[2]-b.lo[2]) + 4 + int64(2*s.Error)
}

// Select returns the space of the given nodes, numbered in that order.
func (s *Space) Select(nodes []int32) *Space {
	sub := *s
	sub.Sites = make([]Site, len(nodes))
	for i, a := range nodes {
		sub.Sites[i] = s.Sites[a]
	}
	return &sub
}

// box includes its faces.
type box struct{ lo, hi Site }

func boxOf(sites []Site) box {
	b := box{sites[0], sites[0]}
	for i := range sites {
		b.cover(&sites[i])
	}
	return b
}

func (b *box) cover(p *Site) {
	for axis, x := range p {
		if x < b.lo[axis] {
			b.lo[axis] = x
		}
		if x > b.hi[axis] {
			b.hi[axis] = x
		}
	}
}

// axes returns the two axes of greatest extent.
func (b *box) axes() (wide, middle int) {
	extent := func(axis int) float64 { return b.hi[axis] - b.lo[axis] }
	wide, middle = 0, 1
	const thin = 2
	if extent(middle) > extent(wide) {
		wide, middle = middle, wide
	}
	if extent(thin) > extent(middle) {
		middle = thin
	}
	if extent(middle) > extent(wide) {
		wide, middle = middle, wide
	}
	return wide, middle
}

// gap returns how far p lies outside the box along an axis.
func (b *box) gap(p *Site, axis int) float64 {
	return positive(b.lo[axis]-p[axis]) + positive(p[axis]-b.hi[axis])
}
