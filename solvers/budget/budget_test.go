package budget_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/solvers/budget"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

const periods, mostDemand = 4, 4

// drawCost draws a table of costs with no shape at all, sorted if it is to rise.
func drawCost(t *rapid.T, rises bool) budget.Cost {
	if solvertest.OneIn(t, "absent", 5) {
		return nil
	}
	var table [periods][periods * mostDemand]int64
	for period := range table {
		for i := range table[period] {
			if table[period][i] = max(0, solvertest.Between(t, "cost", -1e5, 1e6)); table[period][i] > 7e5 {
				table[period][i] = budget.Forbidden
			}
		}
		if rises {
			slices.Sort(table[period][:])
		}
	}
	return func(period int, quantity int64) int64 { return table[period][quantity-1] }
}

func drawProblem(t *rapid.T, rises bool) budget.Problem {
	return budget.Problem{
		Demand:     solvertest.Demand(t, periods, mostDemand),
		Production: drawCost(t, rises), Holding: drawCost(t, rises), Backlog: drawCost(t, rises),
	}
}

func charge(cost budget.Cost, period int, quantity int64) float64 {
	switch {
	case cost == nil || quantity <= 0:
		return 0
	case cost(period, quantity) == budget.Forbidden:
		return math.Inf(1)
	}
	return float64(cost(period, quantity))
}

func price(p budget.Problem, orders []int64) (total float64) {
	var stock int64
	for t, order := range orders {
		if stock += order - p.Demand[t]; order < 0 || stock < 0 && (p.Backlog == nil || t == len(orders)-1) {
			return math.Inf(1)
		}
		total += charge(p.Production, t, order) + charge(p.Holding, t, stock) + charge(p.Backlog, t, -stock)
	}
	return total
}

// enumerate prices every way to order what is left after the orders so far.
func enumerate(p budget.Problem, orders []int64, left int64) float64 {
	if len(orders) == len(p.Demand)-1 {
		return price(p, append(orders, left))
	}
	best := math.Inf(1)
	for order := range left + 1 {
		best = min(best, enumerate(p, append(orders, order), left-order))
	}
	return best
}

func TestAnyMonotoneCostsAgainstEnumeration(t *testing.T) {
	solvertest.Check(t, 10, func(t *rapid.T) {
		p, epsilon := drawProblem(t, true), rapid.SampledFrom([]float64{0.3, 0.02, 2}).Draw(t, "epsilon")
		var total int64
		for _, demand := range p.Demand {
			total += demand
		}
		optimum := enumerate(p, nil, total)
		got, err := budget.Solve(context.Background(), p, epsilon)
		if math.IsInf(optimum, 1) && errors.Is(err, budget.ErrInfeasible) {
			return
		}
		cost, bound := float64(got.Cost), float64(got.Bound)
		if err != nil || cost != price(p, got.Orders) || bound > optimum || cost > (1+epsilon)*bound {
			t.Fatalf("got %+v and %v, where the optimum is %v", got, err, optimum)
		}
	})
}

func TestFallingCostsGiveAnErrorOrATruePrice(t *testing.T) {
	solvertest.Check(t, 10, func(t *rapid.T) {
		p := drawProblem(t, false)
		if got, err := budget.Solve(context.Background(), p, 0.1); err == nil && float64(got.Cost) != price(p, got.Orders) {
			t.Fatalf("got %+v, which costs %v", got, price(p, got.Orders))
		}
	})
}

func TestErrors(t *testing.T) {
	perUnit := func(rate int64) budget.Problem {
		return budget.Problem{Demand: []int64{1e6, 1e6}, Production: func(_ int, units int64) int64 { return rate * units }}
	}
	for _, c := range []struct {
		problem budget.Problem
		epsilon float64
		want    string
	}{
		{perUnit(1), 0, "epsilon must be a positive number, not 0"},
		{perUnit(1), math.NaN(), "epsilon must be a positive number"},
		{budget.Problem{}, 0.1, "demand: needs at least one period"},
		{budget.Problem{Demand: []int64{1, -1}}, 0.1, "demand, period 2: -1 is negative"},
		{perUnit(-1), 0.1, "production, period 1: a quantity of 2000000 has the negative cost -2000000"},
		{perUnit(1e12), 0.1, "would overflow"},
		{perUnit(1e6), 1e-12, "fits with an epsilon of"},
	} {
		if _, err := budget.Solve(t.Context(), c.problem, c.epsilon); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := budget.Solve(ctx, perUnit(1), 0.1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
