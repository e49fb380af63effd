package formulation

import (
	"context"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
)

// Coarsened builds the model in the largest unit that loses nothing, which
// keeps big-M small. Its costs, and the plans that it decodes and encodes, are
// those of the instance as given.
func (build Builder) Coarsened(ctx context.Context, in *model.Instance) (*Model, error) {
	coarse, unit := reshape.Coarsen(in)
	if unit == 1 {
		return build(ctx, in)
	}
	fine, err := build(ctx, coarse)
	if err != nil {
		return nil, err
	}
	m := *fine
	m.Decode = func(values []float64) *model.Plan {
		return reshape.ScalePlan(fine.Decode(values), unit, 1)
	}
	if fine.Encode != nil {
		m.Encode = func(plan *model.Plan) []float64 {
			return fine.Encode(reshape.ScalePlan(plan, 1, unit))
		}
	}
	return &m, nil
}
