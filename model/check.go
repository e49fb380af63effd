package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// Check prices a plan for a valid instance, or names the first constraint that
// the plan breaks, in order of time. It follows the problem's definition term
// by term and shares no arithmetic with any solver.
func Check(in *Instance, plan *Plan) (*Pricing, error) {
	if err := checkShape(in, plan); err != nil {
		return nil, err
	}
	l := &ledger{}
	l.PeriodCost = make([]float64, in.Periods())
	l.Stock = make([][]float64, max(1, len(in.Levels)))
	for i := range l.Stock {
		l.Stock[i] = make([]float64, in.Periods())
	}
	var step func(t int) error
	switch in.Kind {
	case Serial:
		step = l.serialStep(in, plan)
	case Energy:
		step = l.energyStep(in, plan)
	default:
		step = l.singleStep(in, plan)
	}
	for t := range in.Demand {
		if err := step(t); err != nil {
			return nil, fmt.Errorf("period %d: %w", t+1, err)
		}
	}
	return l.close(), nil
}

func checkShape(in *Instance, plan *Plan) error {
	if plan == nil {
		return errors.New("there is no plan")
	}
	sources, _ := in.sources()
	if rows := max(1, len(sources)); len(plan.Orders) != rows {
		return fmt.Errorf("plan.orders has %d rows, but the instance needs %d", len(plan.Orders), rows)
	}
	for i, row := range plan.Orders {
		if len(row) != in.Periods() {
			return fmt.Errorf("plan.orders, row %d: has %d entries, but there are %d periods", i+1, len(row), in.Periods())
		}
	}
	switch {
	case in.HasMachines() && len(plan.Machines) != in.Periods():
		return fmt.Errorf("plan.machines has %d entries, but the instance needs one for each of its %d periods", len(plan.Machines), in.Periods())
	case !in.HasMachines() && len(plan.Machines) > 0:
		return errors.New("plan.machines is given, but the instance has nothing to switch on")
	}
	return nil
}

func (l *ledger) singleStep(in *Instance, plan *Plan) func(int) error {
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

// maxOnHand keeps running stocks far from overflow whatever a plan orders.
const maxOnHand = 4 * limit.Quantity

var errTooMuchStock = fmt.Errorf("stock passes %g, the most that lotbench counts exactly", float64(maxOnHand))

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

func (l *ledger) serialStep(in *Instance, plan *Plan) func(int) error {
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

// order charges for one order from a source and returns it as a whole number.
func (l *ledger) order(s *Source, t int, order float64) (int64, error) {
	quantity, size := int64(order), s.BatchSize.At(t)
	switch {
	case order == 0:
		return 0, nil
	case order < 0:
		return 0, fmt.Errorf("the order %v is negative", order)
	case order != math.Trunc(order):
		return 0, fmt.Errorf("the order %v is not a whole number", order)
	case order > limit.Quantity:
		return 0, fmt.Errorf("the order %v is too large; the limit is %g", order, float64(limit.Quantity))
	case len(s.BatchSize) > 0 && size == 0:
		return 0, fmt.Errorf("orders %d, but batch_size 0 closes it", quantity)
	case len(s.Capacity) > 0 && quantity > s.Capacity.At(t):
		return 0, fmt.Errorf("the order %d is above capacity %d", quantity, s.Capacity.At(t))
	}
	l.charge(t, setups, s.Setup.At(t))
	l.charge(t, units, s.Unit.At(t)*order+s.UnitCurve.price(quantity))
	if size > 0 {
		full, load := quantity/size, quantity%size
		l.charge(t, batches, s.BatchCost.At(t)*float64(full))
		switch {
		case load > 0 && len(s.PartialCurve) > 0:
			l.charge(t, batches, min(s.BatchCost.At(t), s.PartialCurve.price(load)))
		case load > 0:
			l.charge(t, batches, s.BatchCost.At(t))
		}
	}
	return quantity, nil
}

// switchOn records and returns the number of machines started in period t.
func (l *ledger) switchOn(plan *Plan, t int, machines int64) (int64, error) {
	started := plan.Machines[t]
	if started < 0 || started > machines {
		return 0, fmt.Errorf("plan.machines is %d, outside 0 to %d", started, machines)
	}
	if t > 0 {
		started = max(0, started-plan.Machines[t-1])
	}
	l.Started = append(l.Started, started)
	return started, nil
}
