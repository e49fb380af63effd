package chain

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// session is an attempt at a user's instance, which it counts in its largest common unit.
type session struct {
	*attempt
	in   *model.Instance
	unit int64
}

func open(ctx context.Context, in *model.Instance) *session {
	coarse, unit := reshape.Coarsen(in)
	p := newProblem(coarse)
	p.tighten() // the instance is feasible
	s := &session{attempt: newAttempt(p, newMeter(ctx)), in: in, unit: unit}
	s.changed = func() { dp.Progress(ctx, s.result()) }
	s.adopt(dp.Incumbent(ctx))
	return s
}

// adopt offers a feasible plan, if it is in whole units. It cuts off any stock at the end.
func (s *session) adopt(plan *model.Plan) {
	if plan == nil {
		return
	}
	start := newTable[int64](s.periods, s.levels)
	for i, orders := range plan.Orders {
		for t, order := range orders {
			if int64(order)%s.unit != 0 {
				return
			}
			start[t+1][i] = min(start[t][i]+int64(order)/s.unit, s.total())
		}
	}
	s.offer(start)
}

func (s *session) result() model.Result {
	plan := s.orders(s.in, s.best, s.unit)
	if s.proven() {
		return dp.Optimal(plan, s.cost)
	}
	result := dp.Bounded(plan, s.bound)
	result.Cost = new(s.cost)
	return result
}

// orders spells positions, counted in a unit, as a plan for an instance.
func (p *problem) orders(in *model.Instance, plan positions, unit int64) *model.Plan {
	spelled := dp.NewPlan(in)
	for i, orders := range spelled.Orders {
		for t := range p.periods {
			orders[t] = float64((plan[t+1][i] - plan[t][i]) * unit)
		}
	}
	return spelled
}

// Window returns an optimal plan for any serial instance or, beside an error,
// the best plan and bound so far.
func Window(ctx context.Context, in *model.Instance) (model.Result, error) {
	s := open(ctx, in)
	defer s.count()
	err := guard(func() {
		for !s.proven() {
			before := s.gap()
			s.round()
			s.project(before)
		}
	})
	return s.result(), err
}

// project halts an attempt that cannot end within its budget or its memory. It
// takes the gap before the last round.
func (s *session) project(before float64) {
	const patientWidth = firstWidth * growth * growth // the first gaps say little
	if s.proven() {
		return
	}
	if next := stepTime * growth * float64(s.steps); next > dp.Budget(s.ctx) {
		panic(halt{&dp.BudgetError{Steps: growth * next}})
	}
	// A stage at which any order is allowed turns one state into as many as its
	// window has corners, so huge quantities need the gap to vanish as the grid is refined.
	if s.width > patientWidth && 2*s.gap() > before {
		s.fit(s.bytesFor(float64(s.widestChoice())))
	}
}

// widestChoice is the most orders that the rules allow from one state.
func (a *attempt) widestChoice() int64 {
	var widest int64
	for t := 1; t <= a.periods; t++ {
		for i, r := range a.search.rules[t] {
			window, corners := a.windows[t-1][i], &a.search.corners
			window.high = min(window.high, window.low+min(a.stages[t][i].limit, a.stages[t-1][i].room))
			if r == anyOrder {
				widest = max(widest, corners.before(window.high+1)-corners.before(window.low))
			}
		}
	}
	return widest
}

// stepTime is a step of this package in those of dp.Work, from a CPU profile.
const stepTime = 3

// WindowWork is a fit to the steps on the serial families. The true work depends
// on the gap of the relaxation, so Window also projects it as it goes.
func WindowWork(in *model.Instance) dp.Work {
	const (
		firstRound     = 60.0 // steps for each cell
		proof          = 4000 // steps for each node, on one level
		perLevel       = 1.8  // the factor on that for each further level
		withBatches    = 3.0
		withAnyOrder   = 4.0
		cellsOfNothing = 10 // what a node costs beside its cells
	)
	p := newProblem(in)
	perNode := proof * math.Pow(perLevel, float64(p.levels-1))
	if slices.ContainsFunc(p.orderRules(), func(row []rule) bool { return slices.Contains(row, anyOrder) }) {
		perNode *= withAnyOrder
	}
	if slices.ContainsFunc(p.stages[p.periods], func(s stage) bool { return s.size > 0 }) {
		perNode *= withBatches
	}
	// Few positions are soon searched, however many levels share them.
	perNode = min(perNode, firstRound*(cellsOfNothing+math.Pow(float64(p.total()), min(float64(p.levels), 4)/2)))
	return dp.Work{Steps: stepTime * perNode * float64(p.periods*p.levels), Bytes: p.bytesFor(firstWidth)}
}

// PairsWork gives only the memory of Pairs, which takes the time that it gets.
func PairsWork(in *model.Instance) dp.Work {
	return dp.Work{Steps: stepTime * untimedSteps(in), Bytes: 2 * nodeBytes * float64(dp.Orders(in))}
}

// When Pairs ends by itself. A proof on ten levels and 52 periods takes about half
// of the steps that it gets without a deadline, and each round on the way closes
// over a fifth of the gap. Small instances pass to the MILP sooner.
const (
	untimedStepsByOrder = 2e6
	mostUntimedSteps    = 4e9
	patientShare        = 0.25 // after this share of those steps,
	leastProgress       = 0.05 // each round must close this share of the gap
)

func untimedSteps(in *model.Instance) float64 {
	return min(untimedStepsByOrder*float64(dp.Orders(in)), mostUntimedSteps)
}

// Pairs returns the best plan and bound that it has when ctx ends, when memory
// runs out, when it stalls or, if ctx has no deadline, after a fixed number of
// steps. It alternates the rounds of Window with work on pairs of adjacent levels.
func Pairs(ctx context.Context, in *model.Instance) (model.Result, error) {
	s := open(ctx, in)
	defer s.count()
	s.tell()
	_, timed := ctx.Deadline()
	err := guard(func() {
		pairs := pairing{attempt: s.attempt}
		for !s.proven() && (timed || float64(s.steps) < untimedSteps(in)) {
			before := s.gap()
			s.round()
			pairs.improve()
			if float64(s.steps) > patientShare*untimedSteps(in) && s.gap() > (1-leastProgress)*before {
				return
			}
		}
	})
	result := s.result()
	if refusal, ok := errors.AsType[*dp.MemoryError](err); ok {
		result.Message = "not proven optimal: a wider search " + refusal.Error()
	}
	return result, nil
}

// Latest returns the plan that orders every unit as late as the limits allow. Its
// bound is that of linear costs.
func Latest(_ context.Context, in *model.Instance) (model.Result, error) {
	p := newProblem(in)
	p.tighten() // the instance is feasible
	return dp.Bounded(p.orders(in, p.latest(), 1), p.linearBound()), nil
}

// linearBound spreads the fixed charges of each order over the most units that it
// can have, and sends each unit along its cheapest path.
func (p *problem) linearBound() float64 {
	var bound float64
	costs := slices.Repeat([]float64{infinity}, p.levels)
	for t := 1; t <= p.periods; t++ {
		var offered float64
		for i := range costs {
			s := &p.stages[t][i]
			if most := min(s.limit, p.windows[t][i].high-p.windows[t-1][i].low); most > 0 {
				rate, _ := s.coarsen(coarsest)
				costs[i] = min(costs[i], offered+rate+s.setup/float64(most))
			}
			offered = costs[i]
			costs[i] += s.holding
		}
		if demand := p.demanded[t] - p.demanded[t-1]; demand > 0 {
			bound += offered * float64(demand)
		}
	}
	return bound
}
