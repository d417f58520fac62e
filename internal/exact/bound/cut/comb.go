package cut

import "math/bits"

// Comb is a subtour cut, or a domino-parity inequality (Letchford) with one or more handles (Cook,
// Espinoza and Goycoolea). Blossoms, combs and path inequalities are of the second kind.
//
// A subtour cut has one handle and no teeth: at least two edges leave the handle.
//
// Otherwise each handle owns an odd number of splits, and an edge counts
//
//   - once for each tooth that it leaves,
//   - once for each split that it crosses: it joins the split's part to the rest of the tooth,
//   - and once for each handle at which the splits that it crosses are odd if it does not leave the
//     handle, or even if it does.
//
// Why a tour reaches [Comb.RHS]: take a handle with k splits, s of which the tour does not cross. The
// second and third counts for this handle add up to at least k - s. The tour leaves the handle an
// even number of times, so their sum is even, and thus at least k + 1 - 2s. But the splits of a tooth
// are nested, so each one that is not crossed breaks the tour within the tooth into one more piece,
// and the tour leaves the tooth twice more than the two times that it must.
type Comb struct {
	Handles []Set
	Teeth   []Tooth
}

// MaxHandles is the most that a cut may have.
const MaxHandles = 64

// Tooth is a set that leaves some node out. Each of its splits has a part that is not empty, and
// lies strictly within that of the next split, or at last within the tooth.
type Tooth struct {
	Set    Set
	Splits []Split
}

// Split divides a tooth in two, on behalf of a handle.
type Split struct {
	Part   Set
	Handle int
}

// Subtour returns the cut for a set that is neither empty nor all nodes.
func Subtour(s Set) *Comb { return &Comb{Handles: []Set{s}} }

// RHS implements [Cut].
func (c *Comb) RHS() int32 {
	if len(c.Teeth) == 0 {
		return 2
	}
	return int32(2*len(c.Teeth) + c.splits() + len(c.Handles))
}

// Coefficient returns that of one edge, straight from the definition. A [Net] is far faster for many.
func (c *Comb) Coefficient(a, b int32) (k int32) {
	var odd uint64
	for h, handle := range c.Handles {
		if handle.Has(a) != handle.Has(b) {
			odd ^= 1 << h
		}
	}
	for _, t := range c.Teeth {
		if t.Set.Has(a) != t.Set.Has(b) {
			k++
			continue
		}
		for _, s := range t.Splits {
			if s.Part.Has(a) != s.Part.Has(b) {
				k, odd = k+1, odd^1<<s.Handle
			}
		}
	}
	return k + int32(bits.OnesCount64(odd))
}

// Reach implements [Cut].
func (c *Comb) Reach() int32 { return int32(len(c.Teeth) + c.splits() + len(c.Handles)) }

func (c *Comb) splits() (n int) {
	for _, t := range c.Teeth {
		n += len(t.Splits)
	}
	return n
}

// Charge implements [Cut].
func (c *Comb) Charge(p *Potentials, dual int64) {
	dual = max(dual, 0)
	for _, h := range c.Handles {
		p.AddSet(h, dual)
	}
	for _, t := range c.Teeth {
		p.AddSet(t.Set, dual*int64(len(t.Splits)))
	}
}

// Regions implements [Regional]. A subtour cut has none, as it is tight where it binds.
func (c *Comb) Regions(*Places) (sets []Set) {
	if len(c.Teeth) > 0 {
		sets = append(sets, c.Handles...)
	}
	for _, t := range c.Teeth {
		sets = append(sets, t.Set)
	}
	return sets
}

// Mapped returns the same cut on other sets, which must be nested and disjoint wherever its own are.
func (c *Comb) Mapped(image func(Set) Set) *Comb {
	mapped := &Comb{}
	for _, h := range c.Handles {
		mapped.Handles = append(mapped.Handles, image(h))
	}
	for _, t := range c.Teeth {
		tooth := Tooth{Set: image(t.Set)}
		for _, s := range t.Splits {
			tooth.Splits = append(tooth.Splits, Split{image(s.Part), s.Handle})
		}
		mapped.Teeth = append(mapped.Teeth, tooth)
	}
	return mapped
}

// Hash implements [Cut], whatever the order of the teeth.
func (c *Comb) Hash() (hash uint64) {
	for _, h := range c.Handles {
		hash = Mix(hash + h.Hash())
	}
	for _, t := range c.Teeth {
		tooth := t.Set.Hash()
		for _, s := range t.Splits {
			tooth = Mix(tooth + s.Part.Hash() + uint64(s.Handle))
		}
		hash += tooth
	}
	return hash
}

// Mix scrambles a number (the finaliser of SplitMix64).
func Mix(x uint64) uint64 {
	x = (x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
