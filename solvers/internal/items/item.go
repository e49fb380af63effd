package items

import (
	"math"
	"slices"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/auto"
)

// plan is the orders of one item. It never changes once it is made.
type plan struct {
	orders []float64
	load   []float64 // of the shared capacity, in each period
	cost   float64
}

// at returns the plan's cost with its load paid for at these prices.
func (p *plan) at(prices []float64) float64 { return p.cost + dot(p.load, prices) }

func dot(a, b []float64) float64 {
	var sum float64
	b = b[:len(a)]
	for t, x := range a {
		sum += x * b[t]
	}
	return sum
}

// addScaled adds factor times b to a.
func addScaled(a []float64, factor float64, b []float64) {
	b = b[:len(a)]
	for t := range a {
		a[t] += factor * b[t]
	}
}

// setup is what a search has decided for one item in one period.
type setup int8

const (
	free setup = iota
	off        // no order
	on         // the setup's cost and time are spent, with an order or without
)

// period holds an item's figures for the orders of one period. Times are in the
// search's unit.
type period struct {
	setup, unit         float64 // the setup is +Inf where not one unit fits the capacity
	setupTime, unitTime float64
	need, holding       float64 // of a plain item, in the period in which the order arrives
}

// item is a model.Item as the search sees it.
type item struct {
	*model.Item
	periods []period
	// plain says that an order costs setup + unit·x, that stock has one rate, and
	// that neither is limited. Every plan then costs baseCost for the stock that it cannot avoid.
	plain    bool
	baseCost float64
	// pool holds the plans that the catalogue has found for any other item, the most recently used first.
	pool []*plan
	// methods holds the solver last used without limits on the orders, and with them.
	methods [2]auto.Solver
	alone   *plan // the optimum without the capacity
}

// newItem measures time in multiples of unit.
func newItem(source *model.Item, capacity model.Series[float64], unit float64) *item {
	it := &item{Item: source, periods: make([]period, source.Periods()), plain: isPlain(&source.Instance)}
	mode := &source.Modes[0]
	for t := range it.periods {
		setupTime, unitTime := source.SetupTime.At(t), source.TimePerUnit(t)
		it.periods[t] = period{setup: mode.Setup.At(t), unit: mode.Unit.At(t), setupTime: setupTime / unit, unitTime: unitTime / unit}
		if setupTime+unitTime > capacity.At(t)*(1+loadNoise) || int64(t)+mode.LeadTime >= int64(len(it.periods)) {
			it.periods[t].setup = math.Inf(1)
		}
	}
	if it.plain {
		it.netNeeds()
	}
	return it
}

func (it *item) closed(t int) bool { return math.IsInf(it.periods[t].setup, 1) }

// newPlan returns nil for orders that the item does not allow.
func (it *item) newPlan(orders []float64) *plan {
	p := &plan{orders: orders, load: make([]float64, len(orders))}
	for t, quantity := range orders {
		if quantity > 0 {
			p.load[t] = it.periods[t].setupTime + it.periods[t].unitTime*quantity
		}
	}
	if it.plain {
		p.cost = it.plainCost(orders)
		return p
	}
	pricing, err := model.Check(&it.Instance, &model.Plan{Orders: [][]float64{orders}})
	if err != nil {
		return nil
	}
	p.cost = pricing.Cost
	return p
}

// charged returns a plan with the setups that are on and that it leaves unused.
func (it *item) charged(p *plan, setups []setup) *plan {
	result := p
	for t, decided := range setups {
		if decided != on || p.orders[t] > 0 {
			continue
		}
		if result == p {
			result = &plan{orders: p.orders, load: slices.Clone(p.load), cost: p.cost}
		}
		result.cost += it.periods[t].setup
		result.load[t] = it.periods[t].setupTime
	}
	return result
}

// setupsOf decides every setup as a plan has it.
func setupsOf(p *plan) []setup {
	setups := make([]setup, len(p.orders))
	for t, quantity := range p.orders {
		setups[t] = off
		if quantity > 0 {
			setups[t] = on
		}
	}
	return setups
}
