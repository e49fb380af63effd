package planview

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/internal/show/chart"
	"github.com/lotbench/lotbench/model"
)

// mostSources is how many modes or levels get a strip of their own.
const mostSources = 10

// Figure draws demand, then the orders of each mode or level with its capacity,
// then stock, and for an energy plan the machines and the energy used.
func (v View) Figure() chart.Figure {
	in := v.Instance
	timeline := chart.Timeline{
		Title: "Cost " + Breakdown(v.Pricing), Axis: v.periodHeader(), Labels: v.Labels,
		Strips: []chart.Strip{{Name: "demand", Style: 6, Bars: floats(in.Demand)}},
	}
	add := func(name string, style chart.Style, bars []float64, limitName string, limit []float64) {
		timeline.Strips = append(timeline.Strips, chart.Strip{Name: name, Style: style, Bars: bars, LimitName: limitName, Limit: limit})
	}
	const orders, stock, other = 0, 2, 5
	sources := slices.Concat(in.Modes, in.Levels)
	for _, i := range v.shownSources() {
		name := "orders"
		switch {
		case in.Kind == model.Serial:
			name = fmt.Sprintf("level %d: orders", i+1)
		case len(sources) > 1:
			name = fmt.Sprintf("mode %d: orders", i+1)
		}
		add(name, orders, v.Plan.Orders[i], "capacity", limits(in, sources[i].Capacity))
		if in.Kind == model.Serial {
			add(fmt.Sprintf("level %d: stock", i+1), stock, v.Pricing.Stock[i], "", nil)
		}
	}
	if len(sources) > mostSources {
		timeline.Title += fmt.Sprintf(" (the %d sources that order most, of %d)", mostSources, len(sources))
	}
	if in.Kind == model.Energy {
		running := floats(v.Plan.Machines)
		for t := range running {
			running[t] *= float64(in.MachineCapacity)
		}
		add("made", orders, v.Plan.Orders[0], "capacity of the machines on", running)
	}
	if in.Kind != model.Serial {
		add("stock", stock, v.Pricing.Stock[0], "max_stock", limits(in, in.MaxStock))
	}
	switch {
	case in.Kind == model.Energy:
		add("machines on", other, floats(v.Plan.Machines), "machines", limits(in, model.Series[int64]{in.Machines}))
		add("energy", other, v.Pricing.EnergyUsed, "energy_limit", limits(in, in.EnergyLimit))
	case in.HasMachines():
		add("facility on", other, floats(v.Plan.Machines), "", nil)
	}
	return timeline.Figure()
}

// shownSources lists, in order, the modes or levels that order most.
func (v View) shownSources() []int {
	count := len(v.Instance.Modes) + len(v.Instance.Levels)
	shown, totals := make([]int, count), make([]float64, count)
	for i := range shown {
		shown[i] = i
		for _, order := range v.Plan.Orders[i] {
			totals[i] += order
		}
	}
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(totals[b], totals[a]) })
	return slices.Sorted(slices.Values(shown[:min(count, mostSources)]))
}

func limits[N int64 | float64](in *model.Instance, series model.Series[N]) []float64 {
	if len(series) == 0 {
		return nil
	}
	values := make([]float64, in.Periods())
	for t := range values {
		values[t] = float64(series.At(t))
	}
	return values
}
