// Package formulation turns instances into mixed-integer programs, and their
// solutions into plans. A new formulation is one file and one line of the table.
package formulation

import (
	"context"
	"errors"
	"fmt"

	"github.com/lotbench/lotbench/internal/text"
	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// Model is the program of one instance. No cost in it is negative, and its
// optimum is the instance's.
type Model struct {
	Program *program.Program
	// Decode rounds a solution to a plan. The values may break integrality and
	// rows by an engine's tolerances, or solve only the linear relaxation; the
	// checker has the last word on the plan.
	Decode func(values []float64) *model.Plan
	// Encode gives the values of a feasible plan, as a start. It may be nil.
	Encode func(*model.Plan) []float64
	// Whole says that some optimal solution is whole in every column, the
	// continuous ones too.
	Whole bool
}

// Builder makes the model of a valid instance, feasible or not. It calls
// proceed in its long loops.
type Builder func(context.Context, *model.Instance) (*Model, error)

// table lists the formulations. The first of each kind is its default.
var table = []struct {
	kind  model.Kind
	name  string
	build Builder
}{
	{model.Single, "aggregated", singleAggregated},
}

// Find returns the named formulation of a kind, or its default for "".
func Find(kind model.Kind, name string) (Builder, error) {
	var names []string
	for _, f := range table {
		if f.kind != kind {
			continue
		}
		if name == "" || name == f.name {
			return f.build, nil
		}
		names = append(names, f.name)
	}
	if names == nil {
		return nil, fmt.Errorf("there is no formulation for kind %s", kind)
	}
	return nil, text.Unknown("formulation", name, names)
}

// ErrTooLarge refuses a program that no engine could hold.
var ErrTooLarge = errors.New("the program has more than 5 million columns")

// proceed returns an error when a builder should stop.
func proceed(ctx context.Context, p *program.Program) error {
	if len(p.Columns) > 5_000_000 {
		return ErrTooLarge
	}
	return ctx.Err()
}
