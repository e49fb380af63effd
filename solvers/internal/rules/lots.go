package rules

import (
	"context"
	"fmt"
	"math"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// Applies refuses an instance that has a plan, but none without a shortage.
func Applies(in *model.Instance) error {
	if !in.AllowsBacklog() {
		return nil
	}
	punctual := *in
	punctual.Backlog, punctual.BacklogFixed, punctual.BacklogCurve = nil, nil, nil
	if err := punctual.Feasible(); err != nil && in.Feasible() == nil {
		return fmt.Errorf("it plans no shortage, and without one %w", err)
	}
	return nil
}

type planner struct {
	*model.Instance
	required []int64
	stock    []int64 // at the end of each period, if each requirement is ordered in its own
	orders   []int64 // scratch: a lot's share for each mode
}

func newPlanner(in *model.Instance) *planner {
	periods := in.Periods()
	p := &planner{in, make([]int64, periods), make([]int64, periods), make([]int64, len(in.Modes))}
	left := in.InitialStock
	for t, demand := range in.Demand {
		p.required[t] = max(0, demand-left)
		left = max(0, left-demand)
		p.stock[t] = left
	}
	var early int64
	for t := periods - 1; t >= 0; t-- {
		p.stock[t] += early
		early += p.required[t]
		p.required[t] = dp.Supply(in, t, early)
		early -= p.required[t]
	}
	return p
}

// follow plans with a rule, which says whether to extend a lot by one period.
func follow(ctx context.Context, in *model.Instance, extends func(now, longer lot) bool) (model.Result, error) {
	p, plan := newPlanner(in), dp.NewPlan(in)
	for t := 0; t < in.Periods(); {
		if p.required[t] == 0 {
			t++
			continue
		}
		if err := ctx.Err(); err != nil {
			return model.Result{}, err
		}
		now := p.lotFrom(t, extends)
		p.split(t, int64(now.units))
		for m, order := range p.orders {
			plan.Orders[m][t] = float64(order)
		}
		if in.HasMachines() {
			plan.Machines[t] = 1
		}
		t += int(now.periods)
	}
	p.stayOn(plan.Machines)
	return model.Result{Status: model.Feasible, Plan: plan}, nil
}

// lotFrom weighs holding at its rate for the first unit.
func (p *planner) lotFrom(t int, extends func(now, longer lot) bool) lot {
	now := lot{periods: 1, units: float64(p.required[t]), fixed: p.split(t, p.required[t])}
	var rate, opened float64     // of holding a unit since t, and of any stock since the last requirement
	room := int64(math.MaxInt64) // for more units, under max_stock
	for next := t + 1; next < p.Periods(); next++ {
		rate += p.Holding.At(next-1) + dp.CurveCost(p.HoldingCurve, 1)
		opened += p.HoldingFixed.At(next - 1)
		if len(p.MaxStock) > 0 {
			room = min(room, p.MaxStock.At(next-1)-p.stock[next-1])
		}
		more, longer := p.required[next], now
		longer.periods++
		if more > 0 {
			longer.units += float64(more)
			longer.holding += opened + rate*float64(more)
			units := int64(longer.units)
			if more > room || dp.Supply(p.Instance, t, units) < units {
				break
			}
			longer.fixed, opened = p.split(t, units), 0
		}
		if !extends(now, longer) {
			break
		}
		now, room = longer, room-more
	}
	return now
}

// split shares an order among the modes and returns its fixed cost. It uses the
// cheapest mode that can take all that is left or, if there is none, fills the
// one whose units are cheapest, and repeats.
func (p *planner) split(t int, units int64) float64 {
	clear(p.orders)
	fixed := p.Startup.At(t) + p.Reservation.At(t)
	for units > 0 {
		best, order, price := -1, int64(0), 0.0
		for m := range p.Modes {
			most := p.Modes[m].Limit(t, units)
			if most == 0 || p.orders[m] > 0 || order == units && most < units {
				continue
			}
			if each := dp.OrderCost(&p.Modes[m], t, most) / float64(most); best < 0 || each < price || most == units && order < units {
				best, order, price = m, most, each
			}
		}
		mode := &p.Modes[best]
		p.orders[best], units = order, units-order
		fixed += mode.Setup.At(t)
		if size := mode.BatchSize.At(t); size > 0 && len(mode.PartialCurve) == 0 {
			fixed += mode.BatchCost.At(t) * float64(dp.Mod(-order, size)) / float64(size)
		}
	}
	return fixed
}

// stayOn keeps the facility on between two orders where that is cheaper than
// starting it again.
func (p *planner) stayOn(on []int64) {
	last, waiting := -1, 0.0
	for t := range on {
		if on[t] == 0 {
			waiting += p.Reservation.At(t)
			continue
		}
		for u := last + 1; last >= 0 && u < t && waiting < p.Startup.At(t); u++ {
			on[u] = 1
		}
		last, waiting = t, 0
	}
}
