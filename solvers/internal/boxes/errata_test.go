package boxes

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

// expectOrders fails unless an algorithm returns these orders, and they are optimal.
func expectOrders(t *testing.T, solve solvertest.Algorithm, in *model.Instance, optimum float64, orders ...[]float64) {
	t.Helper()
	if truth := solvertest.SerialOptimum(t, in); truth != optimum {
		t.Fatalf("the optimum is %v, not %v", truth, optimum)
	}
	solvertest.Expect(t, solve, in, optimum)
	result, err := solve(t.Context(), in)
	if err != nil || !slices.EqualFunc(result.Plan.Orders, orders, slices.Equal) {
		t.Errorf("the plan is %v (%v), want %v", result.Plan, err, orders)
	}
}

// Under one batch a period, section 3.4.1 forbids δ = 1. The one optimal plan here
// has δ = 1 at its first two gates.
func TestOneBatchAllowsAFullBatchAtAGate(t *testing.T) {
	in := solvertest.ParseSerial(t, `"demand": [4, 8, 8], "levels": [
		{"capacity": 10, "setup": 100, "holding": 1}, {"capacity": 10, "holding": 100}]`)
	expectOrders(t, Solve, in, 214, []float64{10, 10, 0}, []float64{4, 8, 8})
}

// Without its extra variants, Theorem 5's recursion is that of Theorem 4, with the
// boxes that break a limit left out. It still finds the optimum.
func TestOneVariantIsEnough(t *testing.T) {
	solvertest.Check(t, 5, func(t *rapid.T) {
		in := draw(t, beyondSearch, anyLimits, false)
		p, err := read(in, false)
		if err != nil {
			t.Fatal(err)
		}
		if p.periods == 0 {
			return
		}
		s := newSearch(p)
		for i := range s.variants {
			s.variants[i] = slices.Repeat([]int{1}, p.periods)
		}
		if err := s.priceAll(t.Context()); err != nil {
			t.Fatal(err)
		}
		_, cost := s.shortestPath()
		solvertest.Expect(t, Solve, in, cost)
	})
}

// Section 3.5 fills each box of the second level in its cheapest way, whatever the
// first level does. Here that leaves (5, 0) for the box of both periods, and (1, 4)
// for two boxes. The optimum is a dearer box of both periods.
func TestBoxDependsOnTheFirstLevel(t *testing.T) {
	in := solvertest.ParseSerial(t, `"demand": [1, 4], "levels": [
		{"setup": 1, "unit": [5, 0]}, {"batch_size": 3, "batch_cost": [10, 11]}]`)
	expectOrders(t, SolveSetup, in, 33, []float64{2, 3}, []float64{2, 3})
	printed := infinity
	for _, second := range [][]float64{{5, 0}, {1, 4}} {
		for early := range 6 {
			first := []float64{float64(early), float64(5 - early)}
			if pricing, err := model.Check(in, &model.Plan{Orders: [][]float64{first, second}}); err == nil {
				printed = min(printed, pricing.Cost)
			}
		}
	}
	if printed != 39 {
		t.Errorf("the thesis's boxes give %v, want 39", printed)
	}
}

// With limits at the second level, Theorem 6's problem holds the covering knapsack:
// choose items of least cost whose weights reach a target. Period t is an item. Its
// cost is the setup and its weight the limit, and a unit that waits at the first
// level costs more than all setups.
func TestSetupsWithLimitsHoldTheKnapsack(t *testing.T) {
	solvertest.Check(t, 1, func(t *rapid.T) {
		const items, size, rate = 8, 2, 1000
		first := model.Source{Holding: []float64{rate}}
		second := model.Source{Holding: []float64{rate}, BatchSize: []int64{size}}
		var total int64
		for k := range items {
			weight := solvertest.Between(t, "weight", 1, 1000)
			first.Setup = append(first.Setup, float64(solvertest.Between(t, "cost", 0, 100)))
			second.Capacity, second.BatchCost = append(second.Capacity, size*weight), append(second.BatchCost, float64(size*rate*k))
			total += weight
		}
		target, least := solvertest.Between(t, "target", 1, total), infinity
		for set := range 1 << items {
			var weight int64
			var cost float64
			for k := range items {
				if set>>k&1 == 1 {
					weight, cost = weight+second.Capacity[k]/size, cost+first.Setup[k]
				}
			}
			if weight >= target {
				least = min(least, cost)
			}
		}
		in := &model.Instance{Kind: model.Serial, Demand: make([]int64, items), Levels: []model.Source{first, second}}
		in.Demand[items-1] = size * target
		if err := SetupApplies(in); err != nil {
			t.Fatal(err)
		}
		if cost := solvertest.Price(t, SolveSetup, in) - float64(size*target*rate*(items-1)); cost != least {
			t.Fatalf("the setups cost %v, but the best items %v\n%s", cost, least, solvertest.Show(in))
		}
	})
}
