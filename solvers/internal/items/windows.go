package items

import (
	"slices"

	"github.com/lotbench/lotbench/model"
)

// solveWindows hands the MILP a few items in a few periods at a time, with all
// other orders as they are, until that gains nothing several times in a row.
func (s *search) solveWindows(most int) {
	vain := 0
	for round := 0; round < most && vain < vainWindows && !s.finished(); round++ {
		before := s.current
		indices := s.chooseItems(windowItems[round%len(windowItems)])
		first, end := s.chooseWindow(windowOrders / len(indices))
		part, start := s.window(indices, first, end)
		result, err := s.tools.MILP(s.ctx, part, start, windowNodes)
		if err != nil {
			return // the search's own plan stands
		}
		if result.Plan != nil {
			s.adopt(result.Plan, indices, first, end)
		}
		vain++
		if s.current != before {
			vain = 0
		}
	}
}

// window states as an instance the orders of some items from period first to
// end−1, and returns the current plan for it. Their other orders become receipts.
func (s *search) window(indices []int, first, end int) (*model.Instance, *model.Plan) {
	periods := len(s.capacity)
	part, start := &model.Instance{Kind: model.Items, Capacity: make([]float64, periods)}, &model.Plan{}
	for _, i := range indices {
		source, p := *s.items[i].Item, s.current.plans[i]
		mode := source.Modes[0]
		receipts, limits, orders := make([]int64, periods), make([]int64, periods), make([]float64, periods)
		for t, quantity := range p.orders {
			receipts[t] += source.Receipts.At(t)
			switch {
			case first <= t && t < end:
				limits[t], orders[t] = mode.Limit(t, noLimit), quantity
				part.Capacity[t] += p.load[t] * s.timeUnit
			case quantity > 0:
				receipts[t+int(mode.LeadTime)] += int64(quantity)
			}
		}
		mode.Capacity = limits
		source.Receipts, source.Modes = receipts, []model.Source{mode}
		part.Items = append(part.Items, source)
		start.Orders = append(start.Orders, orders)
	}
	for t := first; t < end; t++ {
		part.Capacity[t] += max(0, s.capacity[t]-s.current.load[t]) * s.timeUnit
		part.Capacity[t] *= 1 + sumNoise
	}
	return part, start
}

// adopt offers the current solution with the orders of a window replaced.
func (s *search) adopt(found *model.Plan, indices []int, first, end int) {
	plans := slices.Clone(s.current.plans)
	for k, i := range indices {
		orders := slices.Clone(plans[i].orders)
		copy(orders[first:end], found.Orders[k][first:end])
		if plans[i] = s.items[i].newPlan(orders); plans[i] == nil {
			return
		}
	}
	s.offer(s.newSolution(plans))
}

// solveWhole makes one window of the whole instance. It returns the engine's
// result if that proves an optimum, or that there is no plan.
func (s *search) solveWhole() (proof model.Result, proven bool) {
	var start *model.Plan
	if s.best != nil {
		start = s.best.asPlan()
	}
	result, err := s.tools.MILP(s.ctx, s.in, start, wholeNodes)
	if err != nil {
		return result, false
	}
	if result.Plan != nil {
		plans := make([]*plan, len(s.items))
		for i, orders := range result.Plan.Orders {
			plans[i] = s.items[i].newPlan(orders)
		}
		s.record(s.newSolution(plans))
	}
	return result, result.Status == model.Optimal || result.Status == model.Infeasible && s.best == nil
}
