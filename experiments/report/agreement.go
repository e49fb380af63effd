package report

import (
	"cmp"
	"fmt"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model"
)

// wrong says how a run is refuted by itself or by best, a run with a checked
// plan for the same instance, or returns "". Every checked cost is at least the
// optimum, so a claim that it contradicts is false whether or not best is optimal.
func wrong(r, best *run) string {
	if r.Status == model.Invalid {
		return when(r.Engine != "", "on the engine "+r.engine()+", ") + cmp.Or(r.Message, "the checker refused its plan")
	}
	if best == nil || r.Status == model.Error || r.Status == model.Skipped {
		return ""
	}
	beaten := func(claim *float64) bool { return claim != nil && tolerance.Exceeds(*claim, *best.Cost) }
	var claim string
	switch {
	case r.Status == model.Infeasible:
		claim = "calls the instance infeasible"
	case r.Status == model.Optimal && beaten(r.Cost):
		claim = "calls a cost of " + amount(*r.Cost) + " optimal"
	case beaten(r.Bound):
		claim = "claims a lower bound of " + amount(*r.Bound)
	case beaten(r.Relaxation):
		claim = "claims a linear relaxation of " + amount(*r.Relaxation)
	case r.finished() && r.Factor != nil && tolerance.Exceeds(*r.Cost, *r.Factor**best.Cost):
		claim = fmt.Sprintf("guarantees a factor of %s and costs %s", amount(*r.Factor), amount(*r.Cost))
	default:
		return ""
	}
	claim = fmt.Sprintf("%s, but %s has a checked plan that costs %s", claim, best.Solver, amount(*best.Cost))
	if r.Engine != "" {
		return fmt.Sprintf("the engine %s is at fault: it %s", r.engine(), claim)
	}
	return "it " + claim
}

// method is equal for runs that are no check on each other.
func (r *run) method() string {
	return cmp.Or(r.Chosen, r.solver.ID, r.Solver) + "|" + r.Engine + "|" + r.Settings["variant"]
}

// problems lists runs with what went wrong in each.
type problems struct{ tabular.Table }

func (p *problems) add(r *run, what string) {
	p.Header = []string{"experiment", "instance", "solver", "what happened"}
	p.Add(tabular.Text(r.Experiment), tabular.Text(r.Instance), tabular.Text(r.Solver), tabular.Text(what))
}

// agreement is the outcome of checking the runs of each instance against each other.
type agreement struct {
	faults, errors problems
	// Each instance is counted in one of these.
	disputed, confirmed, provenOnce, infeasible, open int
	// Runs that no plan refutes, and that were tested against a proven optimum.
	unproven, guaranteed int
}

func crossCheck(experiments []*experiment) agreement {
	var a agreement
	for _, e := range experiments {
		for _, in := range e.instances {
			a.add(in)
		}
	}
	return a
}

func (a *agreement) add(in *instance) {
	before := len(a.faults.Rows)
	for _, r := range in.runs {
		switch fault := wrong(r, in.cheapest); {
		case fault != "":
			a.faults.add(r, fault)
		case r.Status == model.Error:
			a.errors.add(r, r.Message)
		case r.limited():
			a.unproven++
		case r.finished() && !r.solver.Exact && r.Factor != nil && in.proven != nil:
			a.guaranteed++
		}
	}
	methods := distinct(in.runs, func(r *run) string {
		if r.proves() {
			return r.method()
		}
		return ""
	})
	switch {
	case len(a.faults.Rows) > before:
		a.disputed++
	case len(methods) > 1:
		a.confirmed++
	case len(methods) == 1:
		a.provenOnce++
	case tally(in.runs, is(model.Infeasible)) > 0:
		a.infeasible++
	default:
		a.open++
	}
}

func (a agreement) finding() document.Finding {
	faults, failed := len(a.faults.Rows), len(a.errors.Rows)
	total := count(a.disputed+a.confirmed+a.provenOnce+a.infeasible+a.open, "instance")
	var verdict string
	switch {
	case faults > 0:
		verdict = fmt.Sprintf("Found %s, on %d of %s. Publish nothing from this report until that is explained.", count(faults, "wrong answer"), a.disputed, total)
	case a.confirmed > 0:
		verdict = fmt.Sprintf("The methods agree: two or more proved the same optimum on %s of %s, and no checked plan contradicts any claim.", amount(float64(a.confirmed)), total)
	default:
		verdict = fmt.Sprintf("No wrong answer was found in %s, but no optimum was proved by two methods, so none is confirmed.", total)
	}
	f := document.Finding{Topic: "Agreement", Lines: []string{verdict}, Alarm: faults+failed > 0}
	var details []string
	for _, part := range []struct {
		n            int
		noun, format string
	}{
		{a.provenOnce, "instance", "Only one method proved the optimum of %s."},
		{a.open, "instance", "No method proved the optimum of %s."},
		{a.infeasible, "instance", "No plan exists for %s."},
		{a.unproven, "run", "%s hit a limit, which never counts as agreement."},
		{a.guaranteed, "run", "Approximations kept their guarantee in %s with a proven optimum."},
	} {
		if part.n > 0 {
			details = append(details, fmt.Sprintf(part.format, count(part.n, part.noun)))
		}
	}
	if details != nil {
		f.Lines = append(f.Lines, sentences(details...))
	}
	if failed > 0 {
		f.Lines = append(f.Lines, count(failed, "run")+" ended in an error.")
	}
	return f
}
