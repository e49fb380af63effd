package solvers

import (
	"context"
	"errors"

	"github.com/lotbench/lotbench/milp"
	"github.com/lotbench/lotbench/model"
)

// solveMILP runs a formulation, from a plan unless that is nil.
func solveMILP(ctx context.Context, in *model.Instance, formulation string, options Options, start *model.Plan) (model.Result, error) {
	result, err := milp.Solve(ctx, in, milp.Options{
		Engine:      options.Engine,
		Formulation: formulation,
		TimeLimit:   options.TimeLimit,
		Relaxation:  options.Relaxation,
		Start:       start,
	})
	if errors.Is(err, milp.ErrInput) {
		err = markedError{err, ErrInput}
	}
	return result, err
}
