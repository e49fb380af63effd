package items

import (
	"cmp"
	"math"
	"slices"
)

// findStart turns the master's optimum into the current solution. The dive takes no
// notice of earlier plans, since its overload is mostly quicker to mend than their cost.
func (s *search) findStart(root *master, alone *solution) {
	start := root.rounded(alone)
	s.roundWithReserve(start, s.mixedAndOthers(root, roundingMembers*len(s.capacity)))
	if s.finished() {
		return
	}
	before, deepest := s.steps, math.MaxInt
	if s.best != nil && s.best.cost-s.bound < closeGap*s.best.cost {
		deepest = longestDive * len(s.capacity)
	}
	s.current = nil
	s.newMaster(start, s.mixedAndOthers(root, diveMembers+len(s.capacity))).explore(start, diveNodes, deepest)
	if s.current == nil {
		s.current = cmp.Or(s.best, start)
	}
	end := s.steps + max(s.steps-before, leastRepairBudget)
	s.improve(func() bool { return s.current.overload == 0 || s.steps > end })
	if s.best != nil {
		s.current = s.best
	}
	if !s.allPlain || s.best == nil {
		s.solveEachAgain()
	}
}

// mixedAndOthers lists the items that the master mixes, and others up to a count.
// At most one item for each period is mixed, so the rest can keep their plans.
func (s *search) mixedAndOthers(root *master, count int) []int {
	indices := root.mixed()
	for _, i := range s.random.Perm(len(s.items)) {
		if len(indices) < count && !slices.Contains(indices, i) {
			indices = append(indices, i)
		}
	}
	return indices
}

// roundWithReserve makes every setup that the master makes in part. That takes
// more time than the master allowed for, so it holds back capacity wherever a
// period was overloaded, and tries again. With many items this loses little.
func (s *search) roundWithReserve(x *solution, indices []int) {
	reserve := make([]float64, len(s.capacity))
	for round := 0; round < roundingRounds && !s.stopped(); round++ {
		m := s.newMaster(x, indices)
		addScaled(m.capacity, -1, reserve)
		m.restart()
		m.optimise()
		x = s.refit(m.rounded(x), m.members)
		s.offer(x)
		if x.overload == 0 {
			return
		}
		for t := range reserve {
			reserve[t] += reserveGrowth * s.excess(x.load, t)
		}
	}
}
