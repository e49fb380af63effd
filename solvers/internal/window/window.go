// Package window solves any single instance exactly, by a recursion over stock
// that keeps only the stocks that can matter. docs/fast-solvers.md proves each
// rule, under the names used here.
//
// The state is the position X, the units ordered so far; the stock at the end of
// period t is X - zero(t). With V(t, X) the least cost after period t,
//
//	V(t-1, X) = min over orders x of  order(t, x) + stock(t, X+x) + V(t, X+x),
//
// taken one mode at a time, and once for a facility that is on and one that is
// off. V(t, ·) is held either as an array (dense.go) or as linear pieces
// (pieces.go); this file is the recursion for both.
package window

import (
	"context"
	"math"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// algebra is a way to hold a function F of the position, infinite outside a
// window. What a method returns lives until the next call of release.
type algebra[F any] interface {
	// point is 0 at one position.
	point(x int64) F
	// keep adds the cost of stock to f, which starts at edge, and extends it
	// down to from: at price for each unit below edge, or as infinite.
	keep(f F, costs []line, from, edge int64, price float64) F
	// order is the least of f(X) and offer(x) + f(X+x), for X ≥ from.
	order(f F, offers []offer, from int64) F
	// lesser is the least of f + charge and g.
	lesser(f F, charge float64, g F) F
	// prune drops positions above most, and some or all that a rule dominates
	// by another of at least least.
	prune(f F, rules []rule, least, most int64) F
	// at is f(x).
	at(f F, x int64) float64
	// bestOrder is the x that attains order(f, offers) at a position.
	bestOrder(f F, offers []offer, position int64) int64
	// save copies f to memory that outlives release.
	save(f F) F
	release()
}

// value is V(t, ·) for a facility that was off, and on, in period t. Without
// start-up costs the facility is always on.
type value[F any] struct{ off, on F }

// checkpoint is V(period, ·), from which a block of stages can be made again.
type checkpoint[F any] struct {
	period int
	value  value[F]
}

type search[F any] struct {
	*problem
	algebra[F]
	*meter
	depth int64 // the backlog below which supply is relaxed
	// stages holds the block in memory, latest period first. Each period has
	// the cost with the facility off, then the cost with the last 0, 1, … M
	// modes still to decide.
	stages      []F
	checkpoints []checkpoint[F]
	offers      []offer
	lines       []line
}

func solve[F any](ctx context.Context, in *model.Instance, newAlgebra func(*meter) algebra[F]) (model.Result, error) {
	p := newProblem(in)
	return deepen(ctx, p, p.firstDepth(), newAlgebra)
}

// deepen widens the backlog window until the relaxation's optimum stays in it.
func deepen[F any](ctx context.Context, p *problem, depth int64, newAlgebra func(*meter) algebra[F]) (result model.Result, err error) {
	defer stopped(&err)
	for m := newMeter(ctx); ; depth *= 3 {
		m.saved, m.block, m.scratch, m.passStart = 0, 0, 0, m.steps
		s := &search[F]{problem: p, algebra: newAlgebra(m), meter: m, depth: depth}
		cost := s.backward()
		if plan := s.forward(); plan != nil {
			return dp.Optimal(plan, cost), nil
		}
	}
}

// low is the least position that the window holds at the end of period t.
func (s *search[F]) low(t int) int64 {
	if t < 0 {
		return 0
	}
	at := &s.periods[t]
	return max(at.floor, min(at.ceiling, at.zero)-s.depth)
}

// backward returns the optimum, and leaves the stages of the first block.
func (s *search[F]) backward() float64 {
	last := s.Periods() - 1
	end := s.save(s.point(s.periods[last].ceiling))
	v := value[F]{end, end}
	s.checkpoints = append(s.checkpoints, checkpoint[F]{last, v})
	for t := last; t >= 0; t-- {
		if s.blockIsFull() {
			if v.on = s.save(v.on); s.HasMachines() {
				v.off = s.save(v.off)
			}
			s.checkpoints = append(s.checkpoints, checkpoint[F]{t, v})
			s.startBlock()
		}
		v = s.step(t, v)
		s.project(float64(last+1-t)/float64(last+1), len(s.checkpoints) > 1)
	}
	if s.HasMachines() {
		return s.at(v.off, 0)
	}
	return s.at(v.on, 0)
}

func (s *search[F]) startBlock() {
	s.release()
	s.stages = s.stages[:0]
}

// step turns V(t, ·) into V(t-1, ·), and appends the period's stages.
func (s *search[F]) step(t int, v value[F]) value[F] {
	at, from, edge := &s.periods[t], s.low(t-1), s.low(t)
	price := math.Inf(1)
	if edge > at.floor {
		price = at.latePrice
	}
	s.lines = stockLines(s.lines[:0], s.Instance, t, at.zero)
	var idle F
	if s.HasMachines() {
		idle = s.keep(v.off, s.lines, from, edge, price)
	}
	f := s.keep(v.on, s.lines, from, edge, price)
	s.stages = append(s.stages, idle, f)
	for m := len(s.Modes) - 1; m >= 0; m-- {
		s.offers = listOffers(s.offers[:0], &s.Modes[m], t, at.ceiling-from)
		if len(s.offers) > 0 {
			f = s.order(f, s.offers, from)
		}
		s.stages = append(s.stages, f)
	}
	if s.HasMachines() {
		running := s.Reservation.At(t)
		return value[F]{
			off: s.narrow(t-1, s.lesser(f, running+s.Startup.At(t), idle)),
			on:  s.narrow(t-1, s.lesser(f, running, idle)),
		}
	}
	return value[F]{on: s.narrow(t-1, f)}
}

func (s *search[F]) narrow(t int, f F) F {
	if t < 0 {
		return f
	}
	at := &s.periods[t]
	rules := at.savings[:at.distinct]
	if t%4 != 0 {
		// The rules with slack cut far out or not at all, so now and then is enough.
		rules = rules[:min(1, len(rules))]
	}
	return s.prune(f, rules, max(at.zero, at.floor), at.ceiling)
}

// forward reads the plan from the stages, making each later block again from
// its checkpoint. It returns nil if the plan draws on the relaxed supply.
func (s *search[F]) forward() *model.Plan {
	plan := dp.NewPlan(s.Instance)
	width := len(s.Modes) + 2
	var position int64
	first := 0
	for i := len(s.checkpoints) - 1; i >= 0; i-- {
		end := s.checkpoints[i]
		if first > 0 {
			s.startBlock()
			for t, v := end.period, end.value; t >= first; t-- {
				v, s.periodStart = s.step(t, v), s.steps
			}
		}
		for t := first; t <= end.period; t++ {
			if position = s.decide(plan, t, position, s.stages[(end.period-t)*width:][:width]); position < s.low(t) {
				return nil
			}
		}
		first = end.period + 1
	}
	return plan
}

// decide writes period t of the plan and returns the position after it.
func (s *search[F]) decide(plan *model.Plan, t int, position int64, stages []F) int64 {
	modes := len(s.Modes)
	if s.HasMachines() {
		charge := s.Reservation.At(t)
		if t == 0 || plan.Machines[t-1] == 0 {
			charge += s.Startup.At(t)
		}
		if s.at(stages[0], position) <= s.at(stages[modes+1], position)+charge {
			return position
		}
		plan.Machines[t] = 1
	}
	for m := range modes {
		after, before := stages[modes-m], stages[modes-m+1]
		if s.at(after, position) <= s.at(before, position) {
			continue
		}
		s.offers = listOffers(s.offers[:0], &s.Modes[m], t, s.periods[t].ceiling-position)
		order := s.bestOrder(after, s.offers, position)
		plan.Orders[m][t] = float64(order)
		position += order
	}
	return position
}
