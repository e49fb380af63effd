package solvers

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

func autoEntry() Solver {
	return Solver{
		ID:         "auto",
		Source:     "lotbench",
		Assumes:    "any instance",
		Complexity: "that of the solver it chooses",
		Guarantee:  exactGuarantee,
		Solve:      solveAuto,
	}
}

// hopeless is the work, about ten minutes, past which a MILP is the better bet.
const hopeless = 6e11

type candidate struct {
	Solver
	dp.Work
}

// candidates lists the exact dynamic programs that apply and fit, quickest first.
func candidates(ctx context.Context, in *model.Instance) []candidate {
	var found []candidate
	for _, s := range All() {
		if !s.Exact() || s.work == nil || s.Applies(in) != nil {
			continue
		}
		if work := s.work(in); work.Steps < hopeless && dp.Fit(ctx, work.Bytes) == nil {
			found = append(found, candidate{s, work})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.Steps, b.Steps) })
	return found
}

func solveAuto(ctx context.Context, in *model.Instance, options Options) (model.Result, error) {
	chosen, err := Lookup("milp")
	if err != nil {
		return model.Result{}, err
	}
	reason := "no dynamic program applies within the limits of time and memory"
	if found := candidates(ctx, in); len(found) > 0 {
		chosen = found[0].Solver
		reason = fmt.Sprintf("it has the least estimated work of the %d exact dynamic programs that apply and fit", len(found))
	}
	result, err := chosen.Solve(ctx, in, options)
	result.Solver, result.Reason = chosen.ID, reason
	return result, err
}

// advice says what to use instead of a solver that ran out of memory.
func advice(ctx context.Context, refused Solver, in *model.Instance, options Options, refusal *dp.MemoryError) string {
	if refusal.Advice != "" {
		return refusal.Advice
	}
	for _, other := range candidates(dp.WithMemory(ctx, options.MemoryLimit), in) {
		if other.ID != refused.ID {
			return "use " + other.ID + " instead"
		}
	}
	return "use milp instead"
}
