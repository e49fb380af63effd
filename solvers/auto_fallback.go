package solvers

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/lotbench/lotbench/milp"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// approximations are tried in this order for a first plan and bound.
var approximations = []string{
	"silver-meal", "lot-for-lot", "sandwich", "serial-sandwich", "serial-capacity-sandwich",
	"least-unit-cost", "part-period", "threshold", "fptas",
}

// approximateUnderLimit makes sure of a plan to return when time runs out.
func (p *portfolio) approximateUnderLimit(ctx context.Context) {
	if p.options.TimeLimit > 0 {
		p.approximate(ctx)
	}
}

// approximate takes a fifth of the time left, and at most a fraction of what the
// MILP is expected to. The first two take linear time, and are run for a first plan
// whatever time is left.
func (p *portfolio) approximate(ctx context.Context) {
	if p.approximated {
		return
	}
	p.approximated = true
	start, share := time.Now(), min(p.left()/5, p.milpSteps/10)
	for i, id := range approximations {
		slice := share - float64(time.Since(start))
		if i < 2 && p.best.Plan == nil {
			slice = math.Inf(1)
		}
		s, err := Lookup(id)
		if err != nil || slice <= 0 || s.Applies(p.in) != nil {
			continue
		}
		if result, err := s.Solve(ctx, p.in, p.within(slice)); err == nil && settle(p.in, &result) == nil {
			result.Solver = id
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

// stronger names the formulation that proves optima sooner. Splitting orders by
// demand pays for one stock point, and for levels with only setups. With batches
// or capacities in series, with energy limits, or on a large instance, its size
// costs more than its bound gains.
func stronger(in *model.Instance) (id, formulation string) {
	const mostColumns = 60_000
	limited := func(s model.Source) bool { return !dp.Zero(s.BatchCost) || len(s.Capacity) > 0 }
	if in.Kind == model.Energy || float64(in.Periods())*cells(in) > mostColumns || slices.ContainsFunc(dp.Simplify(in).Levels, limited) {
		return "milp", "aggregated"
	}
	return "milp-extended", "extended"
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
	id, formulation := stronger(p.in)
	slice, why := p.left(), "no dynamic program applies within the limits"
	if p.least() < 3*p.left() {
		slice, why = min(slice, p.least()/2), "the quickest dynamic program would take "+estimate(p.least())
	}
	if p.best.Plan == nil {
		p.tell("%s, so %s ran", why, id)
	} else {
		p.tell("%s, so %s ran from the plan of %s", why, id, p.best.Solver)
	}

	// Starting an engine is no part of the solve time.
	before := time.Now()
	_, _, err := milp.Prepare(ctx, p.options.Engine)
	if errors.Is(err, milp.ErrInput) {
		if err = (markedError{err, ErrInput}); p.options.Engine != "" {
			return err
		}
	}
	p.started = p.started.Add(time.Since(before))
	p.milpSteps = math.Inf(1)
	var result model.Result
	if before = time.Now(); err == nil {
		result, err = solveMILP(ctx, p.in, formulation, p.within(slice), p.best.Plan)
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
	case float64(time.Since(before)) < 0.9*slice:
		p.failure = errors.New(cmp.Or(result.Message, "the engine stopped early"))
		result.Message = ""
		p.offer(result)
	default:
		p.milpSteps = 4 * max(slice, p.least())
		p.offer(result)
	}
	return nil
}
