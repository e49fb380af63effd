package items

import (
	"math"
	"reflect"

	"github.com/lotbench/lotbench/internal/derive/feature"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// isPlain removes the fields that plainPricer knows and those that have no effect,
// and demands that nothing is left. So a field added later makes no item plain by mistake.
func isPlain(in *model.Instance) bool {
	rest, mode := *in, in.Modes[0]
	rest.Kind, rest.Name, rest.Demand, rest.Modes = "", "", nil, nil
	rest.InitialStock, rest.Receipts, rest.MinStock, rest.Holding = 0, nil, nil, nil
	mode.Setup, mode.Unit, mode.LeadTime = nil, nil, 0
	if dp.Zero(rest.HoldingFixed) {
		rest.HoldingFixed = nil
	}
	if feature.Of(in)&(feature.MinOrder|feature.OrderMultiple) == 0 {
		mode.MinOrder, mode.OrderMultiple = nil, nil
	}
	return reflect.ValueOf(rest).IsZero() && reflect.ValueOf(mode).IsZero()
}

// netNeeds finds the least that a plain item must order in each period, given its
// initial stock, receipts, minimum stock and lead time.
func (it *item) netNeeds() {
	stock := it.InitialStock
	for t, demand := range it.Demand {
		stock += it.Receipts.At(t) - demand
		need := max(0, it.MinStock.At(t)-stock)
		stock += need
		it.baseCost += it.Holding.At(t) * float64(stock)
		if placed := int64(t) - it.Modes[0].LeadTime; placed >= 0 {
			it.periods[placed].need = float64(need)
			it.periods[placed].holding = it.Holding.At(t)
		}
	}
}

// plainCost prices orders that meet a plain item's needs.
func (it *item) plainCost(orders []float64) float64 {
	cost, stock := it.baseCost, 0.0
	for t, quantity := range orders {
		p := &it.periods[t]
		if quantity > 0 {
			cost += p.setup + p.unit*quantity
		}
		stock += quantity - p.need
		cost += p.holding * stock
	}
	return cost
}

// plainPricer solves plain items without allocating. The search solves millions of
// them, and the way through the catalogue would take far longer than the solve.
type plainPricer struct {
	stages []stage // one for each period
}

type stage struct {
	fixed, rate   float64 // of an order, with its load paid for
	need, holding float64
	after         float64 // the least cost of the later periods, from no stock
	next          int     // the first period that the best order here leaves unserved
}

// solve returns the least cost of an item at these prices and setups, or +Inf. It
// is the recursion of Wagner and Whitin 1958, backwards:
//
//	best(u) = min over v ≥ u of fixed(u) + cost of serving u..v from u + best(v+1)
//
// No order in u serves a period v whose need alone would pay for an order in v.
func (w *plainPricer) solve(it *item, prices []float64, setups []setup) float64 {
	stages := w.stages[:len(it.periods)]
	spent, best := it.baseCost, 0.0
	for u := len(stages) - 1; u >= 0; u-- {
		p := &it.periods[u]
		cost, rate := p.setup+prices[u]*p.setupTime, p.unit+prices[u]*p.unitTime
		switch setups[u] {
		case on:
			spent += cost
			cost = 0
		case off:
			cost = math.Inf(1)
		}
		here := &stages[u]
		here.fixed, here.rate, here.need, here.holding, here.after = cost, rate, p.need, p.holding, best
		next := u + 1
		if p.need > 0 {
			best = math.Inf(1)
		}
		if cost <= math.MaxFloat64 {
			for v := u; v < len(stages); v++ {
				served := &stages[v]
				if v > u && (rate-served.rate)*served.need > served.fixed {
					break
				}
				cost += rate * served.need
				if total := cost + served.after; total < best {
					best, next = total, v+1
				}
				rate += served.holding
			}
		}
		here.next = next
	}
	return spent + best
}

// orders returns those of the last solve.
func (w *plainPricer) orders() []float64 {
	orders := make([]float64, len(w.stages))
	for u := 0; u < len(orders); u = w.stages[u].next {
		for v := u; v < w.stages[u].next; v++ {
			orders[u] += w.stages[v].need
		}
	}
	return orders
}
