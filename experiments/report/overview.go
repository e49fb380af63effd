package report

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/solvers"
)

// overview is the table that opens a report.
type overview []entry

// entry is one solver in one experiment, with all its values of ε.
type entry struct {
	*experiment
	section int
	name    string
	solver  *contender // the first
	runs    []*run
	races   []race // against the better MILP, for each ε
	bounds  solvers.Bounds
	// along is what the fits are in, and work what they are of. A sweep of other
	// settings gives several fits.
	along setting
	work  measure
	fits  []fit
}

func newOverview(experiments []*experiment) overview {
	var all overview
	for section, e := range experiments {
		first := len(all)
		for _, c := range e.featured() {
			name := e.name(c.runs[0], isForm)
			i := slices.IndexFunc(all[first:], func(en entry) bool { return en.name == name })
			if i < 0 {
				i = len(all) - first
				all = append(all, entry{experiment: e, section: section, name: name, solver: c})
			}
			en := &all[first+i]
			en.runs = append(en.runs, c.runs...)
			if r := e.againstMILP(c); r.ratios != nil && !e.studiesGaps() {
				en.races = append(en.races, r)
			}
		}
		sweeps := e.sweeps()
		growing := slices.IndexFunc(sweeps, func(s *sweep) bool { return s.along.logarithmic() && len(s.along.values) > 1 })
		for i := first; i < len(all) && growing >= 0 && e.studiesWork(); i++ {
			all[i].addFits(sweeps[growing])
		}
	}
	return all
}

// isForm tells the options that make a solver another one to a reader.
func isForm(setting string) bool { return setting == "variant" || setting == "engine" }

// featured returns the solvers that get a row. A MILP is the yardstick and gets
// none, unless it is alone or the experiment is about gaps.
func (e *experiment) featured() []*contender {
	own := slices.DeleteFunc(slices.Clone(e.contenders), func(c *contender) bool { return c.TimeOf != "" })
	others := slices.DeleteFunc(slices.Clone(own), func(c *contender) bool { return isMILP(c.Solver) })
	if len(others) == 0 || e.studiesGaps() {
		return own
	}
	return others
}

func (e *experiment) studiesGaps() bool { return e.measures()[0].name == "gap" }

// addFits fits steps if they are those of one algorithm, and otherwise time.
func (en *entry) addFits(s *sweep) {
	en.along, en.work = s.along, measureNamed("steps")
	if en.work.values(en.runs) == nil || en.solver.ID == autoID {
		en.work = measureNamed("seconds")
	}
	line := slices.IndexFunc(s.lines, func(l line) bool { return l.name == en.name })
	for panel := range s.panels {
		if f := s.fit(en.work, panel, line); f.found() || f.refusal != "" && f.refusal != isBranching {
			en.fits = append(en.fits, f)
		}
	}
	if en.fits != nil {
		en.bounds = boundsOf(en.runs)
	}
}

func (en entry) found() []fit {
	return slices.DeleteFunc(slices.Clone(en.fits), func(f fit) bool { return !f.found() })
}

// columns are left out where no row has their figure.
var columns = []struct {
	name, meaning string
	of            func(entry) string
}{
	{"confirmed", "Confirmed: the solver's optima that an independent method proves too.", entry.confirmed},
	{"speed-up", "Speed-up: over the MILP that was quicker on each instance; ≥ if it hit its time limit.", entry.speedUp},
	{"mean, worst excess", "Excess: cost above the proven optimum.", entry.excess},
	{"mean gap", "Gap: (cost − bound) / cost, as the solver proved it.", entry.gap},
	{"growth", "Growth: the fitted power of steps, with its 95% interval.", entry.growth},
	{"paper's bound", "", func(en entry) string { return en.power(en.bounds.Source) }},
	{"our bound", "Both bounds are for the worst case.", func(en entry) string { return en.power(en.bounds.Ours) }},
}

// table returns the overview, and the section that each of its rows leads to.
func (o overview) table() (item document.Item, links []int) {
	item = document.Item{Name: "overview", Title: "Overview", Table: tabular.Table{Header: []string{"solver"}}}
	several := o.several()
	if several {
		item.Table.Header = []string{"experiment", "solver"}
	}
	for _, en := range o {
		row := []tabular.Cell{tabular.Text(en.name)}
		if several {
			row = slices.Insert(row, 0, tabular.Text(en.Name))
		}
		item.Table.Add(row...)
		links = append(links, en.section)
	}
	for _, column := range columns {
		if !slices.ContainsFunc(o, func(en entry) bool { return column.of(en) != "" }) {
			continue
		}
		item.Table.Header = append(item.Table.Header, column.name)
		item.Note = sentences(item.Note, column.meaning)
		for i, en := range o {
			item.Table.Rows[i] = append(item.Table.Rows[i], tabular.Figure(column.of(en)))
		}
	}
	if slices.ContainsFunc(o, func(en entry) bool { return en.work.name == "seconds" && len(en.found()) > 0 }) {
		item.Note = sentences(item.Note, "(t): a fit of time, for auto or where no steps were counted.")
	}
	if slices.ContainsFunc(o, entry.outrun) {
		item.Note = sentences(item.Note, "†: it leaves out instances that only the MILP finished.")
	}
	return item, links
}

func (en entry) confirmed() string {
	claims := tally(en.runs, (*run).claimsOptimum)
	if !en.solver.Exact || claims == 0 {
		return ""
	}
	return share(tally(en.runs, func(r *run) bool { return r.confirmed() && !r.instance.disputed() }), claims)
}

func (en entry) speedUp() string {
	if en.races == nil {
		return ""
	}
	return when(en.outrun(), "† ") + speedUpRange(en.races, "≥ ")
}

func (en entry) outrun() bool {
	return slices.ContainsFunc(en.races, func(r race) bool { return r.onlySecond > 0 })
}

// speedUpRange writes the least and the greatest speed-up, with atLeast before
// one that a time limit cut short.
func speedUpRange(races []race, atLeast string) string {
	write := func(r race) string { return when(r.stopped > 0, atLeast) + significant(r.speedUp(), 2) }
	low, high := write(slices.MinFunc(races, bySpeedUp)), write(slices.MaxFunc(races, bySpeedUp))
	return low + when(high != low, " to "+high)
}

// excesses is empty for an exact solver.
func (en entry) excesses() []float64 {
	if en.solver.Exact {
		return nil
	}
	return measureNamed("excess").values(en.runs)
}

func (en entry) excess() string {
	excesses := en.excesses()
	if excesses == nil {
		return ""
	}
	return percent(stat.Mean(excesses, nil)) + ", " + percent(slices.Max(excesses))
}

// gap is given where the experiment is about gaps, and for an exact solver that
// ended with an open one.
func (en entry) gap() string {
	gaps := measureNamed("gap").values(en.runs)
	switch {
	case !en.studiesGaps() && (!en.solver.Exact || zeros(gaps) == len(gaps)):
		return ""
	case gaps == nil:
		return "unknown"
	}
	tried := tally(en.runs, func(r *run) bool { return r.hasPlan() || r.cut() })
	return percent(stat.Mean(gaps, nil)) + when(len(gaps) < tried, " ("+share(len(gaps), tried)+")")
}

func (en entry) growth() string {
	fits := en.found()
	switch {
	case en.fits == nil:
		return ""
	case en.fits[0].refusal == isExponential:
		return "exponential"
	case len(fits) == 0:
		return "no fit"
	}
	return en.fitted() + when(len(fits) == 1, fmt.Sprintf(" ±%.2f", fits[0].Reach)) + when(en.work.name == "seconds", " (t)")
}

// fitted writes the power, or the least and the greatest of several.
func (en entry) fitted() string {
	var exponents []float64
	for _, f := range en.found() {
		exponents = append(exponents, f.Exponent)
	}
	return en.base() + exponent(slices.Min(exponents)) + when(len(exponents) > 1, " to "+exponent(slices.Max(exponents)))
}

func (en entry) power(bound solvers.Bound) string {
	power, ok := bound.Exponents[en.along.name]
	if !ok {
		return ""
	}
	return en.base() + amount(power)
}

func (en entry) base() string {
	if en.along.name == "epsilon" {
		return "(1/ε)^"
	}
	return en.along.symbol() + "^"
}
