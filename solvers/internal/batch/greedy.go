package batch

import (
	"cmp"
	"context"
	"fmt"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

func noSetup(r *reading) func(*slot) error {
	return func(next *slot) error {
		if next.setup != 0 && !dp.Same(next.setup+r.fee, r.fee) {
			return fmt.Errorf("setup must be 0, but is %.12g in period %d", next.setup, next.period+1)
		}
		return nil
	}
}

// GreedyApplies accepts the class (-/k/-/-): what PseudoApplies does, with no setup.
func GreedyApplies(in *model.Instance) error { return class(noSetup).applies(in) }

// GreedyWork estimates the work of Greedy.
func GreedyWork(in *model.Instance) dp.Work {
	offers := float64(in.Periods() * len(in.Modes))
	return dp.Work{Steps: 30 * offers, Bytes: 8 * (offers + float64(in.Periods()))}
}

// Greedy returns an optimal plan in O(T) time (section 7.2). Whenever stock runs
// out, it orders full batches in the period with the largest ones so far.
func Greedy(ctx context.Context, in *model.Instance) (model.Result, error) {
	return dp.SolveSimplified(ctx, in, greedy)
}

func greedy(ctx context.Context, s *dp.Simplified) (result model.Result, err error) {
	err = tryReadings(s, func(r *reading) error {
		b, test := newBuyer(s), noSetup(r)
		var largest slot
		constant, err := r.walk(ctx, func(next *slot) error {
			if next.size > largest.size {
				b.cover(&largest, next.before)
				largest = *next
			}
			return test(next)
		})
		if err != nil {
			return err
		}
		b.cover(&largest, b.total)
		result = dp.Optimal(b.plan, constant+r.fee*float64(b.batches))
		return nil
	})
	return result, cmp.Or(ctx.Err(), err)
}
