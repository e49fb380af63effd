package formulation

import (
	"context"

	"github.com/lotbench/lotbench/internal/reshape"
	"github.com/lotbench/lotbench/model"
)

// Coarsened builds the model in the largest unit that loses nothing, which
// keeps big-M small. Its costs, and the plans that it decodes and encodes, are
// those of the instance as given.
func (build Builder) Coarsened(ctx context.Context, in *model.Instance) (*Model, error) {
	unit := commonUnit(in)
	if unit <= 1 {
		return build(ctx, in)
	}
	fine, err := build(ctx, inUnitsOf(in, unit))
	if err != nil {
		return nil, err
	}
	m := *fine
	m.Decode = func(values []float64) *model.Plan {
		return convert(fine.Decode(values), func(order float64) float64 { return order * float64(unit) })
	}
	if fine.Encode != nil {
		m.Encode = func(plan *model.Plan) []float64 {
			return fine.Encode(convert(plan, func(order float64) float64 { return order / float64(unit) }))
		}
	}
	return &m, nil
}

func convert(plan *model.Plan, change func(float64) float64) *model.Plan {
	converted := &model.Plan{Orders: make([][]float64, len(plan.Orders)), Machines: plan.Machines}
	for i, row := range plan.Orders {
		for _, order := range row {
			converted.Orders[i] = append(converted.Orders[i], change(order))
		}
	}
	return converted
}

// commonUnit returns the greatest common divisor of the quantities that a plan
// can reach. With its integers fixed a program is a network flow whose limits
// are multiples of it, so an optimal plan is in multiples too. The exception is
// a partial curve that stays below the batch cost: there it can pay to stop one
// single unit short of a full batch.
func commonUnit(in *model.Instance) int64 {
	if in.Kind == model.Energy {
		return 1
	}
	for _, s := range sources(in) {
		for t := 0; len(s.PartialCurve) > 0 && t < max(len(s.BatchSize), len(s.BatchCost)); t++ {
			if size := s.BatchSize.At(t); size > 0 && curveCost(s.PartialCurve, size) < s.BatchCost.At(t) {
				return 1
			}
		}
	}
	reach := max(totalDemand(in), in.InitialStock)
	var unit int64
	eachQuantity(in, func(quantity *int64) {
		for rest := *quantity; rest > 0 && *quantity <= reach; {
			unit, rest = rest, unit%rest
		}
	})
	return unit
}

// inUnitsOf divides quantities by unit and multiplies rates by it. Quantities
// out of reach are rounded up, and so stay out of reach.
func inUnitsOf(original *model.Instance, unit int64) *model.Instance {
	in := reshape.Clone(original)
	eachQuantity(in, func(quantity *int64) { *quantity = ceilDivide(*quantity, unit) })
	rates := [][]float64{in.Holding, in.Backlog}
	for _, s := range sources(in) {
		rates = append(rates, s.Unit, s.Holding)
	}
	for _, series := range rates {
		for t := range series {
			series[t] *= float64(unit)
		}
	}
	eachSegment(in, func(segment *model.Segment) { segment.Rate *= float64(unit) })
	return in
}

func sources(in *model.Instance) []model.Source {
	if in.Kind == model.Serial {
		return in.Levels
	}
	return in.Modes
}

func eachQuantity(in *model.Instance, visit func(*int64)) {
	visit(&in.InitialStock)
	quantities := [][]int64{in.Demand, in.MaxStock, in.MaxBacklog}
	for _, s := range sources(in) {
		quantities = append(quantities, s.BatchSize, s.Capacity)
	}
	for _, series := range quantities {
		for t := range series {
			visit(&series[t])
		}
	}
	eachSegment(in, func(segment *model.Segment) { visit(&segment.From) })
}

func eachSegment(in *model.Instance, visit func(*model.Segment)) {
	curves := []model.Curve{in.HoldingCurve, in.BacklogCurve}
	for _, s := range sources(in) {
		curves = append(curves, s.UnitCurve, s.PartialCurve)
	}
	for _, curve := range curves {
		for i := range curve {
			visit(&curve[i])
		}
	}
}
