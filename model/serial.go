package model

import (
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// serial is a chain of levels, of which the last serves the demand.
type serial struct{}

func (serial) validate(in *Instance) error { return in.validateWithSources(in.Levels, "level") }

func (serial) rows(in *Instance) (orders, stocks int) { return len(in.Levels), len(in.Levels) }

func (serial) hasMachines(*Instance) bool { return false }

func (serial) step(l *ledger, in *Instance, plan *Plan) func(int) error {
	stock := make([]int64, len(in.Levels))
	last := len(stock) - 1
	return func(t int) error {
		for i := range in.Levels {
			quantity, err := l.order(&in.Levels[i], t, plan.Orders[i][t])
			if err != nil {
				return fmt.Errorf("level %d: %w", i+1, err)
			}
			if i > 0 {
				if quantity > stock[i-1] {
					return fmt.Errorf("level %d: orders %d, but level %d has only %d", i+1, quantity, i, stock[i-1])
				}
				stock[i-1] -= quantity
			}
			if stock[i] += quantity; stock[i] > maxOnHand {
				return errTooMuchStock
			}
		}
		if stock[last] -= in.Demand[t]; stock[last] < 0 {
			return fmt.Errorf("level %d: demand is short by %d", last+1, -stock[last])
		}
		for i, units := range stock {
			if most := in.Levels[i].MaxStock; len(most) > 0 && units > most.At(t) {
				return fmt.Errorf("level %d: stock of %d is above max_stock %d", i+1, units, most.At(t))
			}
			l.Stock[i][t] = float64(units)
			l.charge(t, holding, in.Levels[i].Holding.At(t)*float64(units))
		}
		return nil
	}
}

// feasible lets every level order all that it can, as early as it can.
func (serial) feasible(in *Instance) error {
	received := make([]int64, len(in.Levels))
	var demanded int64
	for t, demand := range in.Demand {
		available := int64(limit.Quantity)
		for i := range in.Levels {
			available = min(available, received[i]+in.Levels[i].Limit(t, available))
			received[i] = available
		}
		if demanded += demand; demanded > available {
			return unserved(t, "demand so far is %d, and at most %d can reach the last level by then", demanded, available)
		}
	}
	if slices.ContainsFunc(in.Levels, func(s Source) bool { return len(s.MaxStock) > 0 }) {
		return in.fitsStockLimits()
	}
	return nil
}

// fitsStockLimits finds the most that each level can have received by each period.
// Every constraint bounds one such total by a neighbour's plus a constant, so
// lowering totals until all hold gives the greatest solution, if there is any.
func (in *Instance) fitsStockLimits() error {
	periods, levels := in.Periods(), len(in.Levels)
	// Row t+1 is period t, and its last entry is the demand so far.
	most := make([][]int64, periods+1)
	most[0] = make([]int64, levels+1)
	for t, demand := range in.Demand {
		most[t+1] = slices.Repeat([]int64{limit.Quantity}, levels+1)
		most[t+1][levels] = most[t][levels] + demand
	}
	changed := true
	lower := func(total *int64, bound int64) {
		if bound < *total {
			*total, changed = bound, true
		}
	}
	settle := func(t int) {
		now := most[t+1]
		for i := range levels {
			lower(&now[i], most[t][i]+in.Levels[i].Limit(t, limit.Quantity))
			lower(&now[i], most[min(t+2, periods)][i])
			lower(&now[i], now[max(i-1, 0)])
		}
		for i := levels - 1; i >= 0; i-- {
			if room := in.Levels[i].MaxStock; len(room) > 0 {
				lower(&now[i], now[i+1]+room.At(t))
			}
		}
	}
	for changed {
		changed = false
		for t := range periods {
			settle(t)
		}
		for t := periods - 1; t >= 0; t-- {
			settle(t)
		}
	}
	for t, now := range most[1:] {
		if now[levels-1] < now[levels] {
			return unserved(t, "demand so far is %d, and within max_stock at most %d can reach the last level by then", now[levels], now[levels-1])
		}
	}
	return nil
}
