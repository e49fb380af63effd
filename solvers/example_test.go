package solvers_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// Solve an instance with the best exact solver for it.
func ExampleRun() {
	depot := &model.Instance{
		Kind:    model.Single,
		Demand:  []int64{41, 41, 41},
		Holding: model.Series[float64]{1},
		Modes: []model.Source{{
			Setup:     model.Series[float64]{100},
			BatchSize: model.Series[int64]{40},
			BatchCost: model.Series[float64]{10},
		}},
	}
	auto, err := solvers.Lookup("auto")
	if err != nil {
		log.Fatal(err)
	}
	result, err := solvers.Run(context.Background(), auto, depot, solvers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, *result.Cost, result.Plan.Orders)
	// Output: optimal 263 [[123 0 0]]
}
