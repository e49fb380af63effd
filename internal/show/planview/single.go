package planview

import (
	"fmt"

	"github.com/lotbench/lotbench/internal/show/chart"
)

// single shows the orders of each mode, and one stock.
type single struct{}

func (single) columns(v View) []Column {
	columns := v.machineColumns()
	for m, orders := range v.Plan.Orders {
		name := "order"
		if len(v.Plan.Orders) > 1 {
			name = fmt.Sprintf("order %d", m+1)
		}
		columns = append(columns, Column{name, orders})
	}
	return append(columns, Column{"stock", v.Pricing.Stock[0]})
}

func (single) draw(v View, timeline *chart.Timeline) {
	in := v.Instance
	for _, m := range v.shownSources(timeline) {
		name := "orders"
		if len(in.Modes) > 1 {
			name = fmt.Sprintf("mode %d: orders", m+1)
		}
		timeline.Strips = append(timeline.Strips, v.orderStrip(name, m, &in.Modes[m]))
	}
	timeline.Strips = append(timeline.Strips,
		chart.Strip{Name: "stock", Style: stockStyle, Bars: v.Pricing.Stock[0], LimitName: "max_stock", Limit: limits(in, in.MaxStock)})
	if in.HasMachines() {
		timeline.Strips = append(timeline.Strips, chart.Strip{Name: "facility on", Style: otherStyle, Bars: floats(v.Plan.Machines)})
	}
}
