package formulation

import "github.com/lotbench/lotbench/model"

// reach bounds the stocks and the orders of one stock point. These bounds are its
// big-M values, and they hold for every lean plan.
//
// Call the orders enough once they add up to the largest deficit: the most by
// which the stock would ever be under its minimum, or under 0, if nothing were
// ordered. A plan is lean if, taking orders as they arrive, none comes after there
// is enough, and the one that makes it enough is cut back as by [cutBack].
// Making a plan lean leaves every later stock at or above its minimum, and only
// lowers it. That breaks no limit and raises no cost, so some optimal plan is lean.
//
// Slices are indexed by the periods that have passed, from 0 to T. On an
// infeasible instance the bounds may cross.
type reach struct {
	in        *model.Instance
	idle      []int64 // the net stock if nothing is ordered
	low, high []int64 // the net stock
	enough    int64
}

// unlimited stands for no limit on an order, and leaves room to add to it.
const unlimited = 1 << 60

func newReach(in *model.Instance) *reach {
	periods := in.Periods()
	r := &reach{in: in, idle: []int64{in.InitialStock}, low: []int64{in.InitialStock}, high: make([]int64, periods+1)}
	var excess int64
	for t := range periods {
		r.idle = append(r.idle, r.idle[t]-drain(in, t))
		r.enough = max(r.enough, in.MinStock.At(t)-r.idle[t+1])
		low := r.low[t] - drain(in, t)
		switch {
		case !in.AllowsBacklog() || t == periods-1:
			low = max(low, in.MinStock.At(t))
		case len(in.MaxBacklog) > 0:
			low = max(low, -in.MaxBacklog.At(t))
		}
		r.low = append(r.low, low)
		for m := range in.Modes {
			excess = max(excess, overshoot(&in.Modes[m], t))
		}
	}
	r.high[0], r.high[periods] = in.InitialStock, r.idle[periods]+r.enough
	if r.enough > 0 {
		r.high[periods] += excess
	}
	for t := periods; t > 0; t-- {
		if t < periods {
			r.high[t] = r.high[t+1] + drain(in, t)
		}
		if len(in.MaxStock) > 0 {
			r.high[t] = min(r.high[t], in.MaxStock.At(t-1))
		}
	}
	return r
}

// drain is how far the stock falls in period t if no order arrives.
func drain(in *model.Instance, t int) int64 { return in.Demand[t] - in.Receipts.At(t) }

// arrival returns the period in which an order of period t arrives, and whether
// that is within the horizon.
func (r *reach) arrival(mode *model.Source, t int) (int, bool) {
	if mode.LeadTime >= int64(r.in.Periods()-t) {
		return r.in.Periods() - 1, false
	}
	return t + int(mode.LeadTime), true
}

// largestOrder returns the most that a lean plan orders in period t, up to limit.
func (r *reach) largestOrder(mode *model.Source, t int, limit int64) int64 {
	arrives, inTime := r.arrival(mode, t)
	if !inTime {
		return 0
	}
	room := r.high[arrives+1] + drain(r.in, arrives) - r.low[arrives]
	arrived := r.low[arrives] - r.idle[arrives]
	return cutBack(mode, t, largestAllowed(mode, t, min(room, limit)), r.enough-arrived)
}

// largestAllowed returns the largest order up to limit that keeps the mode's rules.
func largestAllowed(mode *model.Source, t int, limit int64) int64 {
	order := mode.Limit(t, max(limit, 0))
	order -= order % multiple(mode, t)
	if order < mode.MinOrder.At(t) {
		return 0
	}
	return order
}

// cutBack lowers an allowed order as far as it still covers what is missing, keeps
// the rules and passes no price break at which the rate falls. It then costs no
// more, because no other cost falls as an order grows. The result rises with both
// the order and what is missing.
func cutBack(mode *model.Source, t int, order, missing int64) int64 {
	if missing <= 0 {
		return 0
	}
	least := max(missing, mode.MinOrder.At(t))
	breaks := mode.PriceBreaksAt(t)
	for k := 1; k < len(breaks) && breaks[k].From <= order; k++ {
		if breaks[k].Rate < breaks[k-1].Rate {
			least = max(least, breaks[k].From)
		}
	}
	return min(order, ceilDivide(least, multiple(mode, t))*multiple(mode, t))
}

// overshoot returns the most by which a lean plan's order of period t passes enough.
func overshoot(mode *model.Source, t int) int64 {
	return max(cutBack(mode, t, largestAllowed(mode, t, unlimited), 1)-1, 0)
}

func multiple(mode *model.Source, t int) int64 { return max(mode.OrderMultiple.At(t), 1) }

func totalDemand(in *model.Instance) int64 {
	var total int64
	for _, demand := range in.Demand {
		total += demand
	}
	return total
}
