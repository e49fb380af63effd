// Package stockdp is the recursion over stock levels of Florian, Lenstra and
// Rinnooy Kan (1980). It takes any single instance. It is the reference for the
// other algorithms, so it relies on no property of optimal plans but one:
// ordering more than is demanded never pays.
package stockdp

import (
	"context"
	"math"
	"slices"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// span is the range of a period's states. A state is the total ordered so far,
// which is the stock plus a constant. Orders raise it from at least start to
// between low and high.
type span struct{ start, low, high int64 }

func (s span) width() int64 { return s.high - s.start + 1 }

// spans returns nil if some period has no state, so that there is no plan.
func spans(in *model.Instance) []span {
	demanded := dp.Cumulative(in.Demand)
	needed := max(0, demanded[in.Periods()]-in.InitialStock)
	all := make([]span, in.Periods())
	var s span
	for t := range all {
		empty := demanded[t+1] - in.InitialStock // the state that leaves no stock
		s.start = s.low
		switch {
		case !in.AllowsBacklog() || t == len(all)-1:
			s.low = max(s.low, empty)
		case len(in.MaxBacklog) > 0:
			s.low = max(s.low, empty-in.MaxBacklog.At(t))
		}
		for m := range in.Modes {
			s.high += in.Modes[m].Limit(t, needed-s.high)
		}
		if len(in.MaxStock) > 0 {
			s.high = min(s.high, empty+in.MaxStock.At(t))
		}
		if s.low > s.high {
			return nil
		}
		all[t] = s
	}
	return all
}

// Work counts a step for each state, mode and order size.
func Work(in *model.Instance) dp.Work {
	var work dp.Work
	var widest float64
	for t, s := range spans(in) {
		width := float64(s.width())
		for m := range in.Modes {
			sizes := float64(in.Modes[m].Limit(t, s.width()-1))
			work.Steps += sizes*(width-sizes/2) + 10*(width+sizes)
		}
		work.Steps += 200 + 20*width
		work.Bytes += 128 + width*float64(8*len(in.Modes)+2)
		widest = max(widest, width)
	}
	work.Bytes += 48 * widest
	return work
}

// The states of the facility. Without startup and reservation, on costs nothing.
const (
	off = iota
	on
)

// choices records how each state of a period was reached, from span.start on.
type choices struct {
	orders [][]int64  // by mode, with the state after that mode's order
	before [2][]uint8 // the facility a period earlier, by its state now
}

// Solve returns an optimal plan, or the status Infeasible. With F(t, s) the
// least cost of periods up to t that ends with stock s,
//
//	F(t, s) = stockCost(t, s) + min over x of orderCost(t, x) + F(t-1, s + demand(t) - x).
//
// The minimum is taken one mode at a time, and F is kept twice, for a facility
// that is off and one that is on. For total demand D and M modes it takes
// O(T·M·D²) time and O(T·M·D) memory.
func Solve(ctx context.Context, in *model.Instance) (model.Result, error) {
	periods := spans(in)
	if periods == nil {
		return model.Result{Status: model.Infeasible}, nil
	}
	demanded := dp.Cumulative(in.Demand)
	history := make([]choices, len(periods))
	cost := [2][]float64{off: {0}, on: {math.Inf(1)}}
	for t, s := range periods {
		cost, history[t].before = switchFacility(in, t, cost, s.width())
		history[t].orders = make([][]int64, len(in.Modes))
		for m := range in.Modes {
			var err error
			if history[t].orders[m], err = order(ctx, &in.Modes[m], t, cost[on]); err != nil {
				return model.Result{}, err
			}
		}
		for facility := range cost {
			cost[facility] = cost[facility][s.low-s.start:]
			for i := range cost[facility] {
				cost[facility][i] += dp.StockCost(in, t, in.InitialStock+s.low+int64(i)-demanded[t+1])
			}
		}
	}
	// The last period has one state: all that is needed has been ordered.
	facility := off
	if cost[on][0] < cost[off][0] {
		facility = on
	}
	return dp.Optimal(trace(in, periods, history, facility), cost[facility][0]), nil
}

// switchFacility carries the costs of the period before into period t.
func switchFacility(in *model.Instance, t int, previous [2][]float64, width int64) (cost [2][]float64, before [2][]uint8) {
	charge := [2][2]float64{on: {off: in.Startup.At(t) + in.Reservation.At(t), on: in.Reservation.At(t)}}
	for now := range cost {
		cost[now], before[now] = slices.Repeat([]float64{math.Inf(1)}, int(width)), make([]uint8, width)
		for was := range previous {
			for i, paid := range previous[was][:min(len(previous[was]), int(width))] {
				if paid += charge[now][was]; paid < cost[now][i] {
					cost[now][i], before[now][i] = paid, uint8(was)
				}
			}
		}
	}
	return cost, before
}

// order lets one mode deliver. It updates cost in place, from the top down, and
// returns the best order for each state.
func order(ctx context.Context, mode *model.Source, t int, cost []float64) ([]int64, error) {
	prices := make([]float64, mode.Limit(t, int64(len(cost)-1))+1)
	for quantity := range prices {
		prices[quantity] = dp.OrderCost(mode, t, int64(quantity))
	}
	orders := make([]int64, len(cost))
	for state := len(cost) - 1; state >= 0; state-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		best := cost[state]
		for quantity, price := range prices[:min(len(prices), state+1)] {
			if total := cost[state-quantity] + price; total < best {
				best, orders[state] = total, int64(quantity)
			}
		}
		cost[state] = best
	}
	return orders, nil
}

func trace(in *model.Instance, periods []span, history []choices, facility int) *model.Plan {
	plan := dp.NewPlan(in)
	state := periods[len(periods)-1].low
	for t, s := range slices.Backward(periods) {
		if plan.Machines != nil {
			plan.Machines[t] = int64(facility)
		}
		for m := len(in.Modes) - 1; m >= 0 && facility == on; m-- {
			quantity := history[t].orders[m][state-s.start]
			plan.Orders[m][t] = float64(quantity)
			state -= quantity
		}
		facility = int(history[t].before[facility][state-s.start])
	}
	return plan
}
