package formulation

import (
	"context"
	"math"

	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// singleModel holds the columns of the aggregated formulation by period.
type singleModel struct {
	in             *model.Instance
	p              *program.Program
	orders         [][]*amount // by mode, then period
	stock, backlog []*amount   // backlog is empty unless it is allowed
	on, started    []int       // empty unless there is a facility
}

// singleAggregated is the textbook formulation, with one balance for each period:
//
//	stock(t-1) - backlog(t-1) + Σ order(m,t) - stock(t) + backlog(t) = demand(t)
//
// Orders are continuous: with the integers fixed, a network flow is left.
func singleAggregated(ctx context.Context, in *model.Instance) (*Model, error) {
	s, err := buildSingle(ctx, in)
	if err != nil {
		return nil, err
	}
	return &Model{Program: s.p, Decode: s.decode, Encode: s.encode, Whole: true}, nil
}

func buildSingle(ctx context.Context, in *model.Instance) (*singleModel, error) {
	s := &singleModel{in: in, p: &program.Program{}, orders: make([][]*amount, len(in.Modes))}
	low, high := stockRange(in)
	for t, demand := range in.Demand {
		if err := proceed(ctx, s.p); err != nil {
			return nil, err
		}
		var balance []program.Term
		for m := range in.Modes {
			order := newOrder(s.p, program.Name("order", m, t), &in.Modes[m], t, high[t+1]+demand-low[t])
			s.orders[m] = append(s.orders[m], order)
			balance = append(balance, program.Plus(order.column))
		}
		if in.HasMachines() {
			s.addFacility(t)
		}
		s.stock = append(s.stock, s.newPosition("stock", t, high[t+1], in.Holding, in.HoldingFixed, in.HoldingCurve))
		balance = append(balance, program.Minus(s.stock[t].column))
		if t > 0 {
			balance = append(balance, program.Plus(s.stock[t-1].column))
		} else {
			demand -= in.InitialStock
		}
		if in.AllowsBacklog() {
			s.backlog = append(s.backlog, s.newPosition("backlog", t, -low[t+1], in.Backlog, in.BacklogFixed, in.BacklogCurve))
			balance = append(balance, program.Plus(s.backlog[t].column))
			if t > 0 {
				balance = append(balance, program.Minus(s.backlog[t-1].column))
			}
		}
		s.p.Constrain(program.Name("balance", t), program.Equal, float64(demand), balance...)
	}
	return s, nil
}

// stockRange bounds the net stock after t periods, for t from 0 to T. No cost
// falls as a quantity grows, so some optimal plan orders nothing that is left
// at the end. On an infeasible instance the bounds may cross.
func stockRange(in *model.Instance) (low, high []int64) {
	periods := in.Periods()
	low, high = make([]int64, periods+1), make([]int64, periods+1)
	low[0], high[0] = in.InitialStock, in.InitialStock
	for t, demand := range in.Demand {
		low[t+1] = low[t] - demand
		switch {
		case !in.AllowsBacklog() || t == periods-1:
			low[t+1] = max(low[t+1], 0)
		case len(in.MaxBacklog) > 0:
			low[t+1] = max(low[t+1], -in.MaxBacklog.At(t))
		}
	}
	high[periods] = max(in.InitialStock-totalDemand(in), 0)
	for t := periods; t > 0; t-- {
		if t < periods {
			high[t] = high[t+1] + in.Demand[t]
		}
		if len(in.MaxStock) > 0 {
			high[t] = min(high[t], in.MaxStock.At(t-1))
		}
	}
	return low, high
}

func totalDemand(in *model.Instance) int64 {
	var total int64
	for _, demand := range in.Demand {
		total += demand
	}
	return total
}

// newPosition adds the stock or the backlog at the end of period t.
func (s *singleModel) newPosition(word string, t int, limit int64, rate, fixed model.Series[float64], curve model.Curve) *amount {
	a := newAmount(s.p, program.Name(word, t), rate.At(t), max(limit, 0))
	a.chargeFixed(fixed.At(t))
	a.chargeCurve(curve)
	return a
}

// addFacility adds started(t) ≥ on(t) - on(t-1), and makes orders need on(t).
func (s *singleModel) addFacility(t int) {
	s.on = append(s.on, s.p.Integer(program.Name("on", t), s.in.Reservation.At(t), 1))
	s.started = append(s.started, s.p.Continuous(program.Name("started", t), s.in.Startup.At(t), 1))
	terms := []program.Term{program.Plus(s.started[t]), program.Minus(s.on[t])}
	if t > 0 {
		terms = append(terms, program.Plus(s.on[t-1]))
	}
	s.p.Constrain(program.Name("switch", t), program.AtLeast, 0, terms...)
	for m := range s.orders {
		s.orders[m][t].needs(program.Name("facility", m, t), s.on[t])
	}
}

// decode switches the facility on for any order that leaked past it.
func (s *singleModel) decode(values []float64) *model.Plan {
	plan := &model.Plan{Orders: make([][]float64, len(s.orders))}
	var whole rounder
	for t := range s.in.Demand {
		var ordered float64
		for m := range s.orders {
			order := s.orders[m][t]
			quantity := whole.next(min(values[order.column], float64(order.limit)))
			plan.Orders[m] = append(plan.Orders[m], quantity)
			ordered += quantity
		}
		if s.on != nil {
			plan.Machines = append(plan.Machines, int64(min(math.Round(values[s.on[t]])+ordered, 1)))
		}
	}
	return plan
}

// encode leaves out the units that the plan would have left at the end.
func (s *singleModel) encode(plan *model.Plan) []float64 {
	values := make([]float64, len(s.p.Columns))
	stock, needed := s.in.InitialStock, max(totalDemand(s.in)-s.in.InitialStock, 0)
	var whole rounder
	var wasOn int64
	for t, demand := range s.in.Demand {
		for m := range s.orders {
			quantity := min(int64(whole.next(plan.Orders[m][t])), needed)
			s.orders[m][t].encode(values, quantity)
			stock, needed = stock+quantity, needed-quantity
		}
		stock -= demand
		s.stock[t].encode(values, max(stock, 0))
		if s.backlog != nil {
			s.backlog[t].encode(values, max(-stock, 0))
		}
		if s.on != nil {
			on := plan.Machines[t]
			values[s.on[t]], values[s.started[t]] = float64(on), float64(max(on-wasOn, 0))
			wasOn = on
		}
	}
	return values
}
