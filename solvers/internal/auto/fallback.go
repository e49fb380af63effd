package auto

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lotbench/lotbench/model"
)

// approximateUnderLimit makes sure of a plan to return when time runs out.
func (p *portfolio) approximateUnderLimit(ctx context.Context) {
	if p.limit < forever {
		p.approximate(ctx)
	}
}

// approximate runs the solvers that give a first plan, once.
func (p *portfolio) approximate(ctx context.Context) {
	if p.approximated {
		return
	}
	p.approximated = true
	approximations := slices.DeleteFunc(slices.Clone(p.Solvers), func(s Solver) bool { return s.FirstPlan == 0 })
	slices.SortStableFunc(approximations, func(a, b Solver) int { return cmp.Compare(a.FirstPlan, b.FirstPlan) })
	start, share := time.Now(), min(p.left()/firstPlanShare, p.milpRank/firstPlanMILPShare)
	for _, s := range approximations {
		slice := share - time.Since(start)
		if s.Instant && p.best.Plan == nil {
			slice = forever
		}
		if slice <= 0 || s.Applies(p.in) != nil {
			continue
		}
		if result, err := s.Solve(ctx, p.in, within(slice)); err == nil && p.Settle(p.in, &result) == nil {
			result.Solver = s.ID
			p.offer(result)
		}
	}
}

// offer keeps the cheaper plan and the higher bound, of a checked result and
// the best so far.
func (p *portfolio) offer(result model.Result) {
	bound := p.best.Bound
	if result.Bound != nil && (bound == nil || *result.Bound > *bound) {
		bound = result.Bound
	}
	if result.Plan != nil && (p.best.Plan == nil || *result.Cost <= *p.best.Cost) {
		p.best = result
	}
	p.best.Bound, p.best.Ratio = bound, nil
	if p.best.Plan != nil && bound != nil && *bound >= *p.best.Cost {
		p.best.Status = model.Optimal // Run refuses a bound that is clearly above
	}
}

// tryMILP gives the MILP all the time that is left or, where a dynamic program
// could still finish, half of what that is estimated to take. Its error is for
// an engine that was asked for by name and cannot be had.
func (p *portfolio) tryMILP(ctx context.Context) error {
	p.approximate(ctx)
	if p.best.Status == model.Optimal {
		p.tell("the plan of %s meets a lower bound", p.best.Solver)
	}
	if p.finished() {
		return nil
	}
	id := p.MILP.Choose(p.in)
	slice, why := p.left(), "no dynamic program applies within the limits"
	if len(p.found) > 0 && p.least() < misjudged*p.left() {
		slice, why = min(slice, p.least()/2), "the quickest dynamic program would take "+about(p.least())
	}
	if p.best.Plan == nil {
		p.tell("%s, so %s ran", why, id)
	} else {
		p.tell("%s, so %s ran from the plan of %s", why, id, p.best.Solver)
	}

	// Starting an engine is no part of the solve time.
	before := time.Now()
	err := p.MILP.Prepare(ctx)
	if err != nil && p.MILP.Required {
		return err
	}
	p.started = p.started.Add(time.Since(before))
	p.milpRank = forever
	var result model.Result
	before = time.Now()
	if err == nil {
		result, err = p.MILP.Solve(ctx, p.in, id, within(slice), p.best.Plan)
	}
	result.Solver = id
	switch {
	case err != nil:
		p.tell("that failed")
		p.failure = err
	case result.Status == model.Optimal:
		p.best = result
	case result.Status == model.Infeasible:
		p.failure = errors.New("the engine calls a feasible instance infeasible")
	case time.Since(before) < times(gaveUp, slice):
		p.failure = errors.New(cmp.Or(result.Message, "the engine stopped early"))
		result.Message = ""
		p.offer(result)
	default:
		p.milpRank = times(overrun, max(slice, p.least()))
		p.offer(result)
	}
	return nil
}
