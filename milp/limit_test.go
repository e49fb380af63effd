package milp

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lotbench/lotbench/model"
)

// table4 is the instance of Akbalik and Rapine 2012 that no engine closes quickly.
func table4(periods int) *model.Instance {
	return &model.Instance{
		Kind: model.Single, Demand: slices.Repeat([]int64{41}, periods), Holding: []float64{1},
		Modes: []model.Source{{Setup: []float64{100}, BatchSize: []int64{40}, BatchCost: []float64{10}, Capacity: []int64{200}}},
	}
}

func lotForLot(in *model.Instance) *model.Plan {
	orders := make([]float64, in.Periods())
	for t, demand := range in.Demand {
		orders[t] = float64(demand)
	}
	return &model.Plan{Orders: [][]float64{orders}}
}

func TestTimeLimit(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine string) {
		for periods, optimum := range map[int]float64{50: 4201, 100: 8400, 200: 16800, 400: 33600} {
			in := table4(periods)
			wantSound(t, in, mustSolve(t, in, Options{Engine: engine, TimeLimit: time.Duration(periods) * time.Millisecond}), optimum)
		}
		in := table4(400)
		for _, limit := range []time.Duration{time.Microsecond, 3 * time.Millisecond, 20 * time.Millisecond} {
			result := mustSolve(t, in, Options{Engine: engine, TimeLimit: limit})
			if wantSound(t, in, result, 33600); limit == time.Microsecond && result.Status != model.Timeout {
				t.Errorf("after %v the status is %s", limit, result.Status)
			}
		}
		result := mustSolve(t, in, Options{Engine: engine, TimeLimit: time.Microsecond, Start: lotForLot(in)})
		if result.Status != model.Feasible || *result.Cost != 48000 {
			t.Errorf("the start is lost: %+v", result)
		}
	})
}

func TestNodeLimitIsRepeatable(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine string) {
		in, options := table4(20), Options{Engine: engine, NodeLimit: 2, Brisk: true}
		first, again := mustSolve(t, in, options), mustSolve(t, in, options)
		if first.Status != model.Feasible || first.Bound == nil || !strings.Contains(first.Message, "limit on nodes") {
			t.Fatalf("got %+v", first)
		}
		if *first.Bound != *again.Bound || !slices.Equal(first.Plan.Orders[0], again.Plan.Orders[0]) {
			t.Errorf("got %+v, then %+v", first, again)
		}
	})
}

func TestCancelLeavesNothing(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine string) {
		folder := t.TempDir()
		t.Setenv("TMPDIR", folder)
		ctx, cancel := context.WithCancel(t.Context())
		defer time.AfterFunc(200*time.Millisecond, cancel).Stop()
		in := table4(400)
		result, err := Solve(ctx, in, Options{Engine: engine, Start: lotForLot(in)})
		if !errors.Is(err, context.Canceled) || result.Status != model.Feasible {
			t.Fatalf("got %+v, %v", result, err)
		}
		wantSound(t, in, result, 33600)
		if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
			t.Errorf("left behind: %v, %v", left, err)
		}
	})
}
