package reshape

import (
	"github.com/lotbench/lotbench/internal/derive/curve"
	"github.com/lotbench/lotbench/model"
)

// Coarsen returns the instance counted in the largest unit that loses nothing,
// and that unit. A plan for it, multiplied by the unit, costs the same in the
// original, and the optima are equal. For a unit of 1 it returns in itself.
func Coarsen(in *model.Instance) (*model.Instance, int64) {
	unit := commonUnit(in)
	if unit <= 1 {
		return in, 1
	}
	coarse := Clone(in)
	// Quantities out of reach are rounded up, and so stay out of reach.
	eachQuantity(coarse, func(quantity *int64) bool {
		*quantity = (*quantity + unit - 1) / unit
		return true
	})
	rates := [][]float64{coarse.Holding, coarse.Backlog}
	for _, s := range sources(coarse) {
		rates = append(rates, s.Unit, s.Holding)
	}
	multiply(rates, float64(unit))
	for _, curve := range curves(coarse) {
		for i := range curve {
			curve[i].Rate *= float64(unit)
		}
	}
	return coarse, unit
}

// commonUnit returns the greatest common divisor of the quantities that a plan
// can reach. With the setups, the batch counts and the segments of curves fixed,
// what is left is a network flow whose limits are multiples of it, so an optimal
// plan is in multiples too. The exception is a partial curve that stays below
// the batch cost: there it can pay to stop one single unit short of a full batch.
func commonUnit(in *model.Instance) int64 {
	if in.Kind == model.Energy {
		return 1
	}
	for _, s := range sources(in) {
		for t := 0; len(s.PartialCurve) > 0 && t < max(len(s.BatchSize), len(s.BatchCost)); t++ {
			if size := s.BatchSize.At(t); size > 0 && curve.Cost(s.PartialCurve, size) < s.BatchCost.At(t) {
				return 1
			}
		}
	}
	var reach, unit int64
	for _, demand := range in.Demand {
		reach += demand
	}
	reach = max(reach, in.InitialStock)
	eachQuantity(in, func(quantity *int64) bool {
		for rest := *quantity; rest > 0 && *quantity <= reach; {
			unit, rest = rest, unit%rest
		}
		return unit != 1
	})
	return unit
}

// ScalePlan returns the plan with every order multiplied by a fraction.
func ScalePlan(plan *model.Plan, numerator, denominator int64) *model.Plan {
	scaled := &model.Plan{Orders: make([][]float64, len(plan.Orders)), Machines: plan.Machines}
	for i, row := range plan.Orders {
		scaled.Orders[i] = make([]float64, len(row))
		for t, order := range row {
			scaled.Orders[i][t] = order * float64(numerator) / float64(denominator)
		}
	}
	return scaled
}
