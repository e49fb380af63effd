package model

import (
	"errors"
	"fmt"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// single is one stock point with one or more supply modes.
type single struct{}

func (single) validate(in *Instance) error {
	if err := in.validateWithSources(in.Modes, "mode"); err != nil {
		return err
	}
	if len(in.MinStock) > 0 && in.AllowsBacklog() {
		return errors.New("min_stock: cannot go with a cost of backlog, which allows a shortage; remove one of them")
	}
	for m := range in.Modes {
		if in.Modes[m].LeadTime > 0 && in.HasMachines() {
			return fmt.Errorf("mode %d: lead_time: cannot go with startup or reservation", m+1)
		}
	}
	var demanded int64
	for t := 0; t < in.Periods() && len(in.MinStock) > 0; t++ {
		demanded += in.Demand[t]
		if demanded+in.MinStock.At(t) > limit.Quantity {
			return fmt.Errorf("min_stock, period %d: with the demand so far it passes %g, the most that lotbench counts exactly; use a larger unit",
				t+1, float64(limit.Quantity))
		}
	}
	return in.validateTotal("receipts", in.Receipts)
}

func (single) rows(in *Instance) (orders, stocks int) { return len(in.Modes), 1 }

func (single) hasMachines(in *Instance) bool { return len(in.Startup)+len(in.Reservation) > 0 }

func (single) step(l *ledger, in *Instance, plan *Plan) func(int) error {
	return l.stockPoint(in, plan, l.Stock[0])
}

// stockPoint is the step of a single instance or of an item. It fills in stocks.
func (l *ledger) stockPoint(in *Instance, plan *Plan, stocks []float64) func(int) error {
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
			lead := in.Modes[m].LeadTime
			if quantity > 0 && int64(t)+lead >= int64(in.Periods()) {
				return fmt.Errorf("mode %d: orders %d, which with lead_time %d would arrive after the last period", m+1, quantity, lead)
			}
			if placed := int64(t) - lead; placed >= 0 {
				stock += int64(plan.Orders[m][placed])
			}
			if stock > maxOnHand {
				return errTooMuchStock
			}
		}
		stock += in.Receipts.At(t) - in.Demand[t]
		stocks[t] = float64(stock)
		return l.keep(in, t, stock)
	}
}

// keep charges for the stock, or the shortage, at the end of period t.
func (l *ledger) keep(in *Instance, t int, stock int64) error {
	switch short := -stock; {
	case stock >= 0 && stock < in.MinStock.At(t):
		return fmt.Errorf("stock of %d is below min_stock %d", stock, in.MinStock.At(t))
	case stock == 0:
	case stock > 0 && len(in.MaxStock) > 0 && stock > in.MaxStock.At(t):
		return fmt.Errorf("stock of %d is above max_stock %d", stock, in.MaxStock.At(t))
	case stock > 0:
		l.charge(t, holding, in.HoldingFixed.At(t)+in.Holding.At(t)*float64(stock)+in.HoldingCurveAt(t).price(stock))
	case !in.AllowsBacklog():
		return fmt.Errorf("demand is short by %d, and the instance allows no backlog", short)
	case t == in.Periods()-1:
		return fmt.Errorf("demand is still short by %d at the end of the horizon", short)
	case len(in.MaxBacklog) > 0 && short > in.MaxBacklog.At(t):
		return fmt.Errorf("backlog of %d is above max_backlog %d", short, in.MaxBacklog.At(t))
	default:
		l.charge(t, backlog, in.BacklogFixed.At(t)+in.Backlog.At(t)*float64(short)+in.BacklogCurveAt(t).price(short))
	}
	return nil
}

// leastStock returns the lowest stock allowed at the end of period t, which is
// negative where a shortage is.
func (in *Instance) leastStock(t int) int64 {
	switch {
	case !in.AllowsBacklog() || t == in.Periods()-1:
		return in.MinStock.At(t)
	case len(in.MaxBacklog) > 0:
		return -in.MaxBacklog.At(t)
	}
	return -limit.Quantity
}

// largestArrival returns the most that a mode can deliver in period t.
func (s *Source) largestArrival(t int) int64 {
	if s.LeadTime > int64(t) {
		return 0
	}
	t -= int(s.LeadTime)
	most := s.Limit(t, maxOnHand)
	if multiple := s.OrderMultiple.At(t); multiple > 1 {
		most -= most % multiple
	}
	if most < s.MinOrder.At(t) {
		return 0
	}
	return most
}

// feasible follows the least and the most stock that a plan can reach. Every
// stock between them can be reached too, unless orders have a minimum or a multiple.
func (single) feasible(in *Instance) error {
	low, high := in.InitialStock, in.InitialStock
	for t, demand := range in.Demand {
		for m := range in.Modes {
			high = min(high+in.Modes[m].largestArrival(t), maxOnHand)
		}
		low += in.Receipts.At(t) - demand
		high += in.Receipts.At(t) - demand
		floor := in.leastStock(t)
		switch {
		case high < floor && floor < 0:
			return unserved(t, "the backlog is at least %d, above max_backlog %d", -high, -floor)
		case high < floor && high >= 0:
			return unserved(t, "stock is at most %d, below min_stock %d, however much is ordered within the limits%s", high, floor, in.tooEarly(t))
		case high < floor:
			return unserved(t, "demand is short by at least %d, however much is ordered within the limits%s", -high, in.tooEarly(t))
		}
		low = max(low, floor)
		if len(in.MaxStock) == 0 {
			continue
		}
		high = min(high, in.MaxStock.At(t))
		switch {
		case floor > high:
			return unserved(t, "min_stock %d is above max_stock %d", floor, high)
		case low > high && len(in.Receipts)+len(in.MinStock) == 0:
			return unserved(t, "%d units of initial_stock are left, above max_stock %d", low, high)
		case low > high:
			return unserved(t, "at least %d units are in stock, above max_stock %d", low, high)
		}
	}
	return nil
}

// tooEarly explains a shortage in a period that no order can reach.
func (in *Instance) tooEarly(t int) string {
	for m := range in.Modes {
		if in.Modes[m].LeadTime <= int64(t) {
			return ""
		}
	}
	return "; with the lead_time no order arrives so early, so give initial_stock or receipts"
}
