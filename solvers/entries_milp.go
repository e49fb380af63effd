package solvers

import (
	"cmp"
	"context"
	"errors"

	"github.com/lotbench/lotbench/milp"
	"github.com/lotbench/lotbench/model"
)

func milpEntries() []Solver {
	return []Solver{{
		ID:         "milp",
		Source:     "the aggregated formulation with tight big-M, solved by HiGHS or CBC",
		Assumes:    "nothing",
		Complexity: "exponential in the worst case",
		Guarantee:  exactGuarantee,
		Kinds:      single,
		Solve:      formulated(""),
	}}
}

// formulated makes an entry's Solve from a formulation. With "", the variant
// names it, and without a variant it is the default for the instance's kind.
func formulated(formulation string) func(context.Context, *model.Instance, Options) (model.Result, error) {
	return func(ctx context.Context, in *model.Instance, options Options) (model.Result, error) {
		result, err := milp.Solve(ctx, in, milp.Options{
			Engine:      options.Engine,
			Formulation: cmp.Or(formulation, options.Variant),
			TimeLimit:   options.TimeLimit,
			Relaxation:  options.Relaxation,
		})
		if errors.Is(err, milp.ErrInput) {
			err = markedError{err, ErrInput}
		}
		return result, err
	}
}
