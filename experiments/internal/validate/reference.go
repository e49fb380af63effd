package validate

import (
	"context"
	"iter"
	"os/exec"
	"sync"
	"time"

	"github.com/lotbench/lotbench/experiments/internal/worker"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// method is an exact way to solve an instance, for others to be judged by.
type method struct {
	id         string
	engine     string // empty for a dynamic program
	noPresolve bool
}

func (m method) String() string {
	switch {
	case m.engine == "":
		return m.id
	case m.noPresolve:
		return m.id + " by " + m.engine + " without presolve"
	}
	return m.id + " by " + m.engine
}

// references yields the methods that are independent of the solver that ran,
// the cheapest first. Only a MILP judges infeasibility, because solvers.Run
// answers that for every solver of the catalogue with one and the same test.
func (v *validation) references(in *model.Instance, ran string) iter.Seq[method] {
	return func(yield func(method) bool) {
		feasible, small := in.Feasible() == nil, !isLarge(in)
		plainest := kinds[in.Kind].plainest
		if feasible && small && plainest != "" && ran != plainest && !yield(method{id: plainest}) {
			return
		}
		if !isMILP(ran) {
			yield(method{id: "milp", engine: v.Engine})
			return
		}
		for _, s := range v.dynamicPrograms {
			if feasible && small && accepts(s, in) {
				if !yield(method{id: s.ID}) {
					return
				}
				break
			}
		}
		other := map[string]string{"milp": "milp-extended", "milp-extended": "milp"}[ran]
		yield(method{id: other, engine: v.Engine})
	}
}

// secondOpinions lists the ways to solve a MILP again that may avoid a fault of
// its engine.
func secondOpinions(m method) []method {
	if m.engine == "" {
		return nil
	}
	methods := []method{{m.id, m.engine, true}}
	if _, err := exec.LookPath("cbc"); err == nil && m.engine != "cbc" {
		methods = append(methods, method{id: m.id, engine: "cbc"})
	}
	return methods
}

// question is what a shared answer is kept under.
type question struct {
	method
	content string
}

// consult solves an instance by a method, once for all subjects.
func (v *validation) consult(ctx context.Context, w *worker.Worker, m method, in *model.Instance) (model.Result, error) {
	solve := sync.OnceValues(func() (model.Result, error) {
		job := worker.Job{Solver: m.id, Instance: in, Options: solvers.Options{TimeLimit: referenceTime, MemoryLimit: memoryLimit}}
		if m.engine != "" {
			job.Direct, job.Prepare, job.NoPresolve, job.Options.Engine = true, true, m.noPresolve, m.engine
		}
		if m.id == "milp-extended" {
			job.Options.Variant = "extended"
		}
		outcome, err := w.Run(ctx, job)
		return outcome.Result, err
	})
	shared, _ := v.answers.LoadOrStore(question{m, content(in)}, solve)
	return shared.(func() (model.Result, error))()
}

const (
	referenceTime = 10 * time.Second
	memoryLimit   = 2 << 30
)
