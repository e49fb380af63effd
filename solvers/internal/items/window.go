package items

import (
	"reflect"
	"slices"

	"github.com/lotbench/lotbench/model"
)

// window is a part of the problem, stated as an instance of its own: the orders of
// some items that are placed and arrive from period first to end−1. All other orders
// stay as they are in the current solution, and so do the stocks outside.
type window struct {
	indices    []int
	first, end int
	part       *model.Instance
	start      *model.Plan // the current orders; nil if they overload the capacity
}

// cut returns nil if none of the items can order within the periods.
func (s *search) cut(indices []int, first, end int) *window {
	w := &window{first: first, end: end, start: &model.Plan{}}
	w.part = &model.Instance{Kind: model.Items, Capacity: make([]float64, end-first)}
	for _, i := range indices {
		it, p := s.items[i], s.current.plans[i]
		last := w.lastOrder(it)
		if last < first {
			continue
		}
		orders := make([]float64, end-first)
		copy(orders, p.orders[first:last+1])
		addScaled(w.part.Capacity[:last+1-first], 1, p.load[first:])
		w.indices = append(w.indices, i)
		w.part.Items = append(w.part.Items, w.cutItem(it, p))
		w.start.Orders = append(w.start.Orders, orders)
	}
	for t := first; t < end; t++ {
		room := w.part.Capacity[t-first] + max(0, s.capacity[t]-s.current.load[t]) - s.excess(s.current.load, t)
		w.part.Capacity[t-first] = max(0, room) * s.timeUnit
	}
	if len(w.indices) == 0 {
		return nil
	}
	if _, err := model.Check(w.part, w.start); err != nil {
		w.start = nil
	}
	return w
}

// lastOrder returns the last period whose order arrives within the window.
func (w *window) lastOrder(it *item) int { return w.end - 1 - int(it.Modes[0].LeadTime) }

func (w *window) cutItem(it *item, p *plan) model.Item {
	part, mode := *it.Item, it.Modes[0]
	w.cutSeries(&part)
	w.cutSeries(&part.Instance)
	w.cutSeries(&mode)
	part.Modes = []model.Source{mode}
	part.Demand = slices.Clone(it.Demand[w.first:w.end])
	part.Receipts = make([]int64, w.end-w.first)

	stock, opening := it.InitialStock, it.InitialStock
	for t := range w.end {
		placed, arriving := t-int(mode.LeadTime), int64(0)
		if placed >= 0 {
			arriving = int64(p.orders[placed])
		}
		stock += arriving + it.Receipts.At(t) - it.Demand[t]
		switch {
		case t < w.first:
			opening = stock
		case placed < w.first:
			part.Receipts[t-w.first] = it.Receipts.At(t) + arriving
		default:
			part.Receipts[t-w.first] = it.Receipts.At(t)
		}
	}
	part.InitialStock = max(0, opening)
	part.Demand[0] += max(0, -opening)
	if w.end == len(it.Demand) {
		return part
	}

	// The closing stock becomes demand, or if it is a shortage a receipt, and nothing else may be left.
	last := w.end - w.first - 1
	part.Demand[last] += max(0, stock)
	part.Receipts[last] += max(0, -stock)
	if len(part.MinStock) > 0 {
		part.MinStock = endingInZero(part.MinStock, last)
	}
	if !it.plain {
		if len(part.MaxStock) == 0 {
			part.MaxStock = []int64{noLimit}
		}
		part.MaxStock = endingInZero(part.MaxStock, last)
	}
	return part
}

func endingInZero(series model.Series[int64], last int) model.Series[int64] {
	spelled := make([]int64, last+1)
	for t := range last {
		spelled[t] = series.At(t)
	}
	return spelled
}

// cutSeries shortens each field of a struct that has an entry for every period.
func (w *window) cutSeries(record any) {
	for _, field := range reflect.ValueOf(record).Elem().Fields() {
		switch field.Interface().(type) {
		case model.Series[int64], model.Series[float64], []model.Curve:
			if field.Len() > 1 {
				field.Set(field.Slice(w.first, w.end))
			}
		}
	}
}

// adopt offers the current solution with the window's orders replaced.
func (s *search) adopt(w *window, found *model.Plan) {
	plans := slices.Clone(s.current.plans)
	for k, i := range w.indices {
		orders := slices.Clone(plans[i].orders)
		copy(orders[w.first:w.lastOrder(s.items[i])+1], found.Orders[k])
		if plans[i] = s.items[i].newPlan(orders); plans[i] == nil {
			return
		}
	}
	s.offer(s.newSolution(plans))
}
