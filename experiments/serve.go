package experiments

import (
	"context"
	"fmt"

	"github.com/lotbench/lotbench/experiments/internal/worker"
	"github.com/lotbench/lotbench/milp"
	"github.com/lotbench/lotbench/solvers"
)

// ownSolvers is set once, at the top of main.
var ownSolvers = map[string]solvers.Solver{}

// ServeWorker must be the first call of main, or of TestMain, in a program that
// runs studies. Each run is made in a copy of the program, so that it can be
// killed; in such a copy ServeWorker does the work and never returns. Otherwise
// it returns at once.
//
// Studies may name the given solvers by ID, like those of the catalogue.
// ServeWorker panics if one has no ID or no Solve, or if its ID is taken.
func ServeWorker(own ...solvers.Solver) {
	for _, s := range own {
		if _, err := lookup(s.ID); err == nil || s.ID == "" || s.Solve == nil {
			panic(fmt.Sprintf("experiments: solver %q needs a Solve and an ID of its own", s.ID))
		}
		ownSolvers[s.ID] = s
	}
	worker.Serve(worker.Host{Lookup: lookup, Prepare: prepare})
}

func lookup(id string) (solvers.Solver, error) {
	if s, ok := ownSolvers[id]; ok {
		return s, nil
	}
	return solvers.Lookup(id)
}

func prepare(ctx context.Context, engine string) error {
	_, _, err := milp.Prepare(ctx, engine)
	return err
}
