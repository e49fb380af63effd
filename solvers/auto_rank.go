package solvers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// hopeless is the work, about an hour, past which a dynamic program is not tried.
const hopeless = 4e12

// candidate is an exact solver with its estimated steps, of about 1 ns each.
type candidate struct {
	Solver
	steps   float64
	retried bool // so the estimate comes from a part of a run
}

func bySteps(a, b candidate) int { return cmp.Compare(a.steps, b.steps) }

// askedFirst lists the solvers that can run in near linear time. An estimate
// takes linear time too, so once one of them is found quick, asking the others
// would cost more than it could save.
var askedFirst = []string{"batch-greedy", "wagelmans", "batch-stationary", "batch-pseudo", "stock-window", "stock-pieces"}

// costlyToAsk lists the solvers whose estimate runs an approximation. They come last.
var costlyToAsk = []string{"budget-dp", "budget-dp-linear"}

// ranking finds the exact dynamic programs that apply and fit.
type ranking struct {
	in        *model.Instance
	unasked   []Solver
	found     []candidate // quickest first
	estimates []dp.Work
	spent     float64 // steps, on estimates
}

func newRanking(in *model.Instance) *ranking {
	unasked := slices.DeleteFunc(All(), func(s Solver) bool {
		return !s.Exact() || s.work == nil || !slices.Contains(s.Kinds, in.Kind)
	})
	place := func(s Solver) int {
		if i := slices.Index(askedFirst, s.ID); i >= 0 {
			return i
		}
		return len(askedFirst) + 1 + slices.Index(costlyToAsk, s.ID)
	}
	slices.SortStableFunc(unasked, func(a, b Solver) int { return cmp.Compare(place(a), place(b)) })
	return &ranking{in: in, unasked: unasked}
}

// cells is the size of a plan.
func cells(in *model.Instance) float64 {
	return float64(in.Periods()) * float64(max(1, len(in.Modes), len(in.Levels)))
}

// ask collects estimates for as long as they cost little beside the best of them.
func (r *ranking) ask(ctx context.Context) {
	const refusal, answer, costly, trifle = 10, 50, 2e4, 3e4 // steps for each cell, and in all
	for size := 200 + cells(r.in); len(r.unasked) > 0 && ctx.Err() == nil; {
		s, allowed := r.unasked[0], max(trifle, r.least()/8)
		if r.spent > allowed || slices.Contains(costlyToAsk, s.ID) && costly*size > allowed {
			return
		}
		r.unasked = r.unasked[1:]
		if r.spent += refusal * size; s.Applies(r.in) != nil {
			continue
		}
		r.spent += answer * size
		// Solvers that share a recursion give the very same estimate, and one of them will do.
		if work := s.work(r.in); dp.Fit(ctx, work.Bytes) == nil && !slices.Contains(r.estimates, work) {
			r.estimates = append(r.estimates, work)
			r.add(candidate{Solver: s, steps: work.Steps})
		}
	}
}

func (r *ranking) add(c candidate) {
	if c.steps < hopeless {
		r.found = append(r.found, c)
		slices.SortStableFunc(r.found, bySteps)
	}
}

// least is the least estimate, or +Inf if there is no candidate.
func (r *ranking) least() float64 {
	if len(r.found) == 0 {
		return math.Inf(1)
	}
	return r.found[0].steps
}

func (r *ranking) take() candidate {
	c := r.found[0]
	r.found = r.found[1:]
	return c
}

// advice says what to use instead of a solver that ran out of memory.
func advice(ctx context.Context, refused Solver, in *model.Instance, options Options, refusal *dp.MemoryError) string {
	if refusal.Advice != "" {
		return refusal.Advice
	}
	r := newRanking(in)
	r.unasked = slices.DeleteFunc(r.unasked, func(s Solver) bool { return s.ID == refused.ID })
	if r.ask(dp.WithMemory(ctx, options.MemoryLimit)); len(r.found) > 0 {
		return "use " + r.take().ID + " instead"
	}
	return "use milp instead"
}
