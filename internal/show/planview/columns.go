// Package planview lays a checked plan out by period, for people to read.
package planview

import (
	"cmp"

	"github.com/lotbench/lotbench/internal/show/chart"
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

// layout is how the plans of one kind of instance are shown.
type layout interface {
	// columns lists decisions and stock, which stand between demand and cost.
	columns(View) []Column
	// draw adds the strips that stand under demand.
	draw(View, *chart.Timeline)
}

// layouts is the one place where this package tells kinds apart.
var layouts = map[model.Kind]layout{
	model.Single: single{},
	model.Serial: serial{},
	model.Energy: energy{},
}

func (v View) layout() layout { return layouts[v.Instance.Kind] }

// Columns lists demand, decisions, stock and cost, in reading order.
func Columns(in *model.Instance, plan *model.Plan, pricing *model.Pricing) []Column {
	v := View{Instance: in, Plan: plan, Pricing: pricing}
	columns := append([]Column{{"demand", floats(in.Demand)}}, v.layout().columns(v)...)
	return append(columns, Column{"cost", pricing.PeriodCost})
}

// machineColumns is empty for an instance with nothing to switch on.
func (v View) machineColumns() []Column {
	if !v.Instance.HasMachines() {
		return nil
	}
	return []Column{{"on", floats(v.Plan.Machines)}, {"started", floats(v.Pricing.Started)}}
}

func floats(counts []int64) []float64 {
	values := make([]float64, len(counts))
	for t, count := range counts {
		values[t] = float64(count)
	}
	return values
}
