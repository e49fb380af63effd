package report

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// boundsOf returns the bounds on time that hold for some runs of one solver.
// They come from the catalogue, so that a corrected entry reaches old results.
func boundsOf(runs []*run) solvers.Bounds {
	first := runs[0]
	solver, err := solvers.Lookup(first.solver.ID)
	if err != nil { // a solver of the user's own
		return solvers.Bounds{Ours: solvers.Bound{Text: first.solver.Complexity, Exponents: first.solver.Exponents}}
	}
	variant := first.Settings["variant"]
	// A class has a bound of its own only if both ends of the sweep belong to it.
	own := solver.Bounds(variant, first.draw())
	if own.Class != "" && own.Class == solver.Bounds(variant, runs[len(runs)-1].draw()).Class {
		return own
	}
	return solver.Bounds(variant, nil)
}

// draw generates the run's instance again. It returns nil for a file.
func (r *run) draw() *model.Instance {
	family, err := generators.Lookup(r.Family)
	if err != nil {
		return nil
	}
	parameters := maps.Clone(r.Settings)
	maps.DeleteFunc(parameters, func(name, _ string) bool { return isOption(name) })
	in, err := family.Generate(r.Seed, parameters)
	if err != nil {
		return nil
	}
	return in
}

// whyBelow says of each solver why its work stays below the paper's bound.
func (e *experiment) whyBelow() []string {
	if !e.studiesWork() {
		return nil
	}
	var remarks []string
	for _, c := range e.contenders {
		bounds := boundsOf(c.runs)
		remark := "Why " + e.name(c.runs[0], isForm) + " stays below " + cmp.Or(bounds.Source.Text, "its bound") + ": " + bounds.WhyBelow
		if bounds.WhyBelow != "" && !slices.Contains(remarks, remark) {
			remarks = append(remarks, remark)
		}
	}
	return remarks
}
