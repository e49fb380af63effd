package formulation

import (
	"context"
	"slices"

	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// singleExtended is formulation (Q) of Akbalik and Rapine 2018, section 5.1.
// order(m,t,u) serves the demand of period u, and pays for its holding:
//
//	Σ order(m,t,u) over m and t = demand(u)                 (C1)
//	order(m,t,u) ≤ demand(u)·used(m,t)                      (C2)
//	Σ order(m,t,u) over u ≤ size(m,t)·batches(m,t)          (C3)
//
// As in the aggregated formulation, a size counts for no more than the demand to
// come. Beyond the paper, u < t is backlog, capacities and curves apply to the
// sum over u, and the aggregated balances return where a stock or a backlog has
// a limit or a cost that is not linear. Serving demand first in, first out makes
// both accounts of the stock agree.
func singleExtended(ctx context.Context, in *model.Instance) (*Model, error) {
	s, err := buildExtended(ctx, in)
	if err != nil {
		return nil, err
	}
	return s.model(), nil
}

// singlePrinted is (Q) with every batch at its full size in (C3), as printed.
// Its relaxation is the paper's, and may be below the aggregated one.
func singlePrinted(ctx context.Context, in *model.Instance) (*Model, error) {
	s, err := buildExtended(ctx, in)
	if err != nil {
		return nil, err
	}
	for m, orders := range s.orders {
		for t, order := range orders {
			if order.perBatch != nil {
				order.perBatch.Coefficient = -float64(in.Modes[m].BatchSize.At(t))
			}
		}
	}
	return s.model(), nil
}

func buildExtended(ctx context.Context, in *model.Instance) (*singleModel, error) {
	columns := pairs(in)
	if in.AllowsBacklog() {
		columns *= 2
	}
	if err := fits(columns*float64(len(in.Modes)) + orderColumns(in.Modes, in.Periods())); err != nil {
		return nil, err
	}
	s, needs := newSingle(in), newNeeds(in, 1)
	balanced := slices.Max([]int{len(in.HoldingFixed), len(in.HoldingCurve), len(in.MaxStock), len(in.BacklogFixed), len(in.BacklogCurve), len(in.MaxBacklog)}) > 0
	serving := make([][]program.Term, in.Periods())
	for t := range in.Demand {
		first, rates := t, carrying(in, t, 1)
		if in.AllowsBacklog() {
			first = 0
		}
		err := s.addOrders(ctx, t, func(name string, ceiling float64) flow {
			order := needs.split(s.p, name, t, first, rates, ceiling)
			order.post(serving, 1)
			return order
		})
		if err != nil {
			return nil, err
		}
		if balanced {
			s.addBalance(t, 0, 0)
		}
	}
	needs.meet(s.p, serving)
	s.chargeInitialStock()
	return s, nil
}

// chargeInitialStock adds its holding, a constant, as a column fixed at 1.
func (s *singleModel) chargeInitialStock() {
	var cost float64
	left := s.in.InitialStock
	for t, demand := range s.in.Demand {
		left = max(left-demand, 0)
		cost += s.in.Holding.At(t) * float64(left)
	}
	if cost > 0 {
		s.constant = s.p.Continuous("initial_stock_held", cost, 1)
		s.p.Columns[s.constant].Lower = 1
	}
}
