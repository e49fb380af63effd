package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/experiments/report/internal/stats"
	"github.com/lotbench/lotbench/internal/show/tabular"
)

// fit is a power law through a line's median times.
type fit struct {
	stats.Power
	sizes []float64 // the values fitted
}

// fit leaves out a whole value of the setting if any run at it hit a limit:
// the runs that finished there are the easy ones, and would flatter the slope.
func (s *sweep) fit(panel, line int) (fit, bool) {
	if l := s.lines[line]; !s.along.logarithmic() || !l.varies || l.TimeOf != "" {
		return fit{}, false
	}
	_, positions := s.along.growing()
	var sizes, times []float64
	for i, size := range positions {
		runs := s.cells[place{panel, line, i}]
		var seconds []float64
		for _, r := range runs {
			if r.finished() {
				seconds = append(seconds, r.seconds())
			}
		}
		if seconds != nil && tally(runs, (*run).cut) == 0 {
			sizes, times = append(sizes, size), append(times, stats.Quantile(seconds, 0.5))
		}
	}
	power, ok := stats.FitPower(sizes, times)
	return fit{power, sizes}, ok
}

func exponent(value float64) string {
	if value > -0.005 && value < 0 {
		value = 0
	}
	return fmt.Sprintf("%.2f", value)
}

// growth returns the table of fitted exponents, and a sentence on them.
func (s *sweep) growth() (document.Item, string) {
	symbol, _ := s.along.growing()
	item := document.Item{
		Name: "growth-in-" + s.along.name, Title: "Growth of time in " + symbol,
		Note: "The slope of log median time, by least squares over the points at which no run hit a limit. " +
			"The paper's bound is for the worst case.",
	}
	for _, other := range s.others {
		item.Table.Header = append(item.Table.Header, other.symbol())
	}
	item.Table.Header = append(item.Table.Header, "solver", "exponent", "95% low", "95% high", "paper's exponent", "paper's bound", symbol+" from", "to", "points")
	var clauses []string
	for i, l := range s.lines {
		var fits []fit
		for panel, values := range s.panels {
			values, repeated := s.own(values, s.row(panel, i))
			if f, ok := s.fit(panel, i); ok && !repeated {
				fits = append(fits, f)
				item.Table.Add(f.row(values, l, s.along.name)...)
			}
		}
		if fits != nil {
			clauses = append(clauses, growthClause(l, s.along.name, fits))
		}
	}
	if clauses == nil || !s.along.drivesTime() {
		return item, ""
	}
	return item, fmt.Sprintf("Time grows as %s to the power %s.", symbol, list(clauses))
}

// own blanks those values of a panel that belong to an option which the runs'
// solver lacks, and reports whether an earlier panel holds the same runs.
func (s *sweep) own(panel []string, runs []*run) (values []string, repeated bool) {
	values = slices.Clone(panel)
	for i, other := range s.others {
		if runs != nil && runs[0].setting(other.name) == "" {
			values[i], repeated = "", repeated || panel[i] != other.values[0]
		}
	}
	return values, repeated
}

func (f fit) row(panel []string, l line, along string) []tabular.Cell {
	var row []tabular.Cell
	for _, value := range panel {
		row = append(row, settingCell(value))
	}
	var bound tabular.Cell
	if power, ok := l.Exponents[along]; ok {
		bound = tabular.Float(power)
	}
	from, to := f.sizes[0], f.sizes[len(f.sizes)-1]
	return append(row, tabular.Text(l.name),
		stored(f.Exponent, exponent(f.Exponent)), stored(f.Low, exponent(f.Low)), stored(f.High, exponent(f.High)),
		bound, tabular.Text(l.Complexity), stored(from, tick(from)), stored(to, tick(to)), tabular.Int(len(f.sizes)))
}

func growthClause(l line, along string, fits []fit) string {
	slices.SortFunc(fits, func(a, b fit) int { return cmp.Compare(a.Exponent, b.Exponent) })
	least := fits[0]
	power, detail := exponent(least.Exponent), fmt.Sprintf("95%% interval %s to %s", exponent(least.Low), exponent(least.High))
	if len(fits) > 1 {
		power, detail = power+" to "+exponent(fits[len(fits)-1].Exponent), fmt.Sprintf("in %d fits", len(fits))
	}
	if bound, ok := l.Exponents[along]; ok {
		detail += "; " + amount(bound) + " in the paper's bound"
		const leeway = 0.5 // for logarithms and caches
		if slices.ContainsFunc(fits, func(f fit) bool { return f.Low > bound+leeway }) {
			detail += ", which is exceeded: see whether another factor of " + l.Complexity + " grows too"
		}
	}
	return fmt.Sprintf("%s for %s (%s)", power, l.name, detail)
}
