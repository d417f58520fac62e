package graph

import "github.com/nocross-solver/nocross/internal/graph/property"

// Lack declares that no part of a solver may rely on the given properties, and why.
func (p *Problem) Lack(properties property.Set, why string) {
	p.stated = p.stated.Without(properties, why)
}

// Properties returns what may be assumed of the problem.
func (p *Problem) Properties() property.Statement {
	stated := p.Plain().stated
	if p.Plain().Points == nil {
		return stated.Without(property.Plane, "the instance has no coordinates")
	}
	return stated
}
