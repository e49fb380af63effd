package report

import (
	"testing"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/model"
)

func TestAgreement(t *testing.T) {
	const unconfirmed = "none is confirmed"
	for name, c := range map[string]struct {
		beside record.Run // a proof by dp that the optimum is 100
		faults int
		want   string
	}{
		"two proofs":          {solved("milp", 5, 1), 0, "same optimum on 1 of 1"},
		"rounding":            {solved("milp", 5, 1, ends(model.Optimal, 100.00001, 100.00001)), 0, "The methods agree"},
		"equal but unproven":  {solved("milp", 5, 3, ends(model.Feasible, 100, 90)), 0, unconfirmed},
		"auto ran the same":   {solved("auto", 5, 1, func(r *record.Run) { r.Chosen = "clsp-multiple" }), 0, unconfirmed},
		"exact, cut short":    {solved("milp", 5, 3, ends(model.Feasible, 130, 90), factor(1)), 0, "1 run hit a limit"},
		"engine's optimum":    {solved("milp", 5, 1, ends(model.Optimal, 101, 101)), 1, "|milp|the engine highs-wasm 1.15.1 is at fault: it calls a cost of 101 optimal"},
		"engine's bound":      {solved("milp", 5, 3, ends(model.Feasible, 120, 101)), 1, "is at fault: it claims a lower bound of 101"},
		"bound with no plan":  {solved("milp", 5, 3, fails(model.Timeout), func(r *record.Run) { r.Bound = new(101.0) }), 1, "lower bound of 101"},
		"engine's relaxation": {solved("milp", 5, 1, func(r *record.Run) { r.Relaxation = new(101.0) }), 1, "relaxation of 101"},
		"our optimum":         {solved("milp", 5, 3, ends(model.Feasible, 99, 90)), 1, "|dp|it calls a cost of 100 optimal, but milp has a checked plan that costs 99"},
		"falsely infeasible":  {solved("milp", 5, 1, fails(model.Infeasible)), 1, "calls the instance infeasible"},
		"guarantee kept":      {solved("approx", 5, 1, ends(model.Feasible, 110, 90), factor(1.1)), 0, "kept their guarantee in 1 run"},
		"guarantee broken":    {solved("approx", 5, 1, ends(model.Feasible, 111, 90), factor(1.1)), 1, "guarantees a factor of 1.1 and costs 111"},
		"refused plan":        {solved("approx", 5, 1, ends(model.Invalid, 50, 50)), 1, "|approx|the checker refused"},
		"error":               {solved("milp", 5, 1, fails(model.Error)), 0, "|milp|why|"},
		"another instance":    {solved("milp", 6, 1, ends(model.Optimal, 50, 50)), 0, "Only one method proved the optimum of 2 instances"},
	} {
		t.Run(name, func(t *testing.T) {
			d, faults := study(swept(), solved("dp", 5, 1), c.beside).report()
			if faults != c.faults {
				t.Errorf("%d faults, want %d", faults, c.faults)
			}
			contains(t, findings(d)+rows(item(t, d, "-wrong-answers"))+rows(item(t, d, "-errors")), c.want)
		})
	}
}
