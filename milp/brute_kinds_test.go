package milp

import (
	"maps"
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
)

func drawSerial(t *rapid.T, longest int) *model.Instance {
	periods := rapid.IntRange(1, longest).Draw(t, "periods")
	levels := rapid.IntRange(1, min(4, 6-periods)).Draw(t, "levels")
	in := &model.Instance{Kind: model.Serial, Demand: rapid.SliceOfN(rapid.Int64Range(0, int64(max(6-periods-levels/2, 1))), periods, periods).Draw(t, "demand")}
	for range levels {
		level := drawSource(t, periods)
		level.Holding = drawSeries(t, "holding", periods, costs)
		level.MaxStock = drawSeries(t, "max_stock", periods, rapid.SampledFrom([]int64{2, 1, 3, 0}))
		in.Levels = append(in.Levels, level)
	}
	return in
}

// bruteSerial has the checker price every plan in which no level is short, and
// the first receives at most one unit more than the total demand.
func bruteSerial(in *model.Instance) (optimum *float64, dearest *model.Plan) {
	plan := &model.Plan{}
	for range in.Levels {
		plan.Orders = append(plan.Orders, make([]float64, in.Periods()))
	}
	due, total := make([]int64, in.Periods()), int64(0)
	for t, demand := range in.Demand {
		total += demand
		due[t] = total
	}
	worst := math.Inf(-1)
	var order func(i, t int, received int64, available, passed []int64)
	order = func(i, t int, received int64, available, passed []int64) {
		switch {
		case i == len(in.Levels):
			pricing, err := model.Check(in, plan)
			if err == nil && (optimum == nil || pricing.Cost < *optimum) {
				optimum = &pricing.Cost
			}
			if err == nil && pricing.Cost > worst {
				worst, dearest = pricing.Cost, clonePlan(plan)
			}
		case t == in.Periods():
			order(i+1, 0, 0, passed, make([]int64, t))
		default:
			for units := max(due[t]-received, 0); units <= in.Levels[i].Limit(t, available[t]-received); units++ {
				plan.Orders[i][t], passed[t] = float64(units), received+units
				order(i, t+1, received+units, available, passed)
			}
		}
	}
	order(0, 0, 0, slices.Repeat([]int64{total + 1}, in.Periods()), make([]int64, in.Periods()))
	return optimum, dearest
}

// drawEnergy draws energy figures in whole tenths, with unit energies that
// divide 6 tenths, so that some optimal plan is in sixths of a unit.
func drawEnergy(t *rapid.T, longest int) *model.Instance {
	periods := rapid.IntRange(1, longest).Draw(t, "periods")
	cost := func(name string) model.Series[float64] { return drawSeries(t, name, periods, costs) }
	energy := func(name string, least, most int) model.Series[float64] {
		return drawSeries(t, name, periods, rapid.Map(rapid.IntRange(least, most), func(n int) float64 { return float64(most+least-n) / 10 }))
	}
	in := &model.Instance{
		Kind: model.Energy, Demand: rapid.SliceOfN(rapid.Int64Range(0, 4), periods, periods).Draw(t, "demand"),
		Machines: rapid.SampledFrom([]int64{3, 2, 4, 1}).Draw(t, "machines"), MachineCapacity: rapid.SampledFrom([]int64{2, 1, 3, 5, 40}).Draw(t, "capacity"),
		Unit: cost("unit"), Holding: cost("holding"), Setup: cost("setup"), Startup: cost("startup"), Running: cost("running"),
		UnitEnergy:    energy("unit_energy", 0, 3),
		StartupEnergy: energy("startup_energy", 0, 3), RunningEnergy: energy("running_energy", 0, 1),
	}
	in.StartupCurve, in.StartupCurveByPeriod = drawCurves(t, "startup_curve", periods)
	if rapid.IntRange(0, 9).Draw(t, "unlimited") < 9 {
		for range rapid.SampledFrom([]int{periods, 1}).Draw(t, "limits") {
			in.EnergyLimit = append(in.EnergyLimit, float64(12-rapid.IntRange(0, 12).Draw(t, "energy_limit"))/10)
		}
	}
	return in
}

// bruteEnergy tries every number of machines and every production in sixths,
// up to one unit more than the total demand.
func bruteEnergy(in *model.Instance) (optimum *float64, dearest *model.Plan) {
	cheapest := extremeEnergyPlan(in, 1)
	if cheapest == nil {
		return nil, nil
	}
	pricing, err := model.Check(in, cheapest)
	if err != nil {
		panic(err)
	}
	return &pricing.Cost, extremeEnergyPlan(in, -1)
}

// extremeEnergyPlan minimises sign times the cost, over states of machines on and sixths made.
func extremeEnergyPlan(in *model.Instance, sign float64) (best *model.Plan) {
	type path struct {
		cost float64
		made []float64
		on   []int64
	}
	const stride = 100
	tenths := func(s model.Series[float64], t int) int64 { return int64(math.Round(s.At(t) * 10)) }
	var total, due int64
	for _, demand := range in.Demand {
		total += 6 * demand
	}
	paths := map[int64]path{0: {}}
	for t, demand := range in.Demand {
		due += 6 * demand
		next := map[int64]path{}
		for _, state := range slices.Sorted(maps.Keys(paths)) {
			from, before := paths[state], state/stride
			for on := range in.Machines + 1 {
				started := max(on-state%stride, 0)
				fixed := in.Startup.At(t)*float64(started) + in.Running.At(t)*float64(on)
				for machine := range started {
					fixed += rateAt(in.StartupCurveAt(t), machine)
				}
				for made := max(due-before, 0); made <= min(6*on*in.MachineCapacity, total+6-before); made++ {
					used := tenths(in.UnitEnergy, t)*made + 6*(tenths(in.StartupEnergy, t)*started+tenths(in.RunningEnergy, t)*on)
					if len(in.EnergyLimit) > 0 && used > 6*tenths(in.EnergyLimit, t) {
						break
					}
					cost := from.cost + sign*(fixed+in.Setup.At(t)*float64(min(made, 1))+(in.Unit.At(t)*float64(made)+in.Holding.At(t)*float64(before+made-due))/6)
					to := (before+made)*stride + on
					if old, ok := next[to]; !ok || cost < old.cost {
						next[to] = path{cost, append(slices.Clip(from.made), float64(made)/6), append(slices.Clip(from.on), on)}
					}
				}
			}
		}
		paths = next
	}
	least := math.Inf(1)
	for _, state := range slices.Sorted(maps.Keys(paths)) {
		if p := paths[state]; p.cost < least {
			least, best = p.cost, &model.Plan{Orders: [][]float64{p.made}, Machines: p.on}
		}
	}
	return best
}

func rateAt(curve model.Curve, unit int64) (rate float64) {
	for _, segment := range curve {
		if segment.From <= unit {
			rate = segment.Rate
		}
	}
	return rate
}
