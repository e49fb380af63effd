package clsp

import (
	"testing"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

// These are the counterexamples of docs/errata.md.

func price(in *model.Instance, orders ...float64) (float64, error) {
	pricing, err := model.Check(in, &model.Plan{Orders: [][]float64{orders}})
	if err != nil {
		return 0, err
	}
	return pricing.Cost, nil
}

func TestHoldingIsPaidForThePeriodThatEnds(t *testing.T) {
	in := solvertest.Parse(t, `"demand": [1, 1], "holding": [1, 100], "modes": [{"setup": 10, "capacity": 2}]`)
	solvertest.Expect(t, Solve, in, 11)
}

func TestSubIntervalNeedNotCoverTheNextDemand(t *testing.T) {
	in := solvertest.Parse(t, `"demand": [2, 2], "modes": [{"setup": 1, "batch_size": 2, "batch_cost": 1, "capacity": 2}]`)
	solvertest.Expect(t, Solve, in, 4)
}

func TestDelayStopsAtTheCapacity(t *testing.T) {
	in := solvertest.Parse(t, `"demand": [0, 6], "holding": 1, "modes": [{"batch_size": 3, "batch_cost": 1, "capacity": 5}]`)
	if _, err := price(in, 2, 4); err != nil {
		t.Errorf("before the delay: %v", err)
	}
	if _, err := price(in, 0, 6); err == nil {
		t.Error("the delay as printed is feasible")
	}
	solvertest.Expect(t, Solve, in, 4)
}

func TestProperty4NeedsNonSpeculativeBatches(t *testing.T) {
	const fields = `"demand": [0, 10], "modes": [{"batch_size": 2, "batch_cost": [1, 5], "capacity": 6}]`
	in := solvertest.Parse(t, fields)
	if saturated, err := price(in, 4, 6); err != nil || saturated != 17 || solvertest.Optimum(t, in) != 13 {
		t.Errorf("the plan of Property 4 costs %v (%v), and the optimum is %v", saturated, err, solvertest.Optimum(t, in))
	}
	if GeneralApplies(in) == nil {
		t.Error("a rising batch_cost is accepted")
	}
	// Holding a batch now costs as much as it saves.
	solvertest.Compare(t, Solve, solvertest.Parse(t, `"holding": 2, `+fields))
}
