package experiments

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/lotbench/lotbench/experiments/internal/confirm"
	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/experiments/internal/slurm"
	"github.com/lotbench/lotbench/experiments/internal/study"
	"github.com/lotbench/lotbench/milp"
)

// Slurm says how to submit a study as a job array.
type Slurm struct {
	// Command runs the study with the same folder and options on a compute
	// node. Each task adds the argument --shard=I/N.
	Command []string
	// Tasks is the most tasks in the array. The cluster's limit may lower it.
	Tasks int
	// Sbatch holds further options for sbatch, one to an entry.
	Sbatch []string
}

// Submit installs the engines that a study needs, and submits a task for each
// shard that the folder dir does not hold in full. It returns the number of the
// job, and waits for the job only if sbatch does. If no run is missing, it submits
// nothing and returns "". An error that comes without a number matches
// [solvers.ErrInput].
func (s *Study) Submit(ctx context.Context, dir string, options Options, cluster Slurm) (job string, err error) {
	job, err = s.submit(ctx, dir, options, cluster)
	if err != nil && job == "" {
		return "", inputError{err}
	}
	return job, err
}

func (s *Study) submit(ctx context.Context, dir string, options Options, cluster Slurm) (string, error) {
	if options.Shards != 0 || cluster.Tasks < 1 || len(cluster.Command) == 0 {
		return "", errors.New("a submission needs a command and at least one task, and chooses the shards itself")
	}
	largest, err := slurm.LargestArray(ctx)
	if err != nil {
		return "", err
	}
	// One job at a time serves a folder, be it for the quick form or the full.
	logs, err := filepath.Abs(filepath.Join(dir, record.SlurmFolder))
	if err != nil {
		return "", err
	}
	if err := slurm.CheckIdle(ctx, logs); err != nil {
		return "", err
	}
	plan, f, err := s.open(ctx, dir, &options)
	if err != nil {
		return "", err
	}
	defer f.lock.Close()

	array := slurm.Array{
		Name: "lotbench-" + plan.Manifest.Name, Folder: logs, Command: cluster.Command,
		Options: append([]string{fmt.Sprint("--cpus-per-task=", options.Jobs)}, cluster.Sbatch...),
	}
	doubts := confirm.Doubts(record.Arrange(plan.Manifest, f.saved))
	engines, unconfirmed := &confirmEngines{notes: options.Progress}, 0
	for i, tasks := range plan.Split(min(cluster.Tasks, largest, len(plan.Tasks))) {
		if len(tasks) > 0 {
			array.Shards++
		}
		confirmations := f.missing(f.confirmations(ctx, doubts, tasks, engines))
		unconfirmed += confirmations
		if f.missing(tasks)+confirmations > 0 {
			array.Tasks = append(array.Tasks, i+1)
		}
	}
	if len(array.Tasks) == 0 {
		return "", f.begin(plan, options, false)
	}
	release, err := slurm.Reserve(ctx, logs)
	if err != nil {
		return "", err
	}
	defer release()
	prepareForAuto(ctx, plan, options)
	for _, t := range plan.Tasks {
		if t.Confirm.TimeLimit > 0 {
			engines.prepare(ctx, t.Confirm.Engine) // the nodes may be offline
		}
	}
	if err := f.begin(plan, options, false); err != nil {
		return "", err
	}
	// The tasks need the folder, and sbatch may wait for them.
	f.lock.Close()
	for _, warning := range needs(plan, options).Warnings(array.Options) {
		fmt.Fprintln(options.Progress, "Warning:", warning)
	}
	work := fmt.Sprintf("%d of the %d runs", f.missing(plan.Tasks), len(plan.Tasks))
	if unconfirmed > 0 {
		work += fmt.Sprintf(" and to confirm %d of the saved ones", unconfirmed)
	}
	return array.Submit(ctx, func(job string) {
		fmt.Fprintf(options.Progress, "Submitted job %s: %d of %d shards, for %s. Its logs go to %s.\n",
			job, len(array.Tasks), array.Shards, work, filepath.Join(dir, record.SlurmFolder))
	})
}

// needs returns the largest limits of a plan's runs.
func needs(plan *study.Plan, options Options) slurm.Needs {
	most := slurm.Needs{Jobs: options.Jobs}
	for _, t := range plan.Tasks {
		most.Memory = max(most.Memory, t.Options.MemoryLimit, t.Confirm.MemoryLimit)
		most.Time = max(most.Time, t.Confirm.TimeLimit)
		if t.TimeOf == "" {
			most.Time = max(most.Time, t.Options.TimeLimit)
		}
	}
	return most
}

// prepareForAuto installs the engine that auto may turn to on a node that is
// offline. It may well need none, so a failure is only a warning.
func prepareForAuto(ctx context.Context, plan *study.Plan, options Options) {
	var engines []string
	for _, t := range plan.Tasks {
		if t.ID != "auto" || slices.Contains(engines, t.Options.Engine) {
			continue
		}
		engines = append(engines, t.Options.Engine)
		if _, _, err := milp.Prepare(ctx, t.Options.Engine); err != nil {
			fmt.Fprintln(options.Progress, "A task will stop if auto needs the MILP:", err)
		}
	}
}
