package stockdp_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
	"github.com/lotbench/lotbench/solvers/internal/stockdp"
)

func TestCases(t *testing.T) {
	solvertest.Cases(t, "stock-dp", model.Single, func(*model.Instance) error { return nil }, stockdp.Solve)
}

// bruteForce has the checker price every plan that orders up to one unit more
// than all demand.
func bruteForce(in *model.Instance) float64 {
	plan, best, periods := dp.NewPlan(in), math.Inf(1), in.Periods()
	var choose func(cell int, left int64)
	choose = func(cell int, left int64) {
		if cell < periods*len(in.Modes) {
			for order := range left + 1 {
				plan.Orders[cell/periods][cell%periods] = float64(order)
				choose(cell+1, left-order)
			}
			return
		}
		for on := range 1 << len(plan.Machines) {
			for t := range plan.Machines {
				plan.Machines[t] = int64(on >> t & 1)
			}
			if pricing, err := model.Check(in, plan); err == nil {
				best = min(best, pricing.Cost)
			}
		}
	}
	choose(0, dp.Cumulative(in.Demand)[periods]+1)
	return best
}

func TestAgainstEveryPlan(t *testing.T) {
	for name, size := range map[string]struct {
		periods, modes int
		demand         int64
	}{"one mode": {4, 1, 3}, "two modes": {3, 2, 2}, "three modes": {2, 3, 3}} {
		t.Run(name, func(t *testing.T) {
			solvertest.Check(t, 3, func(t *rapid.T) {
				in := solvertest.Single(t, size.periods, size.modes, size.demand, 3)
				if got, want := solvertest.Optimum(t, in), bruteForce(in); !solvertest.Equal(got, want) {
					t.Fatalf("the cost is %v, but the optimum is %v\n%s", got, want, solvertest.Show(in))
				}
			})
		})
	}
}

func TestAgreesOnFeasibility(t *testing.T) {
	solvertest.Check(t, 10, func(t *rapid.T) {
		in := solvertest.Single(t, 8, 2, 6, 2)
		if cost, err := solvertest.Optimum(t, in), in.Feasible(); math.IsInf(cost, 1) != (err != nil) {
			t.Fatalf("the cost is %v, but Feasible returns %v\n%s", cost, err, solvertest.Show(in))
		}
	})
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := &model.Instance{Kind: model.Single, Demand: []int64{5}, Modes: []model.Source{{}}}
	if _, err := stockdp.Solve(ctx, in); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
