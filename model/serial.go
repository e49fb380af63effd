package model

import (
	"fmt"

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
	return nil
}
