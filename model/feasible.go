package model

import (
	"fmt"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// Feasible returns nil if a valid instance has a plan. Otherwise its error
// names the first period that no plan can serve.
func (in *Instance) Feasible() error {
	switch in.Kind {
	case Serial:
		return in.serialFeasible()
	case Energy:
		return in.energyFeasible()
	}
	return in.singleFeasible()
}

func unserved(t int, format string, args ...any) error {
	return fmt.Errorf("period %d cannot be served: %s", t+1, fmt.Sprintf(format, args...))
}

// singleFeasible follows the stocks that some plan can reach. They form an
// interval, because every order between 0 and its limit is allowed.
func (in *Instance) singleFeasible() error {
	low, high := in.InitialStock, in.InitialStock
	for t, demand := range in.Demand {
		for m := range in.Modes {
			high = min(high+in.Modes[m].Limit(t, maxOnHand), maxOnHand)
		}
		low, high = low-demand, high-demand
		floor := int64(0)
		if in.AllowsBacklog() && t < in.Periods()-1 {
			floor = -limit.Quantity
			if len(in.MaxBacklog) > 0 {
				floor = -in.MaxBacklog.At(t)
			}
		}
		switch {
		case high < floor && floor < 0:
			return unserved(t, "the backlog is at least %d, above max_backlog %d", -high, -floor)
		case high < floor:
			return unserved(t, "demand is short by at least %d, however much is ordered within the limits", -high)
		}
		low = max(low, floor)
		if len(in.MaxStock) > 0 {
			if high = min(high, in.MaxStock.At(t)); low > high {
				return unserved(t, "%d units of initial_stock are left, above max_stock %d", low, high)
			}
		}
	}
	return nil
}

// serialFeasible lets every level order all that it can, as early as it can.
func (in *Instance) serialFeasible() error {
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
