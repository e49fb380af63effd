package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/lotbench/lotbench/milp/internal/engine"
	"github.com/lotbench/lotbench/milp/internal/formulation"
	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// search is one solve. It runs the engine once if all is well, and again with
// more care when the checker and the engine disagree.
type search struct {
	in      *model.Instance
	options Options
	name    string
	engine  engine.Engine

	model    *formulation.Model
	largest  float64 // the largest quantity in the program
	even     bool    // it is evenly large
	deadline time.Time
	untimed  time.Duration // engine start-up and the relaxation

	evidence
	nodes      int64
	relaxation *float64
}

func (s *search) run(ctx context.Context, build formulation.Builder) (model.Result, error) {
	start := time.Now()
	building := ctx
	if s.options.TimeLimit > 0 {
		s.deadline = start.Add(s.options.TimeLimit)
		var cancel context.CancelFunc
		building, cancel = context.WithDeadline(ctx, s.deadline)
		defer cancel()
	}
	var err error
	switch s.model, err = build(building, s.in); {
	case err == nil:
		s.largest = s.model.Program.Largest()
		s.even = s.model.Whole && evenlyLarge(s.model.Program, s.largest)
		s.relax(ctx)
		s.prove(ctx)
		s.secondLook(ctx)
	case errors.Is(err, formulation.ErrTooLarge):
		s.stopped, s.failure = model.Memory, err
	case building.Err() != nil:
		s.stopped = model.Timeout
	default:
		return model.Result{}, inputError{err}
	}
	s.interrupted = ctx.Err() != nil
	if s.interrupted && s.stopped == "" && !s.proven() {
		s.stopped = model.Timeout
	}
	result, err := s.verdict()
	if s.interrupted {
		err = ctx.Err()
	}
	result.Message = joinNotes(result.Message, noteOn(s.engine))
	result.Engine, result.EngineVersion = s.name, s.engine.Version()
	result.Nodes, result.Relaxation = &s.nodes, s.relaxation
	result.Seconds = (time.Since(start) - s.untimed).Seconds()
	return result, err
}

// ask runs the engine on a scaled program, and unscales its answer. After
// a failure the status is Error.
func (s *search) ask(ctx context.Context, p *program.Program, settings engine.Settings) engine.Outcome {
	settings.Deadline, settings.NodeLimit, settings.Brisk = s.deadline, s.options.NodeLimit, s.options.Brisk
	if s.spoiled() {
		return engine.Stopped(model.Error)
	}
	if ctx.Err() != nil || settings.Expired() {
		return engine.Stopped(model.Timeout)
	}
	var units []float64
	if (s.even || s.largest > largestTrusted) && p.HasIntegers() {
		size := unevenSize
		if s.even {
			size = evenSize
		}
		p, units = shrinkQuantities(p, s.largest, size)
		settings.Start = shrinkValues(settings.Start, units)
	}
	scaled := scaleObjective(p)
	if settings.Tolerance == 0 {
		settings.Tolerance = s.tolerance()
	}
	outcome, err := s.engine.Solve(ctx, scaled.Program, settings)
	if err != nil {
		s.failure = fmt.Errorf("the engine %s failed: %w", s.name, err)
		return engine.Stopped(model.Error)
	}
	s.untimed += outcome.Startup
	s.nodes += outcome.Nodes
	for j := range min(len(units), len(outcome.Values)) {
		outcome.Values[j] *= units[j]
	}
	outcome.Bound = scaled.bound(outcome.Bound)
	return outcome
}

func (s *search) relax(ctx context.Context) {
	if !s.options.Relaxation {
		return
	}
	start := time.Now()
	outcome := s.ask(ctx, relaxed(s.model.Program), engine.Settings{NoPresolve: s.options.NoPresolve})
	if outcome.Status == model.Optimal {
		s.relaxation = new(max(outcome.Bound, 0))
	}
	s.untimed = time.Since(start)
}

// prove runs the engine until a checked plan meets a bound, a limit is reached,
// or no more careful setting is left. Each pass after the first switches
// presolve off or tightens the tolerance, so there are at most three.
func (s *search) prove(ctx context.Context) {
	p := s.model.Program
	settings := engine.Settings{NoPresolve: s.options.NoPresolve || s.shaky()}
	if s.plan != nil && s.model.Encode != nil && p.HasIntegers() {
		settings.Start = s.model.Encode(s.plan)
	}
	for {
		outcome := s.ask(ctx, p, settings)
		rounded := s.consider(outcome.Values)
		if s.believes(settings) {
			s.claim(outcome)
		}
		switch outcome.Status {
		case model.Timeout, model.Memory:
			s.stopped = outcome.Status
			if !rounded {
				s.overtime()
				s.polish(ctx, p, outcome.Values)
			}
			return
		case model.Error:
			if s.spoiled() {
				return
			}
		case model.Optimal:
			if !s.proven() {
				s.polish(ctx, p, outcome.Values)
			}
		}
		if s.plan == nil && s.confirmInfeasible(ctx, outcome.Status == model.Infeasible && settings.NoPresolve && s.believes(settings)) {
			s.stopped = model.Infeasible
			return
		}
		faulty := outcome.Status != model.Optimal || s.beats(outcome.Bound)
		switch strict := settings.Tolerance == strictTolerance; {
		case s.proven() || s.plan != nil && !s.trusted():
			return
		case !settings.NoPresolve && (faulty || strict):
			settings.NoPresolve = true
		case !strict:
			settings.Tolerance = strictTolerance
		default:
			return
		}
		settings.Start = nil
		if s.plan != nil {
			p = withoutDear(p, s.cost, s.model.Whole)
		}
	}
}

// confirmInfeasible believes no presolve. An instance is infeasible if its
// relaxation is, or if a search without presolve was exhausted and the
// relaxation's solution does not round to a plan.
func (s *search) confirmInfeasible(ctx context.Context, exhausted bool) bool {
	outcome := s.ask(ctx, relaxed(s.model.Program), engine.Settings{NoPresolve: true})
	if outcome.Values != nil {
		_ = s.offer(s.model.Decode(outcome.Values)) // a relaxation need not round to a plan
	}
	return outcome.Status == model.Infeasible || exhausted && s.plan == nil
}

// consider rounds an engine's solution, or nil, to a plan, and keeps that if it is
// the best. It reports whether the checker accepted one.
func (s *search) consider(values []float64) bool {
	if values == nil {
		return false
	}
	err := s.offer(s.model.Decode(values))
	if err != nil {
		s.failure = fmt.Errorf("the solution of the engine %s does not round to a feasible plan: %w", s.name, err)
	}
	return err == nil
}

// polish keeps the integers of a solution, or nil, and solves for the rest.
func (s *search) polish(ctx context.Context, p *program.Program, values []float64) {
	if values != nil {
		s.consider(s.ask(ctx, withIntegersFixed(p, values), engine.Settings{}).Values)
	}
}

// overtime allows for one linear program after the time limit, so that the
// engine's last solution is not lost to rounding.
func (s *search) overtime() {
	if !s.deadline.IsZero() {
		s.deadline = s.deadline.Add(engine.Grace)
	}
}

// claim records what a run says of the optimum. To call a program infeasible is
// to claim an infinite bound.
func (s *search) claim(outcome engine.Outcome) {
	switch {
	case outcome.Status == model.Infeasible:
		s.claims = append(s.claims, math.Inf(1))
	case !math.IsInf(outcome.Bound, 0) && !math.IsNaN(outcome.Bound):
		s.claims = append(s.claims, outcome.Bound)
	}
}
