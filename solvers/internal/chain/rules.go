package chain

import (
	"math"
	"slices"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// The rules of this file all hold for one plan: among the optimal ones, the
// first in the lexicographic order of positions, period by period.

// rule says which orders of a stage that plan can have, besides none.
type rule uint8

const (
	// anyOrder allows every order that starts from a corner.
	anyOrder rule = iota
	// crowdedOrder is fullOrder, or an order that finds the stock upstream at its limit.
	crowdedOrder
	// fullOrder allows one that finds the stock empty, or fills its last batch or the limit.
	fullOrder
	// largestOrder is fullOrder, but only with the most full batches that fit.
	largestOrder
)

// past sums up the earlier periods of a level, for moving units from their orders to a later one.
type past struct {
	saving float64 // the least that cancelling a unit saves
	fee    float64 // the least that cancelling size units saves in batches
	size   int64
	// crowding is the least room upstream that one more unit could overfill.
	crowding int64
}

const uncrowded = math.MaxInt64

// orderRules finds the stages to which moving units from earlier orders costs nothing.
func (p *problem) orderRules() [][]rule {
	rules := newTable[rule](p.periods, p.levels)
	for i := range p.levels {
		before := past{saving: infinity, fee: infinity, crowding: uncrowded}
		for t := 1; t <= p.periods; t++ {
			s := &p.stages[t][i]
			_, dearest := rates(s.curve)
			switch {
			case s.limit == 0:
				rules[t][i] = fullOrder
			case len(s.partial) > 0 || s.unit+dearest > before.saving:
				rules[t][i] = anyOrder
			case before.crowding != uncrowded:
				// The search can foresee a full stock only in the period before, and
				// only if the order upstream is one of a few.
				room := p.stages[t-1][i-1].room
				if 0 < room && room <= before.crowding && (rules[t][i-1] != anyOrder || p.windows[t-1][i-1].count() == 1) {
					rules[t][i] = crowdedOrder
				}
			case s.size >= before.size && s.fee <= before.fee:
				rules[t][i] = largestOrder
			default:
				rules[t][i] = fullOrder
			}
			before.add(p, t, i)
		}
	}
	return rules
}

func (before *past) add(p *problem, t, i int) {
	if s := &p.stages[t][i]; s.limit > 0 {
		cheapest, _ := rates(s.curve)
		before.saving = min(before.saving, s.unit+cheapest)
		before.fee, before.size = min(before.fee, s.fee), max(before.size, s.size)
		if len(s.partial) > 0 {
			before.fee = 0
		}
	}
	before.saving += p.echelon(t, i)
	if i == 0 {
		return
	}
	// Units that come later wait upstream, where they may not fit.
	above, room := p.windows[t][i-1].high, p.stages[t][i-1].room
	if above-p.leastShipped(t, i) > room {
		before.fee = 0
		if above-p.windows[t][i].low >= room {
			before.crowding = min(before.crowding, room)
		}
	}
}

func (p *problem) leastShipped(t, i int) int64 {
	if i == p.levels-1 {
		return p.demanded[t]
	}
	return p.windows[t][i+1].low
}

// corners are the positions that an extreme point can have: an anchor plus a
// multiple of a step.
type corners struct {
	step     int64
	residues []int64 // ascending
}

// newCorners takes the positions that are fixed from the outset as anchors.
func (p *problem) newCorners() corners {
	var step int64
	divide := func(quantity int64) {
		if quantity < p.total() {
			step = dp.GCD(step, quantity)
		}
	}
	anchors := slices.Clone(p.demanded)
	for t := 1; t <= p.periods; t++ {
		for i := range p.levels {
			s := &p.stages[t][i]
			divide(s.limit)
			divide(s.size)
			divide(s.room)
			eachRise(s.curve, divide)
			eachRise(s.partial, divide)
			if len(s.partial) > 0 && dp.CurveCost(s.partial, s.size) < s.fee && s.size <= s.limit {
				step = 1 // it can pay to stop one unit short of a full batch
			}
		}
		if first := p.windows[t][0]; first.count() == 1 {
			anchors = append(anchors, first.low)
		}
	}
	if step == 0 {
		step = p.total() + 1
	}
	for k := range anchors {
		anchors[k] %= step
	}
	slices.Sort(anchors)
	anchors = slices.Compact(anchors)
	if int64(len(anchors)) == step {
		return corners{1, anchors[:1]}
	}
	return corners{step, anchors}
}

// eachRise visits the quantities at which the rate of a curve rises.
func eachRise(curve model.Curve, visit func(int64)) {
	for k := 1; k < len(curve); k++ {
		if curve[k].Rate > curve[k-1].Rate {
			visit(curve[k].From)
		}
	}
}

// before counts the corners below a position, which is the rank of the next.
func (c *corners) before(position int64) int64 {
	if c.step == 1 {
		return position
	}
	place, _ := slices.BinarySearch(c.residues, position%c.step)
	return position/c.step*int64(len(c.residues)) + int64(place)
}

// at returns the corner of a rank.
func (c *corners) at(rank int64) int64 {
	if c.step == 1 {
		return rank
	}
	count := int64(len(c.residues))
	return rank/count*c.step + c.residues[rank%count]
}
