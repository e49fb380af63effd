package experiments

import (
	"cmp"
	"context"
	"fmt"

	"github.com/lotbench/lotbench/experiments/internal/confirm"
	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/experiments/internal/study"
	"github.com/lotbench/lotbench/model"
)

// complete makes and saves the missing runs, the timed ones first.
func (f *folder) complete(ctx context.Context, plan *study.Plan, tasks []study.Task, options Options) (err error) {
	log, err := record.OpenLog(f.dir, options.logName())
	if err != nil {
		return fmt.Errorf("cannot save runs: %w", err)
	}
	defer func() { err = cmp.Or(err, log.Close()) }()
	if err := f.make(ctx, tasks, "runs", log, options); err != nil {
		return err
	}
	return f.confirm(ctx, plan, tasks, log, options)
}

// make runs the tasks that are not saved. Its progress calls them by a noun.
func (f *folder) make(ctx context.Context, tasks []study.Task, noun string, log *record.Log, options Options) error {
	progress := newProgress(options.Progress, noun, len(tasks)-f.missing(tasks), len(tasks))
	defer progress.close()
	return execute(ctx, newSchedule(tasks, f.saved), options.Jobs, func(run record.Run) error {
		if err := log.Append(run); err != nil {
			return fmt.Errorf("cannot save a run: %w", err)
		}
		progress.add(run, f.fault(run))
		return nil
	})
}

// missing counts the tasks whose runs are not saved.
func (f *folder) missing(tasks []study.Task) int {
	missing := 0
	for _, t := range tasks {
		if _, ok := f.saved[t.Key]; !ok {
			missing++
		}
	}
	return missing
}

// fault says in a word or two what is wrong with a run, or returns "".
func (f *folder) fault(run record.Run) string {
	switch {
	case run.Status == model.Error, run.Status == model.Invalid:
		return string(run.Status)
	case run.Confirms != "" && confirm.Disagree(f.saved[run.Confirms], run):
		return "wrong answer"
	}
	return ""
}

func (f *folder) summarize(plan *study.Plan, tasks []study.Task) Summary {
	disputed := map[string]bool{}
	for _, run := range record.Arrange(plan.Manifest, f.saved).Confirmations {
		if f.fault(run) != "" {
			disputed[run.Confirms] = true
		}
	}
	summary := Summary{Planned: len(tasks), Saved: len(tasks) - f.missing(tasks)}
	for _, t := range tasks {
		if disputed[t.Key] || f.fault(f.saved[t.Key]) != "" {
			summary.Failed++
		}
	}
	return summary
}
