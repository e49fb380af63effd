package model_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

// Price one plan, and learn what is wrong with another.
func ExampleCheck() {
	in, err := format.ReadInstance(strings.NewReader(
		`{"kind": "single", "demand": [30, 50], "holding": 2, "modes": [{"setup": 90, "capacity": 60}]}`))
	if err != nil {
		log.Fatal(err)
	}
	pricing, err := model.Check(in, &model.Plan{Orders: [][]float64{{40, 40}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pricing.Cost, pricing.Breakdown)

	_, err = model.Check(in, &model.Plan{Orders: [][]float64{{80, 0}}})
	fmt.Println(err)
	// Output:
	// 200 [{setup 180} {holding 20}]
	// period 1: mode 1: the order 80 is above capacity 60
}
