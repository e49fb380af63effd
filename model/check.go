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
	_, stocks := in.problem().rows(in)
	l.Stock = make([][]float64, stocks)
	for i := range l.Stock {
		l.Stock[i] = make([]float64, in.Periods())
	}
	step := in.problem().step(l, in, plan)
	for t := range in.Periods() {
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
	if rows, _ := in.problem().rows(in); len(plan.Orders) != rows {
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

// maxOnHand keeps running stocks far from overflow whatever a plan orders.
const maxOnHand = 4 * limit.Quantity

var errTooMuchStock = fmt.Errorf("stock passes %g, the most that lotbench counts exactly", float64(maxOnHand))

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
	case quantity < s.MinOrder.At(t):
		return 0, fmt.Errorf("the order %d is below min_order %d", quantity, s.MinOrder.At(t))
	case len(s.OrderMultiple) > 0 && quantity%s.OrderMultiple.At(t) != 0:
		return 0, fmt.Errorf("the order %d is not a multiple of order_multiple %d", quantity, s.OrderMultiple.At(t))
	}
	l.charge(t, setups, s.Setup.At(t))
	l.charge(t, units, s.Unit.At(t)*order+s.UnitCurveAt(t).price(quantity)+s.PriceBreaksAt(t).rateFor(quantity)*order)
	if size > 0 {
		full, load := quantity/size, quantity%size
		l.charge(t, batches, s.BatchCost.At(t)*float64(full))
		switch {
		case load > 0 && len(s.PartialCurveAt(t)) > 0:
			l.charge(t, batches, min(s.BatchCost.At(t), s.PartialCurveAt(t).price(load)))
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
