package generators_test

import (
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/internal/derive/feature"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

func TestPlanningUsesEveryRule(t *testing.T) {
	if got, want := feature.Of(generate(t, "planning", 1, nil)), feature.Planning|feature.CurvesByPeriod; got != want {
		t.Errorf("got %v, want %v", got.Names(), want.Names())
	}
}

// Feasible does not decide these, so a plan has to show it.
func TestPlanningFamiliesHaveAPlan(t *testing.T) {
	lotForLot, err := solvers.Lookup("lot-for-lot")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range 200 {
		pattern := []string{"uniform", "steady", "seasonal", "lumpy"}[seed%4]
		mean, periods := strconv.Itoa(1+seed/4), strconv.Itoa(1+seed%23)
		for family, settings := range map[string]map[string]string{
			"planning":   {"periods": periods, "mean": mean, "demand": pattern, "modes": strconv.Itoa(1 + seed%3)},
			"min-order":  {"periods": periods, "mean": mean, "demand": pattern, "tightness": "1"},
			"free-stock": {"periods": periods, "mean": mean},
		} {
			in := generate(t, family, uint64(seed), settings)
			if result, err := solvers.Run(t.Context(), lotForLot, in, solvers.Options{}); result.Status != model.Feasible {
				t.Errorf("%s: %s: %s, %v", in.Name, result.Status, result.Message, err)
			}
		}
	}
}
