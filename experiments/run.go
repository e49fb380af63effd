package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"time"

	"github.com/klauspost/cpuid/v2"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/experiments/internal/study"
	"github.com/lotbench/lotbench/experiments/internal/worker"
	"github.com/lotbench/lotbench/internal/build"
	"github.com/lotbench/lotbench/internal/text"
	"github.com/lotbench/lotbench/milp"
	"github.com/lotbench/lotbench/model"
)

// Options tunes a run of a study. The zero value runs the full study as it is
// written, one run at a time, in silence.
type Options struct {
	// Quick chooses the study's quick form.
	Quick bool
	// Jobs is the number of runs made at once.
	Jobs int
	// TimeLimit and MemoryLimit, in bytes, replace the study's unless they are 0.
	TimeLimit   time.Duration
	MemoryLimit int64
	// Engine serves every solver that does not name its own.
	Engine string
	// Progress receives notes, and a progress bar if it is a terminal.
	Progress io.Writer
	// Finish is called with the results folder while it is still locked, once
	// the runs are over or were stopped. It is the place to write a report.
	Finish func(dir string) error
}

// Summary counts the runs of a study in its folder.
type Summary struct {
	Planned int
	Saved   int // by this call or an earlier one
	Made    int // by this call
	Failed  int // saved with the status error or invalid
}

// Run makes the runs that the folder dir does not hold yet, and saves each as
// it ends. Call it again to resume after any failure or a cancelled ctx.
//
// The quick and the full form are never mixed: where both are run into one
// folder, the quick results go to a folder "quick" inside it. Errors that match
// [solvers.ErrInput] refuse the options, the study or the folder.
func (s *Study) Run(ctx context.Context, dir string, options Options) (Summary, error) {
	if err := worker.Check(); err != nil {
		return Summary{}, err
	}
	if err := options.validate(); err != nil {
		return Summary{}, inputError{err}
	}
	options.Jobs = max(options.Jobs, 1)
	if options.Progress == nil {
		options.Progress = io.Discard
	}
	overrides := study.Limits{Time: options.TimeLimit, Memory: options.MemoryLimit, Engine: options.Engine}
	plan, err := s.file.Plan(options.Quick, overrides)
	if err == nil {
		err = prepareEngines(ctx, plan)
	}
	if err != nil {
		return Summary{}, inputError{err}
	}
	f, err := openFolder(dir, plan, options.Progress)
	if err != nil {
		return Summary{}, inputError{err}
	}
	defer f.unlock()

	before := len(f.saved)
	if err := f.begin(plan, options); err != nil {
		return Summary{}, err
	}
	err = f.complete(ctx, plan, options)
	summary := Summary{Planned: len(plan.Tasks), Saved: len(f.saved), Made: len(f.saved) - before}
	for _, run := range f.saved {
		if run.Status == model.Error || run.Status == model.Invalid {
			summary.Failed++
		}
	}
	if options.Finish != nil {
		err = cmp.Or(err, options.Finish(f.dir))
	}
	return summary, err
}

func (o Options) validate() error {
	switch {
	case o.Jobs < 0 || o.TimeLimit < 0 || o.MemoryLimit < 0:
		return errors.New("the number of jobs and the limits must not be negative")
	case o.Engine != "" && !slices.Contains(study.Engines, o.Engine):
		return text.Unknown("engine", o.Engine, study.Engines)
	}
	return nil
}

// prepareEngines installs what the plan needs, and settles which engine is the
// default, so that a study cannot be resumed with another one unnoticed.
func prepareEngines(ctx context.Context, plan *study.Plan) error {
	names := map[string]string{}
	for _, t := range plan.Tasks {
		if !t.UsesEngine() {
			continue
		}
		name, known := names[t.Options.Engine]
		if !known {
			var err error
			if name, _, err = milp.Prepare(ctx, t.Options.Engine); err != nil {
				return err
			}
			names[t.Options.Engine], names[name] = name, name
		}
		t.Options.Engine = name
	}
	return nil
}

// begin writes the manifest.
func (f *folder) begin(plan *study.Plan, options Options) error {
	manifest := plan.Manifest
	manifest.Machines = f.machines
	if here := thisMachine(options.Jobs); len(f.saved) < len(plan.Tasks) && !slices.Contains(f.machines, here) {
		if len(f.machines) > 0 {
			fmt.Fprintln(options.Progress, "The saved runs come from another build, computer or number of jobs, so their times may not compare with the new ones.")
		}
		manifest.Machines = append(manifest.Machines, here)
	}
	if err := record.WriteManifest(f.dir, manifest); err != nil {
		return fmt.Errorf("cannot save the study: %w", err)
	}
	return nil
}

// complete makes and saves the missing runs.
func (f *folder) complete(ctx context.Context, plan *study.Plan, options Options) (err error) {
	log, err := record.OpenLog(f.dir, "main")
	if err != nil {
		return fmt.Errorf("cannot save runs: %w", err)
	}
	defer func() { err = cmp.Or(err, log.Close()) }()
	progress := newProgress(options.Progress, len(f.saved), len(plan.Tasks))
	defer progress.close()
	return execute(ctx, newSchedule(plan.Tasks, f.saved), options.Jobs, func(run record.Run) error {
		if err := log.Append(run); err != nil {
			return fmt.Errorf("cannot save a run: %w", err)
		}
		progress.add(run)
		return nil
	})
}

func thisMachine(jobs int) record.Machine {
	return record.Machine{
		Commit: build.Commit(), GoVersion: runtime.Version(), System: runtime.GOOS + "/" + runtime.GOARCH,
		CPU: cmp.Or(cpuid.CPU.BrandName, "unknown"), Cores: runtime.NumCPU(), Jobs: jobs,
	}
}
