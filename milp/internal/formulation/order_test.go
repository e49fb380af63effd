package formulation

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/lotbench/lotbench/internal/testkit/seeded" // fixes rapid's seed
)

func TestRounderKeepsOrdersAndTotalsAdjacent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var whole rounder
		var exact, rounded float64
		for _, twelfths := range rapid.SliceOf(rapid.IntRange(0, 60)).Draw(t, "orders") {
			order := float64(twelfths) / 12
			got := whole.next(order + rapid.Float64Range(-1e-7, 1e-7).Draw(t, "noise"))
			exact, rounded = exact+order, rounded+got
			if got != math.Trunc(got) || math.Abs(got-order) > 0.99 || math.Abs(rounded-exact) > 0.6 {
				t.Fatalf("%v became %v, and the total %v became %v", order, got, exact, rounded)
			}
		}
	})
}
