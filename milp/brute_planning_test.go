package milp

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
)

// drawPlanning adds a planner's rules to a stock point, and shortens the search
// of brutePlanning: there are at most four orders.
func drawPlanning(t *rapid.T, in *model.Instance) {
	periods := in.Periods()
	in.Modes = in.Modes[:min(len(in.Modes), max(4/periods, 1))]
	quantity := func(name string, least, most int64) model.Series[int64] {
		return drawSeries(t, name, periods, rapid.Int64Range(least, most))
	}
	in.Receipts = quantity("receipts", 0, 3)
	if !in.AllowsBacklog() {
		in.MinStock = quantity("min_stock", 0, 2)
	}
	for m := range in.Modes {
		mode := &in.Modes[m]
		mode.MinOrder, mode.OrderMultiple = quantity("min_order", 0, 5), quantity("order_multiple", 1, 3)
		mode.PriceBreaks, mode.PriceBreaksByPeriod = drawCurves(t, "price_breaks", periods)
		if !in.HasMachines() {
			mode.LeadTime = rapid.SampledFrom([]int64{0, 0, 0, 1, 1, 2}).Draw(t, "lead_time")
		}
	}
}

func plansAhead(in *model.Instance) bool {
	return len(in.Receipts)+len(in.MinStock) > 0 || slices.ContainsFunc(in.Modes, func(s model.Source) bool {
		return len(s.MinOrder)+len(s.OrderMultiple)+len(s.PriceBreaks)+len(s.PriceBreaksByPeriod) > 0 || s.LeadTime > 0
	})
}

// eachPlan gives the checker's price of every plan for a stock point whose orders
// add up to no more than its demand, its minimum stock, and twice the largest
// figure among its rules. It knows nothing of how the formulations bound an order.
func eachPlan(in *model.Instance, visit func(plan *model.Plan, cost float64)) {
	periods := in.Periods()
	cells := make([]float64, len(in.Modes)*periods)
	plan := &model.Plan{Orders: slices.Collect(slices.Chunk(cells, periods))}
	patterns := 1
	if in.HasMachines() {
		plan.Machines, patterns = make([]int64, periods), 1<<periods
	}
	var try func(cell int, left int64)
	try = func(cell int, left int64) {
		if cell < len(cells) {
			for units := range in.Modes[cell/periods].Limit(cell%periods, left) + 1 {
				cells[cell] = float64(units)
				try(cell+1, left-units)
			}
			return
		}
		for pattern := patterns - 1; pattern >= 0; pattern-- {
			for t := range plan.Machines {
				plan.Machines[t] = int64(pattern >> t & 1)
			}
			if pricing, err := model.Check(in, plan); err == nil {
				visit(plan, pricing.Cost)
			} else if pattern == patterns-1 { // always on
				return
			}
		}
	}
	var demand, least, rule int64
	for t := range periods {
		demand, least = demand+in.Demand[t], max(least, in.MinStock.At(t))
		for m := range in.Modes {
			rule = max(rule, in.Modes[m].MinOrder.At(t), in.Modes[m].OrderMultiple.At(t))
			for _, tier := range in.Modes[m].PriceBreaksAt(t) {
				rule = max(rule, tier.From)
			}
		}
	}
	try(0, demand+least+2*rule)
}

// extremes keeps the least cost and the dearest plan that it is shown.
type extremes struct {
	optimum *float64
	dearest *model.Plan
	worst   float64
}

func (e *extremes) see(plan *model.Plan, cost float64) {
	if e.optimum == nil || cost < *e.optimum {
		e.optimum = &cost
	}
	if e.dearest == nil || cost > e.worst {
		e.worst, e.dearest = cost, clonePlan(plan)
	}
}

func brutePlanning(in *model.Instance) (optimum *float64, dearest *model.Plan) {
	var e extremes
	eachPlan(in, e.see)
	return e.optimum, e.dearest
}

// drawItems draws times in whole units, in tenths, or in thirds, which have no tick.
func drawItems(t *rapid.T, longest int) *model.Instance {
	periods := rapid.IntRange(1, min(longest, 3)).Draw(t, "periods")
	times := rapid.SampledFrom(rapid.SampledFrom([][]float64{{1}, {1, 2, 0}, {1, 0.1, 0.7, 1.5}, {1, 1.0 / 3}}).Draw(t, "times"))
	in := &model.Instance{Kind: model.Items}
	for range rapid.IntRange(1, min(5-periods, 3)).Draw(t, "items") {
		item := model.Item{Instance: *drawStockPoint(t, periods)}
		item.Modes = []model.Source{drawSource(t, periods)}
		if rapid.Bool().Draw(t, "open") { // or too few instances would have a plan
			item.Modes[0].Capacity, item.MaxStock = nil, nil
		}
		for u := range item.Demand {
			item.Demand[u] /= 2
		}
		if rapid.IntRange(0, 2).Draw(t, "planning") == 2 {
			drawPlanning(t, &item.Instance)
		}
		item.SetupTime, item.UnitTime = drawSeries(t, "setup_time", periods, times), drawSeries(t, "unit_time", periods, times)
		in.Items = append(in.Items, item)
	}
	in.Capacity = drawSeries(t, "capacity", periods, rapid.SampledFrom([]float64{4, 3, 5, 2.1, 2, 6.5, 9, 0.3, 0}))
	return in
}

// bruteItems has the checker price every way to combine the items' own plans,
// but for those whose load is already far too large.
func bruteItems(in *model.Instance) (optimum *float64, dearest *model.Plan) {
	own := make([][][]float64, len(in.Items))
	for i := range in.Items {
		eachPlan(&in.Items[i].Instance, func(plan *model.Plan, _ float64) { own[i] = append(own[i], slices.Clone(plan.Orders[0])) })
	}
	var e extremes
	plan := &model.Plan{Orders: make([][]float64, len(own))}
	var combine func(i int, load []float64)
	combine = func(i int, load []float64) {
		for t := range load {
			if len(in.Capacity) > 0 && load[t] > in.Capacity.At(t)+0.01 {
				return
			}
		}
		if i == len(own) {
			if pricing, err := model.Check(in, plan); err == nil {
				e.see(plan, pricing.Cost)
			}
			return
		}
		for _, orders := range own[i] {
			more := slices.Clone(load)
			for t, order := range orders {
				more[t] += in.Items[i].SetupTime.At(t)*math.Min(order, 1) + in.Items[i].TimePerUnit(t)*order
			}
			plan.Orders[i] = orders
			combine(i+1, more)
		}
	}
	combine(0, make([]float64, in.Periods()))
	return e.optimum, e.dearest
}
