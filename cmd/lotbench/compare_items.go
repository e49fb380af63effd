package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// entrants lists the solvers that apply and, for several items, the planners'
// rules that apply to each of them.
func entrants(in *model.Instance) []solvers.Solver {
	var all []solvers.Solver
	for _, s := range solvers.All() {
		refuses := func(item model.Item) bool { return s.Applies(&item.Instance) != nil }
		switch {
		case s.Applies(in) == nil:
			all = append(all, s)
		case len(in.Items) > 0 && s.Factor == nil && !slices.ContainsFunc(in.Items, refuses):
			all = append(all, itemByItem(s))
		}
	}
	return all
}

// itemByItem plans each item by a rule, blind to the shared capacity, as material
// requirements planning does.
func itemByItem(rule solvers.Solver) solvers.Solver {
	solve := func(ctx context.Context, in *model.Instance, options solvers.Options) (model.Result, error) {
		plan := &model.Plan{}
		for i := range in.Items {
			result, err := solvers.Run(ctx, rule, &in.Items[i].Instance, options)
			if result.Plan == nil {
				return model.Result{Status: result.Status, Message: fmt.Sprintf("item %d: %s", i+1, result.Message)}, err
			}
			plan.Orders = append(plan.Orders, result.Plan.Orders[0])
		}
		result := model.Result{Status: model.Feasible, Plan: plan}
		if _, overload := model.Check(in, plan); overload != nil {
			result = model.Result{Status: model.Timeout, Message: "the items' plans do not fit the capacity: " + overload.Error()}
		}
		return result, nil
	}
	return solvers.Solver{ID: rule.ID, Solve: solve}
}
