package report

import (
	"math"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/solvers"
)

// growth returns the table of a measure's fitted exponents.
func (s *sweep) growth(m measure) document.Item {
	symbol, _ := s.along.growing()
	what := strings.ToLower(m.title)
	item := document.Item{
		Name: when(m.name == "steps", "steps-") + "growth-in-" + s.along.name, Title: "Growth of " + what + " in " + symbol,
		Note: "The slope of log " + what + ", by least squares over all runs at the sizes where none hit a limit. " +
			"The interval allows for each seed being used at every size. Both bounds are for the worst case.",
	}
	for _, other := range s.others {
		item.Table.Header = append(item.Table.Header, other.symbol())
	}
	item.Table.Header = append(item.Table.Header, "solver", "exponent", "95% low", "95% high", "paper's exponent", "paper's bound",
		symbol+" from", "to", "points", "runs", "our exponent", "our bound", "remark")
	for i, l := range s.lines {
		for panel, values := range s.panels {
			runs := s.row(panel, i)
			values, repeated := s.own(values, runs)
			if f := s.fit(m, panel, i); !repeated && (f.found() || f.refusal != "") {
				item.Table.Add(f.row(values, l.name, s.along.name, boundsOf(runs))...)
			}
		}
	}
	return item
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

func (f fit) row(panel []string, solver, along string, bounds solvers.Bounds) []tabular.Cell {
	var row []tabular.Cell
	for _, value := range panel {
		row = append(row, settingCell(value))
	}
	estimate, extent := make([]tabular.Cell, 3), make([]tabular.Cell, 4)
	if f.found() {
		for i, value := range []float64{f.Exponent, f.Exponent - f.Reach, f.Exponent + f.Reach} {
			estimate[i] = stored(value, exponent(value))
		}
		from, to := f.sizes[0], f.sizes[len(f.sizes)-1]
		extent = []tabular.Cell{stored(from, tick(from)), stored(to, tick(to)), tabular.Int(len(f.sizes)), tabular.Int(f.runs)}
	}
	row = append(row, tabular.Text(solver))
	row = slices.Concat(row, estimate, boundCells(bounds.Source, along), extent, boundCells(bounds.Ours, along))
	return append(row, tabular.Text(f.remark(bounds.Ours, along)))
}

func boundCells(bound solvers.Bound, along string) []tabular.Cell {
	var power tabular.Cell
	if value, ok := bound.Exponents[along]; ok {
		power = tabular.Float(value)
	}
	return []tabular.Cell{power, tabular.Text(bound.Text)}
}

func (f fit) remark(ours solvers.Bound, along string) string {
	bound, bounded := ours.Exponents[along]
	switch {
	case !f.found():
		return f.refusal
	case bounded && f.exceeds(bound):
		return "above our bound: see whether another of its factors grows too"
	case math.Abs(f.last-f.Exponent) > leeway:
		return "the line bends: its slope between the two largest sizes is " + exponent(f.last)
	}
	return ""
}

func (f fit) exceeds(bound float64) bool { return f.Exponent-f.Reach > bound+leeway }
