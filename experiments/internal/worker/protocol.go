// Package worker runs a solver on an instance in a process that can be killed.
//
// A worker is this same program, started again with a mark in its environment;
// [Serve] at the top of main takes it over. It greets with one line, then reads
// jobs from standard input and answers each with a line on standard output. It
// ends, with all that it started, when its input closes, so it never outlives
// its parent.
package worker

import (
	"github.com/lotbench/lotbench/experiments/internal/external"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

const (
	markVariable   = "LOTBENCH_WORKER"
	engineVariable = "LOTBENCH_WORKER_ENGINE"
	greeting       = "lotbench worker ready\n"
)

// NoEngine is a name that no engine has. With it, a dynamic program runs as
// usual and the MILP fails at once.
const NoEngine = "unprepared"

// Job is one solve.
type Job struct {
	Solver  string            // an ID that the lookup given to Serve knows
	Program *external.Program // in place of the lookup
	// ProvenBy, unless empty, asks for solvers.Confirm of that solver's answer.
	// Solver is then only a name for messages.
	ProvenBy string
	// Direct calls package milp in place of the lookup, so that the engine and
	// not model.Feasible decides whether there is a plan.
	Direct, NoPresolve bool
	Instance           *model.Instance
	// Options holds the limits too. A limit of 0 is not enforced from outside.
	Options solvers.Options
	// Prepare has Options.Engine made ready before the clock starts. For auto
	// that is done without asking, once it turns out to need an engine.
	Prepare bool
	// Repeat times a very short solve by the median of several.
	Repeat bool
}

// Outcome is how a job ended. A crash is a result of status Error, a wrong
// answer Invalid, and a solver that does not apply Skipped.
type Outcome struct {
	Result  model.Result // checked by solvers.Run
	Factor  *float64     // the solver's guarantee on this instance
	Repeats int          // solves that Result.Seconds was measured over
	// CPUSeconds is for one solve and its check, with any process it started.
	CPUSeconds float64
	// PeakBytes is the resident memory of the largest process of the job.
	PeakBytes int64
	// NeedsEngine is how a worker tells Run to send the job again with Prepare.
	NeedsEngine bool
	// Fault is how it tells Run that the machine spoiled the job, and why.
	Fault string
}

// reply is sent as JSON, because gob turns a pointer to 0 into nil.
type reply struct {
	Outcome
	// Retire is set by a worker that holds too much of this job's memory to
	// measure another, or that may have an external program's processes.
	Retire bool
	// Spent is the CPU time of the worker and its children since it started.
	Spent float64
}

// usage is what processes have used: CPU time in all, and the largest one's peak.
type usage struct {
	cpuSeconds float64
	peakBytes  int64
}
