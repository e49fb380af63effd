package chain

import (
	"slices"

	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// search undoes the orders one at a time, from the last period to the first and
// from the last level to the first. A state is the position of every level.
type search struct {
	*relaxation
	rules    [][]rule
	corners  corners
	trail    trail
	next     layer
	cuts     [][]cut
	spreads  [][]spread
	frontier frontier

	states    []candidate
	positions []int64 // of state k, at k·levels
	spare     []int64
}

// move is the undoing of one order from one state.
type move struct {
	stage   *stage
	rate    float64 // the part of the order's cost that the relaxation counts in positions
	parent  int32
	from    int64 // the level's position after the order
	shipped int64 // what had left the level before it
	// The state's cost, bound and key, less all that depends on the level's position.
	cost, bound float64
	key, weight uint64

	// The node before the order, with the holding cost, slope and demand up to there.
	before         *node
	holding, slope float64
	demanded       int64
}

// run looks for the cheapest plan whose bound is at most cutoff, keeping width
// states in each layer. It returns the best that it finds, or nil, and the least
// bound of the states that it had to leave out: +Inf if the search was complete.
// Root is what the relaxation's solve returned.
func (s *search) run(root, cutoff float64, width int) (best positions, dropped float64) {
	s.trail = trail{}
	s.next.width, s.next.levels, s.next.dropped = width, s.levels, infinity
	s.states = append(s.states[:0], candidate{bound: root})
	s.positions = append(s.positions[:0], slices.Repeat([]int64{s.total()}, s.levels)...)
	for i := range s.levels {
		n := &s.nodes[s.periods][i]
		s.states[0].bound -= n.upstream[0] + n.downstream[0]
	}
	for t := s.periods; t > 0; t-- {
		for i := s.levels - 1; i >= 0; i-- {
			s.expand(t, i, cutoff)
			if len(s.next.candidates) == 0 {
				return nil, s.next.dropped
			}
			s.advance(i)
			if i == 0 {
				s.dropDominated(t - 1)
			}
			s.trail.push(s.states)
			s.fit(trailShare * linkBytes * float64(s.trail.links))
		}
	}
	return s.trail.plan(s.problem), s.next.dropped
}

// weight is the factor of level i in a state's key.
func weight(i int) uint64 {
	const golden = 0x9e3779b97f4a7c15
	mixed := uint64(i+1) * golden
	return (mixed^mixed>>29)*golden | 1
}

// expand undoes the order of level i in period t, from every state.
func (s *search) expand(t, i int, cutoff float64) {
	after := &s.nodes[t][i]
	m := move{
		stage: &s.stages[t][i], rate: after.rate, weight: weight(i),
		before: &s.nodes[t-1][i], holding: s.stages[t-1][i].holding, slope: s.slope(t-1, i), demanded: s.demanded[t-1],
	}
	window, room := s.windows[t-1][i], s.stages[t-1][i].room
	s.spend(nodeSteps)
	s.next.reset(cutoff, len(s.states))
	s.next.others = s.positions
	for k := range s.states {
		state, row := &s.states[k], s.row(int32(k))
		m.parent, m.from, m.shipped = int32(k), row[i], s.shipped(row, t-1, i)
		row[i] = 0
		m.cost, m.key = state.cost, state.key-m.weight*uint64(m.from)
		m.bound = state.bound - after.arrival[s.grid.cell(m.from)-after.cells.low]
		if i+1 < s.levels {
			below := &s.nodes[t-1][i+1]
			m.bound -= below.upstream[s.grid.cell(m.shipped)-below.cells.low]
		}
		starts := s.together(window, row, t, i)
		starts.within(span{m.shipped, m.shipped}, 0, room)
		starts.within(span{m.from, m.from}, -m.stage.limit, 0)
		switch {
		case starts.low > starts.high || state.bound > s.next.cutoff:
		case window.count() == 1:
			s.try(&m, window.low)
		case s.rules[t][i] == anyOrder:
			s.tryCorners(&m, starts)
		default:
			s.tryFull(&m, starts, s.rules[t][i])
			s.tryCrowded(&m, starts, row, t, i)
		}
	}
	s.next.trim()
}

// stateSteps is the work of storing a state, beside the steps of the relaxation.
const stateSteps = 16

// try undoes the order that starts from a position.
func (s *search) try(m *move, start int64) {
	s.spend(4)
	k := s.grid.cell(start) - m.before.cells.low
	order := m.stage.cost(m.from - start)
	bound := m.bound + (order - m.rate*float64(m.from-start)) +
		m.slope*float64(start-m.demanded) + m.before.arrival[k] + m.before.upstream[k]
	if bound > s.next.cutoff {
		return
	}
	s.spend(stateSteps)
	s.next.add(candidate{
		cost: m.cost + order + m.holding*float64(start-m.shipped), bound: bound,
		key: m.key + m.weight*uint64(start), position: start, parent: m.parent,
	})
}

// tryFull tries no order, the largest one, and full batches.
func (s *search) tryFull(m *move, starts span, r rule) {
	if starts.high == m.from {
		s.try(m, m.from)
	}
	lowest := max(m.shipped, m.from-m.stage.limit)
	if lowest == starts.low && lowest < m.from {
		s.try(m, lowest)
	}
	size := m.stage.size
	if size == 0 {
		return
	}
	highest := min(starts.high, m.from-1)
	if r == largestOrder {
		highest = min(highest, lowest+size-1)
	}
	for start := m.from - (m.from-max(starts.low, lowest+1))/size*size; start <= highest; start += size {
		s.try(m, start)
	}
}

// tryCrowded tries the starts at which the stocks of one or more levels upstream
// are at their limits, and the first of those levels has a full order or none.
func (s *search) tryCrowded(m *move, starts span, row []int64, t, i int) {
	var stocks int64
	for ; s.rules[t][i] == crowdedOrder; i-- {
		stocks += s.stages[t-1][i-1].room
		if window := s.windows[t-1][i-1]; window.count() == 1 {
			s.tryWithin(m, starts, window.low-stocks)
			return
		}
		above, highest := &s.stages[t][i-1], row[i-1]-stocks
		s.tryWithin(m, starts, highest)
		s.tryWithin(m, starts, highest-above.limit)
		if above.size == 0 {
			continue
		}
		least := max(1, dp.CeilDiv(max(0, highest-starts.high), above.size)) * above.size
		for order := least; order < above.limit && highest-order >= starts.low; order += above.size {
			s.try(m, highest-order)
		}
	}
}

func (s *search) tryWithin(m *move, starts span, start int64) {
	if starts.low <= start && start <= starts.high {
		s.try(m, start)
	}
}

// tryCorners tries every corner, cell by cell. Where a cell holds more than the
// width of the search warrants, it takes the two at the ends and drops the rest.
func (s *search) tryCorners(m *move, starts span) {
	most := int64(max(2, s.next.width/64))
	end := s.corners.before(starts.high + 1)
	for rank := s.corners.before(starts.low); rank < end; {
		s.spend(1)
		cell := s.grid.cell(s.corners.at(rank))
		first, top := rank, s.grid.positions(cell, starts).high
		rank = s.corners.before(top + 1)
		k := cell - m.before.cells.low
		bound := m.bound + m.before.own[k] + m.before.arrival[k] + m.before.upstream[k]
		if top < m.from {
			bound += m.stage.setup
		}
		switch {
		case bound > s.next.cutoff:
		case rank-first > most:
			s.next.dropped = min(s.next.dropped, bound)
			s.try(m, s.corners.at(first))
			s.try(m, s.corners.at(rank-1))
		default:
			for ; first < rank; first++ {
				s.try(m, s.corners.at(first))
			}
		}
	}
}

// advance makes the candidates, in which level i has moved, the states.
func (s *search) advance(i int) {
	s.states, s.next.candidates = s.next.candidates, s.states
	s.spare = slices.Grow(s.spare[:0], len(s.states)*s.levels)
	for k := range s.states {
		s.spare = append(s.spare, s.next.othersOf(s.states[k].parent)...)
		s.spare[k*s.levels+i] = s.states[k].position
	}
	s.positions, s.spare = s.spare, s.positions
}

func (s *search) row(state int32) []int64 { return s.positions[int(state)*s.levels:][:s.levels] }
