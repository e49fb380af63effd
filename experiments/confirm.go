package experiments

import (
	"context"
	"fmt"
	"io"

	"github.com/lotbench/lotbench/experiments/internal/confirm"
	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/experiments/internal/study"
	"github.com/lotbench/lotbench/experiments/internal/worker"
	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/milp"
	"github.com/lotbench/lotbench/model"
)

// confirm proves again what the tasks' runs proved, where no independent method
// has agreed yet.
func (f *folder) confirm(ctx context.Context, plan *study.Plan, own []study.Task, log *record.Log, options Options) error {
	if options.Shards > 0 {
		// What the other shards have saved by now may spare some confirmations.
		saved, err := record.LoadRuns(f.dir)
		if err != nil {
			return err
		}
		f.saved = saved
	}
	doubts := confirm.Doubts(record.Arrange(plan.Manifest, f.saved))
	tasks := f.confirmations(ctx, doubts, own, &confirmEngines{notes: options.Progress})
	missing := f.missing(tasks)
	if missing == 0 {
		return ctx.Err()
	}
	fmt.Fprintf(options.Progress, "The timed runs are done. Confirming %d of their answers by independent methods.\n", missing)
	err := f.make(ctx, tasks, "confirmations", log, options)
	if missing = f.missing(tasks); missing > 0 {
		fmt.Fprintf(options.Progress, "%d of %d confirmations are saved. The same command resumes the study.\n", len(tasks)-missing, len(tasks))
	}
	return err
}

// confirmations lists a task for each doubt about a run of own. The saved ones
// are among them, since they decide which larger sizes are skipped.
func (f *folder) confirmations(ctx context.Context, doubts []confirm.Doubt, own []study.Task, engines *confirmEngines) []study.Task {
	timed := map[string]study.Task{}
	for _, t := range own {
		timed[t.Key] = t
	}
	var tasks []study.Task
	for _, doubt := range doubts {
		t, ok := timed[doubt.Claim.Key]
		if !ok {
			continue
		}
		engine := t.Confirm.Engine
		switch {
		case confirm.RestsOnEngine(doubt.Claim):
			engine = "" // only a dynamic program can confirm it
		case doubt.Tried(true):
			engine = worker.NoEngine // it will not run, so nothing is installed for it
		default:
			engine = engines.prepare(ctx, engine)
		}
		task := t.Confirmation(confirm.Method(doubt.Claim), engine)
		if _, saved := f.saved[task.Key]; saved || !doubt.Tried(engine != "") {
			tasks = append(tasks, task)
		}
	}
	return tasks
}

// confirmEngines installs the engines of confirmations on first need.
type confirmEngines struct {
	notes io.Writer
	ready map[string]string
}

// prepare returns an engine's name, or "" if it cannot be had. A study of dynamic
// programs must run without one, so that is only a note.
func (c *confirmEngines) prepare(ctx context.Context, engine string) string {
	if name, known := c.ready[engine]; known {
		return name
	}
	name, _, err := milp.Prepare(ctx, engine)
	if err != nil && ctx.Err() == nil {
		fmt.Fprintln(c.notes, "Only dynamic programs will confirm optima:", err)
	}
	if c.ready == nil {
		c.ready = map[string]string{}
	}
	c.ready[engine] = name
	return name
}

// confirmationJob returns the job of a step that confirms another's run.
func (s step) confirmationJob(in *model.Instance) worker.Job {
	job := worker.Job{Solver: s.Label, ProvenBy: s.ID, Instance: in, Options: s.Options, Prepare: s.UsesEngine()}
	if !job.Prepare {
		job.Options.Engine = worker.NoEngine
	}
	return job
}

// dispute adds both plans to a confirmation that disagrees with its claim. Timed
// runs save no plan, so the claim's solver is run once more.
func (s step) dispute(ctx context.Context, w *worker.Worker, in *model.Instance, plan *model.Plan, run *record.Run) error {
	run.Plan = plan
	run.Message = fmt.Sprintf("%s %s, but %s %s", s.claim.Solver, finding(s.claim), run.Solver, finding(*run))
	if s.claim.Cost == nil {
		return nil
	}
	job := timedJob(*s.Confirms, in, seconds(s.claim.TimeLimit))
	job.Repeat = false
	again, err := w.Run(ctx, job)
	if err != nil {
		return err
	}
	if cost := again.Result.Cost; cost != nil && tolerance.Same(*cost, *s.claim.Cost) {
		run.DisputedPlan = again.Result.Plan
	} else {
		run.Message += fmt.Sprintf("; a second run of %s did not give its plan again", s.claim.Solver)
	}
	return nil
}

// finding words what one side of a disagreement found.
func finding(run record.Run) string {
	switch {
	case run.Status == model.Infeasible:
		return "finds that there is no plan"
	case run.Status == model.Optimal:
		return fmt.Sprintf("finds an optimum of %.12g", *run.Cost)
	case run.Cost == nil:
		return fmt.Sprintf("finds a lower bound of %.12g", *run.Bound)
	case run.Bound == nil:
		return fmt.Sprintf("finds a plan that costs %.12g", *run.Cost)
	}
	return fmt.Sprintf("finds a plan that costs %.12g and a lower bound of %.12g", *run.Cost, *run.Bound)
}
