package planview

import (
	"fmt"

	"github.com/lotbench/lotbench/internal/show/chart"
)

// serial shows the orders and the stock of each level.
type serial struct{ byPeriod }

func (serial) columns(v View) []Column {
	return append([]Column{v.demandColumn()}, v.ordersAndStocks()...)
}

// ordersAndStocks has two columns for each level or item.
func (v View) ordersAndStocks() []Column {
	var columns []Column
	for i, orders := range v.Plan.Orders {
		columns = append(columns, Column{fmt.Sprintf("order %d", i+1), orders}, Column{fmt.Sprintf("stock %d", i+1), v.Pricing.Stock[i]})
	}
	return columns
}

func (serial) draw(v View, timeline *chart.Timeline) {
	timeline.Strips = append(timeline.Strips, v.demandStrip())
	for _, i := range v.shownSources(timeline) {
		timeline.Strips = append(timeline.Strips,
			v.orderStrip(fmt.Sprintf("level %d: orders", i+1), i, &v.Instance.Levels[i]),
			chart.Strip{
				Name: fmt.Sprintf("level %d: stock", i+1), Style: stockStyle, Bars: v.Pricing.Stock[i],
				LimitName: "max_stock", Limit: spread(v.Instance, v.Instance.Levels[i].MaxStock),
			})
	}
}
