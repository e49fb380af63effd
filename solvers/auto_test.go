package solvers_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// draw generates an instance from settings such as "periods=40 mean=5".
func draw(tb testing.TB, name, settings string) *model.Instance {
	tb.Helper()
	values := map[string]string{}
	for setting := range strings.FieldsSeq(settings) {
		key, value, _ := strings.Cut(setting, "=")
		values[key] = value
	}
	family, err := generators.Lookup(name)
	if err != nil {
		tb.Fatal(err)
	}
	in, err := family.Generate(1, values)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

func solveWith(tb testing.TB, id string, in *model.Instance, options solvers.Options) model.Result {
	tb.Helper()
	s, err := solvers.Lookup(id)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := solvers.Run(tb.Context(), s, in, options)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func TestAutoChoosesByTheInstance(t *testing.T) {
	for _, test := range []struct{ family, settings, want string }{
		{"uncapacitated", "periods=5000", "wagelmans"},
		{"many-modes", "periods=40 modes=4", "stock-window"},
		{"capacity-backlog", "periods=40 mean=1000000", "stock-pieces"},
	} {
		result := solveWith(t, "auto", draw(t, test.family, test.settings), solvers.Options{Engine: "none"})
		if result.Solver != test.want || result.Status != model.Optimal || !strings.Contains(result.Reason, test.want) {
			t.Errorf("%s %s: %s, %s, because %s; want %s", test.family, test.settings, result.Solver, result.Status, result.Reason, test.want)
		}
	}
}

func TestAutoStartsTheStrongerMILPFromAPlanWhereNoTableFits(t *testing.T) {
	in := draw(t, "many-modes", "periods=5 modes=2")
	want := solveWith(t, "stock-dp", in, solvers.Options{})
	got := solveWith(t, "auto", in, solvers.Options{MemoryLimit: 1})
	if got.Solver != "milp-extended" || got.Status != model.Optimal || !tolerance.Same(*got.Cost, *want.Cost) || !strings.Contains(got.Reason, "from the plan of") {
		t.Errorf("got %+v, want a cost of %v", got, *want.Cost)
	}
}

func TestAutoRefusesANamedEngineOnlyWhenItNeedsOne(t *testing.T) {
	in := draw(t, "many-modes", "periods=30 modes=3")
	solveWith(t, "auto", in, solvers.Options{Engine: "none"})
	auto, _ := solvers.Lookup("auto")
	if _, err := solvers.Run(t.Context(), auto, in, solvers.Options{MemoryLimit: 100, Engine: "none"}); !errors.Is(err, solvers.ErrInput) {
		t.Errorf("got %v", err)
	}
}

func TestAutoReturnsAPlanAtTheTimeLimit(t *testing.T) {
	in := draw(t, "many-modes", "periods=300 modes=4 mean=1000000")
	for _, limit := range []time.Duration{time.Nanosecond, 500 * time.Millisecond} {
		got := solveWith(t, "auto", in, solvers.Options{TimeLimit: limit})
		if got.Plan == nil || limit > time.Nanosecond && got.Bound == nil {
			t.Errorf("within %v: got %+v", limit, got)
		}
	}
}

func TestAutoKeepsAPlanAndABoundOfEveryKindWhenItIsStopped(t *testing.T) {
	auto, _ := solvers.Lookup("auto")
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	for _, family := range []string{"planning", "chain-stock-limits", "energy-tariffs", "items-independent"} {
		in := draw(t, family, "periods=60")
		got, err := solvers.Run(interrupted, auto, in, solvers.Options{})
		if finished := err == nil && got.Status == model.Optimal; !finished && !errors.Is(err, context.Canceled) || got.Plan == nil || got.Bound == nil {
			t.Errorf("%s, interrupted: %s with bound %v, %v", family, got.Status, got.Bound, err)
		}
		if got := solveWith(t, "auto", in, solvers.Options{TimeLimit: time.Nanosecond}); got.Plan == nil || got.Bound == nil {
			t.Errorf("%s, with no time: %s with bound %v", family, got.Status, got.Bound)
		}
	}
}

func TestAutoProvesAMinimumOrderFarAboveAllDemand(t *testing.T) {
	in := &model.Instance{Kind: model.Single, Demand: []int64{3, 4}, Holding: []float64{1}, Modes: []model.Source{{MinOrder: []int64{1e11}}}}
	if got := solveWith(t, "auto", in, solvers.Options{Engine: "none"}); got.Status != model.Optimal || *got.Cost != 2e11-10 {
		t.Errorf("got %+v", got)
	}
}
