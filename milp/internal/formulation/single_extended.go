package formulation

import (
	"context"
	"slices"

	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

var (
	singleExtended = singleForm{extendedColumns, (*singleModel).writeExtended}
	singlePrinted  = singleForm{extendedColumns, (*singleModel).writePrinted}
)

func extendedColumns(in *model.Instance) float64 {
	columns := pairs(in)
	if in.AllowsBacklog() {
		columns *= 2
	}
	return columns*float64(len(in.Modes)) + orderColumns(in.Modes, in.Periods())
}

// writeExtended is formulation (Q) of Akbalik and Rapine 2018, section 5.1.
// order(m,t,u) serves the demand of period u, and pays for its holding:
//
//	Σ order(m,t,u) over m and t = demand(u)                 (C1)
//	order(m,t,u) ≤ demand(u)·used(m,t)                      (C2)
//	Σ order(m,t,u) over u ≤ size(m,t)·batches(m,t)          (C3)
//
// As in the aggregated formulation, a size counts for no more than the demand to
// come. Beyond the paper, u before the arrival is backlog, a spare column holds
// what is left at the end, capacities, curves and rules apply to the sum over u,
// and the aggregated balances return where a stock or a backlog has a limit or a
// cost that is not linear. Serving demand first in, first out makes both accounts
// of the stock agree.
func (s *singleModel) writeExtended(ctx context.Context) error {
	in, periods := s.in, s.in.Periods()
	// A receipt can make up for a backlog, so with both it is a supply like an order.
	splitReceipts := in.AllowsBacklog() && len(in.Receipts) > 0
	needs := newNeeds(in, 1, !splitReceipts)
	spare := max(s.high[periods]-needs.kept[periods-1], 0)
	serving := make([][]program.Term, periods+1)
	supply := func(name string, arrives int, ceiling float64, mostSpare int64) flow {
		first, rates := arrives, carrying(in, arrives, 1)
		if in.AllowsBacklog() {
			first = 0
		}
		f := needs.split(s.p, name, arrives, first, rates, ceiling)
		f.addSpare(rates[periods], float64(mostSpare))
		f.post(serving, 1)
		return f
	}
	for t := range periods {
		err := s.addOrders(ctx, t, func(name string, mode *model.Source, ceiling float64) flow {
			arrives, _ := s.arrival(mode, t) // an order that would be too late has a ceiling of 0
			if splitReceipts {
				return supply(name, arrives, ceiling, spare)
			}
			return supply(name, arrives, ceiling, min(spare, overshoot(mode, t)))
		})
		if err != nil {
			return err
		}
		if splitReceipts {
			receipt := supply(s.name("receipt", t), t, float64(in.Receipts.At(t)), spare)
			s.p.Constrain(receipt.name+"_all", program.Equal, receipt.ceiling, receipt.terms(1)...)
			s.receipts = append(s.receipts, receipt)
		}
		if needsBalances(in) {
			s.addBalance(t, 0, 0)
		}
	}
	needs.meet(s.p, program.Name("demand", s.item...), serving)
	if left := serving[periods]; len(left) > 0 {
		s.p.Constrain(program.Name("spare", s.item...), program.AtMost, float64(spare), left...)
	}
	s.chargeKept(needs.kept)
	return nil
}

// writePrinted is (Q) with every batch at its full size in (C3), as printed.
// Its relaxation is the paper's, and may be below the aggregated one.
func (s *singleModel) writePrinted(ctx context.Context) error {
	if err := s.writeExtended(ctx); err != nil {
		return err
	}
	for m, orders := range s.orders {
		for t, order := range orders {
			if order.perBatch != nil {
				order.perBatch.Coefficient = -float64(s.in.Modes[m].BatchSize.At(t))
			}
		}
	}
	return nil
}

// needsBalances reports whether a stock or a backlog has a limit or a cost that is not linear.
func needsBalances(in *model.Instance) bool {
	return slices.Max([]int{
		len(in.HoldingFixed), len(in.HoldingCurve), len(in.HoldingCurveByPeriod), len(in.MaxStock),
		len(in.BacklogFixed), len(in.BacklogCurve), len(in.BacklogCurveByPeriod), len(in.MaxBacklog),
	}) > 0
}

// chargeKept adds the holding that no plan can avoid as a column fixed at 1.
func (s *singleModel) chargeKept(kept []int64) {
	var cost float64
	for t, units := range kept {
		cost += s.in.Holding.At(t) * float64(units)
	}
	if cost > 0 {
		s.constant = s.p.Continuous(program.Name("initial_stock_held", s.item...), cost, 1)
		s.p.Columns[s.constant].Lower = 1
	}
}
