package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/internal/show/tabular"
)

const (
	wasm         = "highs-wasm"
	wasmHandicap = "The engine highs-wasm is about 2.5 times slower than native HiGHS."
)

func (r *run) engine() string { return strings.TrimSpace(r.Engine + " " + r.EngineVersion) }

// limit returns the run's own time limit, or "".
func (r *run) limit() string {
	return when(r.TimeLimit > 0 && r.solver.TimeOf == "", duration(r.TimeLimit))
}

// setup says what the runs were made with.
func (f folder) setup(experiments []*experiment) document.Finding {
	var runs []*run
	for _, e := range experiments {
		runs = append(runs, e.runs...)
	}
	engines, limits := distinct(runs, (*run).engine), distinct(runs, (*run).limit)
	lines := []string{sentences(
		fmt.Sprintf("%s of the study %s%s.", count(len(f.Runs), "run"), f.Manifest.Name, when(f.Manifest.Quick, ", in its quick form")),
		when(limits != nil, "Time limit: "+list(limits)+"."),
		when(engines != nil, "MILP engine: "+list(engines)+"."),
		when(slices.ContainsFunc(runs, func(r *run) bool { return r.Engine == wasm }), wasmHandicap),
	)}
	for _, m := range f.Manifest.Machines {
		lines = append(lines, fmt.Sprintf("%s, %s, %s, %s at a time; lotbench commit %s, built with %s.",
			m.CPU, count(m.Cores, "core"), m.System, count(m.Jobs, "run"), m.Commit, m.GoVersion))
	}
	if len(f.Manifest.Machines) > 1 {
		lines = append(lines, "The runs come from more than one build or machine, so their times may not be comparable.")
	}
	return document.Finding{Topic: "Setup", Lines: lines}
}

// solvers returns the table that says how each solver was run.
func (e *experiment) solvers() document.Item {
	table := tabular.Table{Header: []string{"solver", "algorithm", "exact", "paper's bound", "engine", "time limit"}}
	for _, c := range e.contenders {
		exact, limit := "no", list(distinct(c.runs, (*run).limit))
		if c.Exact {
			exact = "yes"
		}
		if c.TimeOf != "" {
			limit = "the time of " + c.TimeOf
		}
		algorithms := distinct(c.runs, func(r *run) string { return cmp.Or(r.Chosen, c.ID) })
		table.Add(tabular.Text(c.name), tabular.Text(list(algorithms)), tabular.Text(exact), tabular.Text(c.Complexity),
			tabular.Text(list(distinct(c.runs, (*run).engine))), tabular.Text(limit))
	}
	var fixed []string
	for _, name := range slices.Sorted(maps.Keys(e.runs[0].Settings)) {
		if !isOption(name) && !slices.Contains(e.Swept, name) {
			fixed = append(fixed, name+" = "+e.runs[0].Settings[name])
		}
	}
	return document.Item{
		Name: "solvers", Title: "Solvers and limits", Table: table,
		Note: fmt.Sprintf("On %s of the family %s%s.", count(len(e.instances), "instance"), e.Family, when(fixed != nil, ", with "+list(fixed))),
	}
}

// gaps returns a finding and a table on the planned runs that were not saved.
func (f folder) gaps() (document.Finding, document.Item) {
	item := document.Item{Name: "missing-runs", Title: "Missing runs", Table: tabular.Table{Header: []string{"run"}}, Main: true}
	missing := f.missing()
	if len(missing) == 0 {
		return document.Finding{}, item
	}
	for _, key := range missing {
		item.Table.Add(tabular.Text(key))
	}
	line := fmt.Sprintf("The study is incomplete, with %s missing of %s planned. Run it again into the same folder to finish it.",
		count(len(missing), "run"), amount(float64(len(f.Manifest.Planned))))
	return document.Finding{Topic: "Missing", Lines: []string{line}, Alarm: true}, item
}
