package lp

import "math"

// movable is a variable at one of its bounds.
type movable struct {
	gap      float64 // its reduced cost times way, which must not be negative
	rate     float64 // its entry in the last pivot row times way: how fast the dual step uses up the gap
	way      float32 // +1 if it may enter by rising, -1 by falling, and 0 if it is fixed
	id       int32
	from, to int32 // its column, in entries
}

// entry is a coefficient in half the room, as every pivot reads all those of the movable variables.
type entry struct {
	row   int32
	value float32
}

// listMovable orders the variables by the length of their columns, so that the processor can
// foresee the end of each loop over one.
func (s *simplex) listMovable() {
	const longest = 62
	var start [longest + 2]int32
	each := func(visit func(j, length int32)) {
		for j, v := range s.variables {
			if s.place[j] < 0 && v.low < v.high {
				visit(int32(j), min(s.columns.start[j+1]-s.columns.start[j], longest))
			}
		}
	}
	each(func(_, length int32) { start[length+1]++ })
	for k := range longest + 1 {
		start[k+1] += start[k]
	}
	s.movable, s.entries, s.lastStep = resize(s.movable, int(start[longest+1])), s.entries[:0], 0
	each(func(j, length int32) {
		s.movable[start[length]].id = j
		start[length]++
	})
	for t, m := range s.movable {
		s.movable[t] = s.newMovable(m.id)
	}
}

func (s *simplex) newMovable(j int32) movable {
	from := len(s.entries)
	index, value := s.columns.at(int(j))
	for e, i := range index {
		s.entries = append(s.entries, entry{i, float32(value[e])})
	}
	return movable{id: j, from: int32(from), to: int32(len(s.entries))}
}

// entering is the ratio test. It passes over variables that can just flip to their other bound
// while the objective still rises, and among near ties takes the largest pivot (Harris).
// It returns the variable, or nil, and what the dual step gains.
func (s *simplex) entering() (in *movable, gain float64) {
	s.flips = s.flips[:0]
	for next := s.pivotRow(); ; next = s.nextBreak() {
		passed, drop := len(s.flips), 0.0
		in = nil
		for _, t := range s.near {
			if m := &s.movable[t]; m.gap <= next*m.rate+s.tolerance {
				s.flips = append(s.flips, t)
				drop += m.rate * (s.variables[m.id].high - s.variables[m.id].low)
				if in == nil || m.rate > in.rate {
					in = m
				}
			}
		}
		if in == nil {
			return nil, gain
		}
		further := max(in.gap/in.rate, s.reach)
		s.reach, gain = further, gain+s.slope*(further-s.reach)
		if s.slope -= drop; s.slope <= feasible {
			s.flips = s.flips[:passed]
			return in, gain
		}
		for _, t := range s.flips[passed:] {
			m := &s.movable[t]
			m.way, m.gap, m.rate = -m.way, -m.gap, -m.rate
		}
	}
}

// pivotRow computes the rates, and then does what nextBreak does. This is the only pass that most pivots
// make over the movable variables, so it also takes the last dual step off their gaps.
func (s *simplex) pivotRow() (next float64) {
	if terms := s.listUsed(); byRows*terms < len(s.entries) {
		s.meter.Spend(2*terms + 2*len(s.movable))
		return s.sparsePivotRow()
	}
	s.meter.Spend(len(s.entries) + 4*len(s.movable))
	row, entries, step, tolerance := s.row, s.entries, s.lastStep, s.tolerance
	next, s.near = math.MaxFloat32, s.near[:0]
	for t := range s.movable {
		m, sum := &s.movable[t], 0.0
		for _, e := range entries[m.from:m.to] {
			sum += float64(e.value) * row[e.row]
		}
		m.gap, m.rate = m.gap-step*m.rate, sum*float64(m.way)
		if m.gap <= next*m.rate+tolerance && m.rate > minPivot {
			next = s.approach(t, next)
		}
	}
	return next
}

// byRows is how many entries can be read column by column for the price of one that is scattered from a row.
const byRows = 2

// listUsed lists the rows at which the row of the inverse is not zero, and returns the number of their terms.
func (s *simplex) listUsed() (terms int) {
	used, count := resize(s.used, len(s.row)), 0
	for i, y := range s.row {
		used[count] = int32(i)
		if math.Abs(y) > negligible {
			count++
		}
	}
	s.used = used[:count]
	for _, i := range s.used {
		terms += int(s.rows.start[i+1]-s.rows.start[i]) + 1
	}
	return terms
}

// sparsePivotRow does what pivotRow does, from the rows that are used. They are few where a pivot is a local
// matter, as among ties, and shorter than the columns where the working set is large.
func (s *simplex) sparsePivotRow() (next float64) {
	sums, logicals := zeroed(s.sums, len(s.variables)), int32(len(s.variables)-len(s.row))
	for _, i := range s.used {
		s.rows.addTo(sums, int(i), s.row[i])
		sums[logicals+i] = -s.row[i]
	}
	step, tolerance := s.lastStep, s.tolerance
	next, s.near, s.sums = math.MaxFloat32, s.near[:0], sums
	for t := range s.movable {
		m := &s.movable[t]
		m.gap, m.rate = m.gap-step*m.rate, sums[m.id]*float64(m.way)
		if m.gap <= next*m.rate+tolerance && m.rate > minPivot {
			next = s.approach(t, next)
		}
	}
	return next
}

// nextBreak returns the longest dual step that leaves no gap below the tolerance. All the variables
// whose gaps it closes are then among those listed as near.
func (s *simplex) nextBreak() (next float64) {
	next, s.near = math.MaxFloat32, s.near[:0]
	for t := range s.movable {
		if m := &s.movable[t]; m.gap <= next*m.rate+s.tolerance && m.rate > minPivot {
			next = s.approach(t, next)
		}
	}
	s.meter.Spend(len(s.movable))
	return next
}

func (s *simplex) approach(t int, next float64) float64 {
	s.near = append(s.near, int32(t))
	return min(next, (s.movable[t].gap+s.tolerance)/s.movable[t].rate)
}

// flip moves the variables that the ratio test passed over to their other bound.
func (s *simplex) flip() {
	if len(s.flips) == 0 {
		return
	}
	s.solved = zeroed(s.solved, len(s.basic))
	for _, t := range s.flips {
		m := s.movable[t]
		v := &s.variables[m.id]
		v.value -= float64(m.way) * (v.high - v.low)
		s.accumulate(m.id, float64(m.way)*(v.high-v.low))
	}
	s.factor.forward(s.solved)
	s.factor.backward(s.solved)
	for k := range s.basic {
		s.basic[k].value += s.solved[k].a
	}
	s.meter.Spend(s.factor.size() * 3 / 2)
}
