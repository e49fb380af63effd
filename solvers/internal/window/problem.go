package window

import (
	"math"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// problem is a feasible instance with what the rules know of each period.
type problem struct {
	*model.Instance
	periods []period
}

// period describes the positions at the end of a period.
type period struct {
	zero int64 // the position at which the stock is 0
	// Every feasible plan that orders no more than is needed lies between these.
	floor, ceiling int64
	// latePrice is the least that a unit short now costs by the time it is supplied.
	latePrice float64
	savings   [3]rule
	distinct  int // how many of savings differ
}

// rule says that cancelling the last k units ordered, while the stock stays
// non-negative, saves at least rate·k - slack.
type rule struct{ rate, slack float64 }

func newProblem(in *model.Instance) *problem {
	p := &problem{in, make([]period, in.Periods())}
	p.bound()
	p.priceEarlyUnits()
	if in.AllowsBacklog() {
		p.priceLateUnits()
	}
	return p
}

// needed is the number of units that a plan must order.
func needed(in *model.Instance) int64 {
	total := -in.InitialStock
	for _, demand := range in.Demand {
		total += demand
	}
	return max(0, total)
}

func (p *problem) bound() {
	need, last := needed(p.Instance), p.Periods()-1
	before := period{zero: -p.InitialStock}
	for t, demand := range p.Demand {
		at := &p.periods[t]
		at.zero, at.floor = before.zero+demand, before.floor
		switch {
		case t == last || !p.AllowsBacklog():
			at.floor = max(at.floor, at.zero)
		case len(p.MaxBacklog) > 0:
			at.floor = max(at.floor, at.zero-p.MaxBacklog.At(t))
		}
		if at.ceiling = before.ceiling + dp.Supply(p.Instance, t, need-before.ceiling); len(p.MaxStock) > 0 {
			at.ceiling = min(at.ceiling, at.zero+p.MaxStock.At(t))
		}
		before = *at
	}
	for t := last - 1; t >= 0; t-- {
		at, next := &p.periods[t], &p.periods[t+1]
		at.floor = max(at.floor, next.floor-dp.Supply(p.Instance, t+1, need))
		at.ceiling = min(at.ceiling, next.ceiling)
	}
}

// leastRate is the least that one more unit adds to a curve.
func leastRate(curve model.Curve) float64 {
	var least float64
	for i, segment := range curve {
		if i == 0 || segment.Rate < least {
			least = segment.Rate
		}
	}
	return least
}

// sourceRules bounds what cancelling units of one order saves: by their unit
// cost; with their share of batch costs too; and with their share of the setup.
func sourceRules(s *model.Source, t int, limit int64) [3]rule {
	units := rule{rate: s.Unit.At(t) + leastRate(s.UnitCurve)}
	batches := units
	if size, fee := s.BatchSize.At(t), s.BatchCost.At(t); size > 0 && len(s.PartialCurve) == 0 {
		batches = rule{units.rate + fee/float64(size), fee}
	}
	setups := batches
	if setup := s.Setup.At(t); len(s.Capacity) > 0 {
		setups = rule{batches.rate + setup/float64(limit), batches.slack + setup}
	}
	return [3]rule{units, batches, setups}
}

// priceEarlyUnits finds each period's rules. The units cancelled come from
// whole orders and a part of one more, so only one order's slack is lost.
func (p *problem) priceEarlyUnits() {
	need, curve := p.periods[p.Periods()-1].ceiling, leastRate(p.HoldingCurve)
	inf := math.Inf(1)
	known := [3]rule{{rate: inf}, {rate: inf}, {rate: inf}}
	for t := range p.periods {
		for m := range p.Modes {
			if limit := p.Modes[m].Limit(t, need); limit > 0 {
				for i, r := range sourceRules(&p.Modes[m], t, limit) {
					known[i] = rule{min(known[i].rate, r.rate), max(known[i].slack, r.slack)}
				}
			}
		}
		at := &p.periods[t]
		for i := range known {
			known[i].rate += p.Holding.At(t) + curve
			if known[i].rate < inf && (i == 0 || known[i].rate > known[i-1].rate) {
				at.savings[at.distinct] = known[i]
				at.distinct++
			}
		}
	}
}

func (p *problem) priceLateUnits() {
	price, curve := math.Inf(1), leastRate(p.BacklogCurve)
	for t := p.Periods() - 2; t >= 0; t-- {
		for m := range p.Modes {
			if mode := &p.Modes[m]; mode.Limit(t+1, 1) > 0 {
				price = min(price, mode.Unit.At(t+1)+leastRate(mode.UnitCurve))
			}
		}
		price += p.Backlog.At(t) + curve
		p.periods[t].latePrice = price
	}
}

// firstDepth is the backlog window to try first. It affects only speed.
func (p *problem) firstDepth() int64 {
	if !p.AllowsBacklog() {
		return 1
	}
	return 1 + int64(averageOf(p.Instance).depth())
}
