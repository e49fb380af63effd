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

// The colours of the strips.
const (
	orderStyle  chart.Style = 0
	stockStyle  chart.Style = 2
	otherStyle  chart.Style = 5
	demandStyle chart.Style = 6
)

// Figure draws demand, and under it the decisions and stocks with their limits.
func (v View) Figure() chart.Figure {
	timeline := chart.Timeline{
		Title: "Cost " + Breakdown(v.Pricing), Axis: v.periodHeader(), Labels: v.Labels,
		Strips: []chart.Strip{{Name: "demand", Style: demandStyle, Bars: floats(v.Instance.Demand)}},
	}
	v.layout().draw(v, &timeline)
	return timeline.Figure()
}

func (v View) orderStrip(name string, row int, source *model.Source) chart.Strip {
	return chart.Strip{Name: name, Style: orderStyle, Bars: v.Plan.Orders[row], LimitName: "capacity", Limit: limits(v.Instance, source.Capacity)}
}

// shownSources lists, in order, the modes or levels that order most. The title
// says so if that leaves some out.
func (v View) shownSources(timeline *chart.Timeline) []int {
	count := len(v.Plan.Orders)
	if count > mostSources {
		timeline.Title += fmt.Sprintf(" (the %d sources that order most, of %d)", mostSources, count)
	}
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
