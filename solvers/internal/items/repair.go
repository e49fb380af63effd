package items

import (
	"cmp"
	"math"
	"slices"
)

// smoothed returns a quick first solution, which may not fit. Plain items order
// just in time and, from the last period back, what does not fit moves a period
// earlier, as in the backward pass of Trigeiro, Thomas and McClain 1989.
func (s *search) smoothed() *solution {
	plans := make([]*plan, len(s.items))
	orders := make([][]float64, len(s.items))
	var movable []int
	for i, it := range s.items {
		plans[i] = it.alone
		if !it.plain {
			continue
		}
		movable = append(movable, i)
		orders[i] = make([]float64, len(it.periods))
		var due float64
		for t := len(it.periods) - 1; t >= 0; t-- {
			due += it.periods[t].need
			if !it.closed(t) {
				orders[i][t], due = due, 0
			}
		}
		plans[i] = it.newPlan(orders[i])
	}
	load := s.newSolution(plans).load
	// Small orders with long setups go first: they save the most time for what they add.
	burden := make([]float64, len(s.items))
	for t := len(load) - 1; t > 0; t-- {
		for _, i := range movable {
			p := &s.items[i].periods[t]
			burden[i] = (p.unitTime*orders[i][t] + tiny) / (p.setupTime + tiny)
		}
		slices.SortStableFunc(movable, func(a, b int) int { return cmp.Compare(burden[a], burden[b]) })
		for _, i := range movable {
			if excess := s.excess(load, t); excess > 0 {
				s.items[i].moveEarlier(orders[i], t, excess, load)
			}
		}
	}
	for _, i := range movable {
		plans[i] = s.items[i].newPlan(orders[i])
	}
	return s.newSolution(plans)
}

// moveEarlier moves enough of the order in period t, or all of it, to the last open period before.
func (it *item) moveEarlier(orders []float64, t int, excess float64, load []float64) {
	to := t - 1
	for to >= 0 && it.closed(to) {
		to--
	}
	if to < 0 || orders[t] == 0 {
		return
	}
	moved := min(orders[t], math.Ceil(excess/it.periods[t].unitTime))
	if orders[to] == 0 {
		load[to] += it.periods[to].setupTime
	}
	orders[to] += moved
	load[to] += moved * it.periods[to].unitTime
	orders[t] -= moved
	load[t] -= moved * it.periods[t].unitTime
	if orders[t] == 0 {
		load[t] -= it.periods[t].setupTime
	}
}

// refit keeps the setups of a solution, and finds the plain members' best quantities
// for them. Where rounding those to whole units overloads a period, it tries
// again with that much of the capacity held back.
func (s *search) refit(x *solution, members []member) *solution {
	var indices []int
	for _, member := range members {
		if member.plain {
			indices = append(indices, member.index)
		}
	}
	decided := x.plans
	reserve := make([]float64, len(s.capacity))
	for round := 0; round < refitRounds && len(indices) > 0; round++ {
		m := s.newMaster(x, indices)
		for t := range reserve {
			m.capacity[t] -= reserve[t]
		}
		for k, i := range indices {
			m.members[k].setups = setupsOf(decided[i])
		}
		m.restart()
		m.optimise()
		if x = m.rounded(x); x.overload == 0 || m.usesOvertime() {
			break
		}
		for t := range reserve {
			reserve[t] += s.excess(x.load, t)
		}
	}
	return x
}

// solveEachAgain is a local search. It solves one item after another exactly, in
// the capacity that the others leave. Where that is too little because of an
// overload, the item keeps its room but pays for using the overloaded periods.
func (s *search) solveEachAgain() {
	plans, load := slices.Clone(s.current.plans), slices.Clone(s.current.load)
	room, prices := make([]float64, len(load)), make([]float64, len(load))
	end := s.steps + s.effort*localBudget
	if s.current.overload > 0 {
		end = s.steps + localBudget
	}
	for changed := true; changed; {
		changed = false
		for _, i := range s.random.Perm(len(plans)) {
			it, old, overload := s.items[i], plans[i], s.overload(load)
			if s.stopped() || s.steps > end || overload == 0 && old.cost <= it.alone.cost {
				continue
			}
			for t := range room {
				room[t] = s.capacity[t] - load[t] + old.load[t]
			}
			p := s.try(it, request{room: room})
			if p == nil && overload > 0 {
				for t := range room {
					prices[t] = 0
					if s.excess(load, t) > 0 {
						room[t], prices[t] = old.load[t], s.overtimeCost
					}
				}
				p = s.try(it, request{prices: prices, room: room})
			}
			if p == nil {
				continue
			}
			after := slices.Clone(load)
			addScaled(after, -1, old.load)
			addScaled(after, 1, p.load)
			if p.cost+s.overtimeCost*(s.overload(after)-overload) < old.cost-s.leastGain() {
				plans[i], load, changed = p, after, true
			}
		}
	}
	s.offer(s.newSolution(plans))
}
