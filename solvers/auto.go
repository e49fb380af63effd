package solvers

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

func autoEntry() Solver {
	return Solver{
		ID:         "auto",
		Source:     "lotbench",
		Assumes:    "any instance",
		Complexity: "that of the solver it chooses",
		Guarantee:  exactGuarantee,
		Families:   milpFamilies,
		Solve:      solveAuto,
	}
}

// portfolio is one run of auto. It tries the solver with the least estimated
// work. One that turns out slower than its nearest rival's estimate is stopped
// and ranked again, so a bad estimate costs a constant factor at most.
type portfolio struct {
	*ranking
	options  Options
	started  time.Time
	deadline float64 // nanoseconds after started; +Inf for none
	// milpSteps ranks the MILP, whose time cannot be foreseen, among the others.
	milpSteps    float64
	approximated bool
	best         model.Result // the cheapest plan so far, and the best bound
	failure      error        // why the last solver to drop out did so
	story        []string
}

func solveAuto(ctx context.Context, in *model.Instance, options Options) (model.Result, error) {
	const loading, perCell = 3e8, 5e5
	p := &portfolio{started: time.Now(), ranking: newRanking(in), options: options, deadline: math.Inf(1), milpSteps: loading + perCell*cells(in)}
	if p.options.Variant = ""; options.TimeLimit > 0 {
		p.deadline = float64(options.TimeLimit)
	}
	for !p.finished() {
		switch p.ask(ctx); {
		case ctx.Err() != nil:
			return model.Result{}, ctx.Err()
		case len(p.found) > 0 && p.prefersProgram():
			p.tryProgram(ctx)
		case !math.IsInf(p.milpSteps, 1):
			if err := p.tryMILP(ctx); err != nil {
				return model.Result{}, err
			}
		default:
			return p.conclude(ctx)
		}
	}
	return p.conclude(ctx)
}

// left is the time to the deadline, in nanoseconds.
func (p *portfolio) left() float64 { return p.deadline - float64(time.Since(p.started)) }

func (p *portfolio) finished() bool { return p.best.Status == model.Optimal || p.left() <= 0 }

// prefersProgram passes over a dynamic program that is far too slow for the time
// limit, while the MILP could still improve the plan.
func (p *portfolio) prefersProgram() bool {
	return math.IsInf(p.milpSteps, 1) || p.least() <= p.milpSteps && p.least() < max(3*p.left(), 1e8)
}

func (p *portfolio) tryProgram(ctx context.Context) {
	// Less than this much time is within the noise of a busy machine.
	const patience = 5e8
	c := p.take()
	budget := 1.25 * min(p.least(), p.milpSteps)
	if c.retried {
		budget = max(budget, 3*c.steps)
	}
	// A solver that is likely to finish goes first, and leaves a quarter of the
	// time for the approximations in case it does not.
	if p.failure != nil || 2*c.steps > p.left() {
		p.approximateUnderLimit(ctx)
	}
	slice := min(max(4*budget, patience), p.left())
	if !p.approximated {
		slice = min(slice, p.left()*3/4)
	}
	result, err := c.Solve(dp.WithBudget(ctx, budget), p.in, p.within(slice))
	overrun, foreseen := errors.AsType[*dp.BudgetError](err)
	switch {
	case err == nil:
		p.tell("%s had the least estimated work, %s%s", c.ID, estimate(c.steps), p.runnerUp())
		p.best, p.best.Solver = result, c.ID
	case foreseen:
		p.tell("%s was stopped as slower than estimated", c.ID)
		p.add(candidate{c.Solver, overrun.Steps, true})
	case errors.Is(err, context.DeadlineExceeded):
		p.tell("%s did not finish in its share of the time", c.ID)
		p.add(candidate{c.Solver, 2 * slice, true})
		p.approximateUnderLimit(ctx)
	default:
		p.tell("%s: %v", c.ID, err)
		p.failure = err
	}
}

func (p *portfolio) runnerUp() string {
	if len(p.found) == 0 {
		return ""
	}
	return fmt.Sprintf(", against %s for %s", estimate(p.least()), p.found[0].ID)
}

// estimate words steps as a time, to one digit.
func estimate(steps float64) string {
	unit := math.Pow10(int(math.Log10(max(steps, 1))))
	return "about " + time.Duration(math.Round(steps/unit)*unit).String()
}

// within gives the options for a solver that may take so many nanoseconds.
func (p *portfolio) within(nanoseconds float64) Options {
	options := p.options
	if options.TimeLimit = 0; nanoseconds < math.MaxInt64/2 {
		options.TimeLimit = time.Duration(max(1, nanoseconds))
	}
	return options
}

func (p *portfolio) tell(format string, args ...any) {
	p.story = append(p.story, fmt.Sprintf(format, args...))
}

func (p *portfolio) conclude(ctx context.Context) (model.Result, error) {
	if p.best.Plan == nil {
		p.approximateUnderLimit(ctx)
	}
	p.best.Reason, p.best.Seconds = strings.Join(p.story, "; "), time.Since(p.started).Seconds()
	switch {
	case p.best.Status == model.Optimal:
	case p.left() <= 0 || p.failure == nil:
		p.best.Reason = strings.Join(append(p.story, "the time limit was reached"), "; ")
		if p.best.Plan == nil {
			return p.best, context.DeadlineExceeded
		}
	case p.best.Plan == nil:
		return p.best, p.failure
	default:
		p.best.Message = "not proven optimal: " + strings.TrimPrefix(p.failure.Error(), "not proven optimal: ")
	}
	return p.best, nil
}
