package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/experiments/report/internal/stats"
	"github.com/lotbench/lotbench/internal/chart"
	"github.com/lotbench/lotbench/internal/tabular"
	"github.com/lotbench/lotbench/model"
)

// staircase draws the share of total that is at most each value, from start on.
func (e *experiment) staircase(c *contender, values []float64, total int, start float64) chart.Series {
	series := chart.Series{Name: c.name, Style: chart.Style(slices.Index(e.contenders, c)), Kind: chart.Steps}
	steps := stats.Cumulative(values, total)
	if steps == nil || steps[0].Value > start {
		series.Points = []chart.Point{{X: start}}
	}
	for _, step := range steps {
		series.Points = append(series.Points, chart.Point{X: step.Value, Y: step.Share})
	}
	return series
}

func shareChart(x chart.Axis, series []chart.Series) []chart.Chart {
	y := chart.Axis{Label: "Share of instances", Ticks: []float64{0, 0.25, 0.5, 0.75, 1}, Format: percentTick}
	return []chart.Chart{{X: x, Y: y, Panels: []chart.Panel{{Series: series}}}}
}

// profile returns the performance profile of Dolan and Moré (2002).
func (e *experiment) profile() document.Item {
	racers := e.racers()
	ratios, total, handicap := make([][]float64, len(racers)), 0, false
	for _, in := range e.instances {
		if tally(in.runs, is(model.Infeasible)) > 0 || slices.ContainsFunc(racers, func(c *contender) bool { return c.on[in] == nil }) {
			continue
		}
		total++
		best := math.Inf(1)
		for _, c := range racers {
			if r := c.on[in]; r.finished() {
				best = min(best, r.seconds())
			}
		}
		for i, c := range racers {
			r := c.on[in]
			if handicap = handicap || r.Engine == wasm; r.finished() {
				ratios[i] = append(ratios[i], r.seconds()/best)
			}
		}
	}
	if len(racers) < 2 || total == 0 {
		return document.Item{}
	}
	var series []chart.Series
	for i, c := range racers {
		series = append(series, e.staircase(c, ratios[i], total, 1))
		series[i].Name = c.display()
	}
	return document.Item{
		Name: "performance-profile", Title: "Performance profile",
		Charts: shareChart(chart.Axis{Label: "Time over the fastest solver's time", Log: true, Include: []float64{1, 4}, Format: tick}, series),
		Caption: sentences(fmt.Sprintf("The share of %s that each solver finished within a factor of the fastest. "+
			"A run that hit a limit or was skipped never counts.", count(total, "instance")), when(handicap, wasmHandicap)),
	}
}

// distribution returns the spread of a kind of gap over a whole experiment,
// for the solvers whose gap is not always 0.
func (e *experiment) distribution(name string) document.Item {
	m, _ := lookupMeasure(name)
	item := document.Item{
		Name: name + "-distribution", Title: m.title + ": distribution", Note: sentences("Over the runs that have this figure.", m.meaning),
		Caption: sentences("The share of instances on which each solver came within a given figure. A run with none, for want of a plan or a bound, never counts.", m.meaning),
	}
	item.Table.Header = []string{"solver", "runs", "measured", "zero", "mean", "median", "90th percentile", "max"}
	var series []chart.Series
	for _, c := range e.contenders {
		values := m.values(c.runs)
		if values == nil || slices.Max(values) == 0 || c.TimeOf != "" {
			continue
		}
		total := tally(c.runs, func(r *run) bool {
			return (r.hasPlan() || r.limited()) && (name != "excess" || r.instance.proven != nil)
		})
		zero := tally(c.runs, func(r *run) bool { value := m.value(r); return value != nil && *value == 0 })
		row := []tabular.Cell{tabular.Text(c.name), tabular.Int(total), tabular.Int(len(values)), tabular.Int(zero)}
		for _, figure := range []float64{stat.Mean(values, nil), stats.Quantile(values, 0.5), stats.Quantile(values, 0.9), slices.Max(values)} {
			row = append(row, stored(figure, percent(figure)))
		}
		item.Table.Add(row...)
		series = append(series, e.staircase(c, values, total, 0))
	}
	if series != nil {
		item.Charts = shareChart(m.axis, series)
	}
	return item
}

// quality says how far above the optimum each solver's plans are, if any is.
func (e *experiment) quality() string {
	const most = 6
	m, _ := lookupMeasure("excess")
	var clauses []string
	for _, c := range e.contenders {
		if values := m.values(c.runs); values != nil && c.TimeOf == "" && (slices.Max(values) > 0 || tally(c.runs, is(model.Feasible)) > 0) {
			clauses = append(clauses, fmt.Sprintf("%s and %s for %s", percent(stat.Mean(values, nil)), percent(slices.Max(values)), c.name))
		}
	}
	if clauses == nil {
		return ""
	}
	if len(clauses) > most {
		clauses = append(clauses[:most-1], "see the tables for the others")
	}
	return "Cost above the proven optimum, on average and at worst: " + strings.Join(clauses, "; ") + "."
}
