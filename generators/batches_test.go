package generators_test

import (
	"slices"
	"strconv"
	"testing"
)

func TestIncreasingSizesLeaveNoPeriodToDiscard(t *testing.T) {
	for _, name := range []string{"batch-varying", "batch-setups", "batch-divisible", "batch-stationary", "batch-no-setup"} {
		sizes := generate(t, name, 1, map[string]string{"periods": "300", "size_order": "increasing"}).Modes[0].BatchSize
		different := len(slices.Compact(slices.Clone(sizes)))
		if !slices.IsSorted(sizes) || different < 4 || different < 300 && name != "batch-divisible" {
			t.Errorf("%s: sizes %v", name, sizes)
		}
	}
}

func TestBatchFamiliesAreFeasibleAtTheSmallestSizes(t *testing.T) {
	for _, name := range []string{
		"uncapacitated", "many-modes", "batch-varying", "batch-setups", "batch-divisible", "batch-stationary", "batch-no-setup",
		"knapsack-batch-costs", "coins-unit-costs", "coins-holding-costs", "knapsack-setups",
	} {
		for periods := 1; periods < 5; periods++ {
			in := generate(t, name, 1, map[string]string{"periods": strconv.Itoa(periods), "mean": "1"})
			if err := in.Feasible(); err != nil || in.Periods() != periods {
				t.Errorf("%s: %d periods, %v", in.Name, in.Periods(), err)
			}
		}
	}
}
