package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"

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

// energyFeasible keeps, for each number of machines on, the most that can have
// been made so far: more stock never hurts, so one figure for each is enough.
func (in *Instance) energyFeasible() error {
	most := slices.Repeat([]float64{math.Inf(-1)}, int(in.Machines)+1)
	most[0] = 0
	next := make([]float64, len(most))
	var total, demanded float64
	for _, demand := range in.Demand {
		total += float64(demand)
	}
	for t, demand := range in.Demand {
		demanded += float64(demand)
		need, best := demanded*(1-roundingSlack), 0.0
		for on := range next {
			next[on] = math.Inf(-1)
			for before, made := range most {
				if made >= 0 {
					next[on] = max(next[on], made+in.mostOutput(t, on, max(0, on-before)))
				}
			}
			if best = max(best, next[on]); next[on] < need {
				next[on] = math.Inf(-1)
			}
		}
		if best < need {
			return unserved(t, "demand so far is %.0f, and the machines can make at most %s by then",
				demanded, strconv.FormatFloat(dropNoise(best), 'f', -1, 64))
		}
		if best >= total {
			break // the machines can stay off from here on
		}
		most, next = next, most
	}
	return nil
}

// mostOutput is -Inf when starting and running the machines already takes more
// energy than there is.
func (in *Instance) mostOutput(t, on, started int) float64 {
	capacity := float64(on) * float64(in.MachineCapacity)
	if len(in.EnergyLimit) == 0 {
		return capacity
	}
	left := in.EnergyLimit.At(t) - in.StartupEnergy.At(t)*float64(started) - in.RunningEnergy.At(t)*float64(on)
	switch {
	case left < -roundingSlack*in.EnergyLimit.At(t):
		return math.Inf(-1)
	case in.UnitEnergy.At(t) == 0:
		return capacity
	}
	return min(capacity, max(0, left)/in.UnitEnergy.At(t))
}
