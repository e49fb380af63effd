// Package planview lays a checked plan out by period, for people to read.
package planview

import (
	"cmp"
	"fmt"

	"github.com/lotbench/lotbench/model"
)

// View is a plan with the checker's account of it.
type View struct {
	Instance *model.Instance
	Plan     *model.Plan
	Pricing  *model.Pricing
	// Labels names the periods under LabelHeader. Without it they are numbered.
	Labels      []string
	LabelHeader string
}

func (v View) periodHeader() string { return cmp.Or(v.LabelHeader, "period") }

// Column is one figure for every period.
type Column struct {
	Name   string
	Values []float64
}

// Columns lists demand, decisions, stock and cost, in reading order.
func Columns(in *model.Instance, plan *model.Plan, pricing *model.Pricing) []Column {
	columns := []Column{{"demand", floats(in.Demand)}}
	if in.HasMachines() {
		columns = append(columns, Column{"on", floats(plan.Machines)}, Column{"started", floats(pricing.Started)})
	}
	for i, orders := range plan.Orders {
		columns = append(columns, Column{orderName(in, i), orders})
		if in.Kind == model.Serial {
			columns = append(columns, Column{fmt.Sprintf("stock %d", i+1), pricing.Stock[i]})
		}
	}
	if in.Kind != model.Serial {
		columns = append(columns, Column{"stock", pricing.Stock[0]})
	}
	if in.Kind == model.Energy {
		columns = append(columns, Column{"energy", pricing.EnergyUsed})
	}
	return append(columns, Column{"cost", pricing.PeriodCost})
}

func orderName(in *model.Instance, row int) string {
	switch {
	case in.Kind == model.Energy:
		return "made"
	case in.Kind == model.Serial, len(in.Modes) > 1:
		return fmt.Sprintf("order %d", row+1)
	}
	return "order"
}

func floats(counts []int64) []float64 {
	values := make([]float64, len(counts))
	for t, count := range counts {
		values[t] = float64(count)
	}
	return values
}
