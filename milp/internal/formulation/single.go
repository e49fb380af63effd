package formulation

import (
	"context"
	"math"

	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// singleModel holds the columns of one stock point by period.
type singleModel struct {
	in             *model.Instance
	p              *program.Program
	low, high      []int64     // see stockRange
	orders         [][]*amount // by mode, then period
	stock, backlog []*amount   // empty without balances, and backlog unless it is allowed
	on, started    []int       // empty unless there is a facility
	constant       int         // a column fixed at 1, or noColumn
}

// singleAggregated is the textbook formulation, with one balance for each period:
//
//	stock(t-1) - backlog(t-1) + Σ order(m,t) - stock(t) + backlog(t) = demand(t)
//
// Orders are continuous: with the integers fixed, a network flow is left.
func singleAggregated(ctx context.Context, in *model.Instance) (*Model, error) {
	if err := fits(orderColumns(in.Modes, in.Periods()) + float64(in.Periods())); err != nil {
		return nil, err
	}
	s := newSingle(in)
	for t := range in.Demand {
		if err := s.addOrders(ctx, t, func(name string, ceiling float64) flow { return newFlow(s.p, name, 0, ceiling) }); err != nil {
			return nil, err
		}
		s.addBalance(t, in.Holding.At(t), in.Backlog.At(t))
	}
	return s.model(), nil
}

func newSingle(in *model.Instance) *singleModel {
	s := &singleModel{in: in, p: &program.Program{}, orders: make([][]*amount, len(in.Modes)), constant: noColumn}
	s.low, s.high = stockRange(in)
	return s
}

func (s *singleModel) model() *Model {
	return &Model{Program: s.p, Decode: s.decode, Encode: s.encode, Whole: true}
}

// addOrders adds the orders of period t, each on a flow that add makes.
func (s *singleModel) addOrders(ctx context.Context, t int, add func(name string, ceiling float64) flow) error {
	useful := max(s.high[t+1]+s.in.Demand[t]-s.low[t], 0)
	for m := range s.in.Modes {
		if err := proceed(ctx, s.p); err != nil {
			return err
		}
		mode := &s.in.Modes[m]
		s.orders[m] = append(s.orders[m], newOrder(add(program.Name("order", m, t), float64(mode.Limit(t, useful))), mode, t))
	}
	if s.in.HasMachines() {
		s.addFacility(t)
	}
	return nil
}

// addBalance adds the stock and the backlog of period t, at these rates a unit.
func (s *singleModel) addBalance(t int, holding, backlog float64) {
	in, demand := s.in, s.in.Demand[t]
	var balance []program.Term
	for m := range s.orders {
		balance = append(balance, s.orders[m][t].terms(1)...)
	}
	s.stock = append(s.stock, s.newPosition("stock", t, s.high[t+1], holding, in.HoldingFixed, in.HoldingCurve))
	balance = append(balance, s.stock[t].terms(-1)...)
	if t > 0 {
		balance = append(balance, s.stock[t-1].terms(1)...)
	} else {
		demand -= in.InitialStock
	}
	if in.AllowsBacklog() {
		s.backlog = append(s.backlog, s.newPosition("backlog", t, -s.low[t+1], backlog, in.BacklogFixed, in.BacklogCurve))
		balance = append(balance, s.backlog[t].terms(1)...)
		if t > 0 {
			balance = append(balance, s.backlog[t-1].terms(-1)...)
		}
	}
	s.p.Constrain(program.Name("balance", t), program.Equal, float64(demand), balance...)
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
func (s *singleModel) newPosition(word string, t int, limit int64, rate float64, fixed model.Series[float64], curve model.Curve) *amount {
	a := newAmount(s.p, program.Name(word, t), rate, max(limit, 0))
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
		s.orders[m][t].require(program.Name("facility", m, t), s.on[t])
	}
}

// decode switches the facility on for any order that leaked past it.
func (s *singleModel) decode(values []float64) *model.Plan {
	plan := &model.Plan{Orders: make([][]float64, len(s.orders))}
	var whole rounder
	for t := range s.in.Demand {
		var ordered float64
		for m := range s.orders {
			quantity := whole.next(s.orders[m][t].value(values))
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
	var ordered, wasOn int64
	if s.constant != noColumn {
		values[s.constant] = 1
	}
	for t, demand := range s.in.Demand {
		for m := range s.orders {
			quantity := min(int64(whole.next(plan.Orders[m][t])), needed-ordered)
			s.orders[m][t].encode(values, ordered, quantity)
			stock, ordered = stock+quantity, ordered+quantity
		}
		stock -= demand
		if s.stock != nil {
			s.stock[t].encode(values, 0, max(stock, 0))
		}
		if s.backlog != nil {
			s.backlog[t].encode(values, 0, max(-stock, 0))
		}
		if s.on != nil {
			on := plan.Machines[t]
			values[s.on[t]], values[s.started[t]] = float64(on), float64(max(on-wasOn, 0))
			wasOn = on
		}
	}
	return values
}
