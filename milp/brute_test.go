package milp

import (
	"math"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
)

var costs = rapid.SampledFrom([]float64{1, 0, 2, 0.1, 0.75, 3, 7, 12.5, 30})

// draw draws a tiny instance in which any field may be present.
func draw(t *rapid.T, kind model.Kind, longest int) *model.Instance {
	return map[model.Kind]func(*rapid.T, int) *model.Instance{model.Single: drawSingle, model.Serial: drawSerial, model.Energy: drawEnergy, model.Items: drawItems}[kind](t, longest)
}

// bruteForce returns the optimum and the dearest plan that it met, or nil.
func bruteForce(in *model.Instance) (optimum *float64, dearest *model.Plan) {
	return map[model.Kind]func(*model.Instance) (*float64, *model.Plan){model.Single: bruteSingle, model.Serial: bruteSerial, model.Energy: bruteEnergy, model.Items: bruteItems}[in.Kind](in)
}

func drawCurve(t *rapid.T, name string) (c model.Curve) {
	var from int64
	for range max(rapid.IntRange(-2, 4).Draw(t, name), 0) {
		c = append(c, model.Segment{From: from, Rate: costs.Draw(t, "rate")})
		from += rapid.Int64Range(1, 2).Draw(t, "length")
	}
	return c
}

// drawCurves draws one curve for all periods, or one for each.
func drawCurves(t *rapid.T, name string, periods int) (all model.Curve, each []model.Curve) {
	if rapid.IntRange(0, 3).Draw(t, name+" by period") < 3 {
		return drawCurve(t, name), nil
	}
	for range periods {
		curve := drawCurve(t, name)
		if curve == nil {
			curve = model.Curve{{}}
		}
		each = append(each, curve)
	}
	return nil, each
}

func drawSource(t *rapid.T, periods int) model.Source {
	cost := func(name string) model.Series[float64] { return drawSeries(t, name, periods, costs) }
	quantities := rapid.SampledFrom([]int64{3, 2, 4, 5, 1, 0})
	s := model.Source{Setup: cost("setup"), Unit: cost("unit"), Capacity: drawSeries(t, "capacity", periods, quantities)}
	s.UnitCurve, s.UnitCurveByPeriod = drawCurves(t, "unit_curve", periods)
	if s.BatchSize = drawSeries(t, "batch_size", periods, quantities); len(s.BatchSize) > 0 {
		s.BatchCost = cost("batch_cost")
		s.PartialCurve, s.PartialCurveByPeriod = drawCurves(t, "partial_curve", periods)
	}
	return s
}

func drawSingle(t *rapid.T, longest int) *model.Instance {
	in := drawStockPoint(t, rapid.IntRange(1, longest).Draw(t, "periods"))
	if rapid.Bool().Draw(t, "facility") {
		in.Startup, in.Reservation = drawSeries(t, "startup", in.Periods(), costs), drawSeries(t, "reservation", in.Periods(), costs)
	}
	for range rapid.IntRange(1, 2).Draw(t, "modes") {
		in.Modes = append(in.Modes, drawSource(t, in.Periods()))
	}
	if rapid.Bool().Draw(t, "planning") {
		drawPlanning(t, in)
	}
	return in
}

// drawStockPoint draws an instance without its modes.
func drawStockPoint(t *rapid.T, periods int) *model.Instance {
	cost := func(name string) model.Series[float64] { return drawSeries(t, name, periods, costs) }
	quantity := func(name string) model.Series[int64] { return drawSeries(t, name, periods, rapid.Int64Range(0, 5)) }
	in := &model.Instance{
		Kind: model.Single, Demand: rapid.SliceOfN(rapid.Int64Range(0, int64(7-periods)), periods, periods).Draw(t, "demand"),
		InitialStock: max(rapid.Int64Range(-6, 5).Draw(t, "initial_stock"), 0),
		Holding:      cost("holding"), HoldingFixed: cost("holding_fixed"), MaxStock: quantity("max_stock"),
	}
	in.HoldingCurve, in.HoldingCurveByPeriod = drawCurves(t, "holding_curve", periods)
	if rapid.Bool().Draw(t, "late") {
		in.Backlog, in.BacklogFixed, in.MaxBacklog = cost("backlog"), cost("backlog_fixed"), quantity("max_backlog")
		in.BacklogCurve, in.BacklogCurveByPeriod = drawCurves(t, "backlog_curve", periods)
	}
	if rapid.Bool().Draw(t, "linear") {
		in.HoldingFixed, in.HoldingCurve, in.MaxStock, in.BacklogFixed, in.BacklogCurve, in.MaxBacklog = nil, nil, nil, nil, nil, nil
		in.HoldingCurveByPeriod, in.BacklogCurveByPeriod = nil, nil
	}
	return in
}

func drawSeries[N int64 | float64](t *rapid.T, name string, periods int, figure *rapid.Generator[N]) model.Series[N] {
	length := rapid.SampledFrom([]int{0, 1, periods}).Draw(t, name)
	return rapid.SliceOfN(figure, length, length).Draw(t, name)
}

// bruteSingle takes the optimum from the checker alone. It prices
// every split of the net demand, and of one unit more, over modes and periods,
// with every way of switching the facility.
func bruteSingle(in *model.Instance) (optimum *float64, dearest *model.Plan) {
	if plansAhead(in) {
		return brutePlanning(in)
	}
	periods := in.Periods()
	cells := make([]float64, len(in.Modes)*periods)
	plan := &model.Plan{}
	for m := range in.Modes {
		plan.Orders = append(plan.Orders, cells[m*periods:(m+1)*periods])
	}
	patterns := 1
	if in.HasMachines() {
		plan.Machines, patterns = make([]int64, periods), 1<<periods
	}
	worst := math.Inf(-1)
	price := func() {
		// The last pattern is always on, so no other works if it does not.
		for pattern := patterns - 1; pattern >= 0; pattern-- {
			for t := range plan.Machines {
				plan.Machines[t] = int64(pattern >> t & 1)
			}
			pricing, err := model.Check(in, plan)
			if err != nil && pattern == patterns-1 {
				return
			}
			if err == nil && (optimum == nil || pricing.Cost < *optimum) {
				optimum = &pricing.Cost
			}
			if err == nil && pricing.Cost > worst {
				worst, dearest = pricing.Cost, clonePlan(plan)
			}
		}
	}
	var split func(cell int, left int64)
	split = func(cell int, left int64) {
		if cell == len(cells) {
			if left <= 1 {
				price()
			}
			return
		}
		for units := range in.Modes[cell/periods].Limit(cell%periods, left) + 1 {
			cells[cell] = float64(units)
			split(cell+1, left-units)
		}
	}
	needed := -in.InitialStock
	for _, demand := range in.Demand {
		needed += demand
	}
	split(0, max(needed, 0)+1)
	return optimum, dearest
}

func clonePlan(plan *model.Plan) *model.Plan {
	clone := &model.Plan{Machines: append([]int64(nil), plan.Machines...)}
	for _, row := range plan.Orders {
		clone.Orders = append(clone.Orders, append([]float64(nil), row...))
	}
	return clone
}
