package model

import (
	"fmt"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// single is one stock point with one or more supply modes.
type single struct{}

func (single) validate(in *Instance) error { return in.validateWithSources(in.Modes, "mode") }

func (single) rows(in *Instance) (orders, stocks int) { return len(in.Modes), 1 }

func (single) hasMachines(in *Instance) bool { return len(in.Startup)+len(in.Reservation) > 0 }

func (single) step(l *ledger, in *Instance, plan *Plan) func(int) error {
	stock := in.InitialStock
	return func(t int) error {
		on := true
		if in.HasMachines() {
			started, err := l.switchOn(plan, t, 1)
			if err != nil {
				return err
			}
			on = plan.Machines[t] == 1
			l.charge(t, startups, in.Startup.At(t)*float64(started))
			l.charge(t, reservation, in.Reservation.At(t)*float64(plan.Machines[t]))
		}
		for m := range in.Modes {
			quantity, err := l.order(&in.Modes[m], t, plan.Orders[m][t])
			if err != nil {
				return fmt.Errorf("mode %d: %w", m+1, err)
			}
			if quantity > 0 && !on {
				return fmt.Errorf("mode %d: orders %d while the facility is off", m+1, quantity)
			}
			if stock += quantity; stock > maxOnHand {
				return errTooMuchStock
			}
		}
		stock -= in.Demand[t]
		l.Stock[0][t] = float64(stock)
		return l.keep(in, t, stock)
	}
}

// keep charges for the stock, or the shortage, at the end of period t.
func (l *ledger) keep(in *Instance, t int, stock int64) error {
	switch short := -stock; {
	case stock == 0:
	case stock > 0 && len(in.MaxStock) > 0 && stock > in.MaxStock.At(t):
		return fmt.Errorf("stock of %d is above max_stock %d", stock, in.MaxStock.At(t))
	case stock > 0:
		l.charge(t, holding, in.HoldingFixed.At(t)+in.Holding.At(t)*float64(stock)+in.HoldingCurve.price(stock))
	case !in.AllowsBacklog():
		return fmt.Errorf("demand is short by %d, and the instance allows no backlog", short)
	case t == in.Periods()-1:
		return fmt.Errorf("demand is still short by %d at the end of the horizon", short)
	case len(in.MaxBacklog) > 0 && short > in.MaxBacklog.At(t):
		return fmt.Errorf("backlog of %d is above max_backlog %d", short, in.MaxBacklog.At(t))
	default:
		l.charge(t, backlog, in.BacklogFixed.At(t)+in.Backlog.At(t)*float64(short)+in.BacklogCurve.price(short))
	}
	return nil
}

// feasible follows the stocks that some plan can reach. They form an
// interval, because every order between 0 and its limit is allowed.
func (single) feasible(in *Instance) error {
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
