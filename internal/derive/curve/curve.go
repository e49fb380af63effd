// Package curve evaluates cost curves for solvers. The checker has its own code.
package curve

import "github.com/lotbench/lotbench/model"

// Cost returns what a curve charges for a quantity.
func Cost(curve model.Curve, quantity int64) float64 {
	var cost float64
	for i, segment := range curve {
		if quantity <= segment.From {
			break
		}
		end := quantity
		if i+1 < len(curve) {
			end = min(end, curve[i+1].From)
		}
		cost += segment.Rate * float64(end-segment.From)
	}
	return cost
}

// BreakCost returns what price breaks charge for an order: one rate for all its units.
func BreakCost(breaks model.Curve, quantity int64) float64 {
	var rate float64
	for _, segment := range breaks {
		if segment.From > quantity {
			break
		}
		rate = segment.Rate
	}
	return rate * float64(quantity)
}
