package budget_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/lotbench/lotbench/solvers/budget"
)

// A plant with economies of scale and a capacity rents storage by the bay, and
// pays for late deliveries by the square of the shortage. Costs are in cents.
func Example() {
	problem := budget.Problem{
		Demand: []int64{400, 1500, 300, 900, 1200, 200},
		Production: func(_ int, units int64) int64 {
			if units > 1400 {
				return budget.Forbidden
			}
			return 50_000 + int64(3000*math.Sqrt(float64(units)))
		},
		Holding: func(_ int, units int64) int64 {
			const bay, rent = 250, 12_000
			return (units + bay - 1) / bay * rent
		},
		Backlog: func(_ int, units int64) int64 { return units * units },
	}
	solution, err := budget.Solve(context.Background(), problem, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("orders:", solution.Orders)
	fmt.Println("cost:", solution.Cost)
	fmt.Println("no plan costs less than:", solution.Bound)
	// Output:
	// orders: [749 1400 0 951 1400 0]
	// cost: 649716
	// no plan costs less than: 646028
}
