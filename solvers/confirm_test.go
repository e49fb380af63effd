package solvers_test

import (
	"testing"
	"time"

	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

func TestSolversThatShareAMethodAreNotIndependent(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"clsp-multiple", "clsp-general"}: false, {"stock-window", "stock-pieces"}: false, {"milp", "milp-extended"}: false,
		{"boxes", "boxes-limited"}: false, {"energy-basic", "energy-full"}: false, {"energy-full", "energy-pieces"}: false,
		{"clsp-multiple:printed", "stock-window"}: true, {"energy-full:unpruned", "energy-pieces"}: true,
		{"clsp-multiple:printed", "clsp-general"}: false, {"energy-full:pruned", "energy-pieces"}: false, {"mine:a", "mine:b"}: false,
		{"clsp-multiple", "stock-window"}: false, {"auto", "milp"}: false, {"mine", "mine"}: false,
		{"clsp-multiple", "stock-dp"}: true, {"stock-dp", "milp"}: true, {"mine", "stock-dp"}: true,
	} {
		if solvers.Independent(pair[0], pair[1]) != want || solvers.Independent(pair[1], pair[0]) != want {
			t.Errorf("%v: independent should be %v", pair, want)
		}
	}
}

func TestConfirmUsesAnIndependentMethod(t *testing.T) {
	for _, test := range []struct {
		settings, first string
		byMILP          bool
	}{
		{"periods=3", "clsp-multiple", true},
		{"periods=3", "milp", false},
		{"periods=400", "clsp-multiple", false},
		{"periods=400", "stock-window", false},
	} {
		in := draw(t, "table4", test.settings)
		first := solveWith(t, test.first, in, solvers.Options{})
		second, err := solvers.Confirm(t.Context(), in, test.first, solvers.Options{TimeLimit: time.Minute})
		if err != nil || second.Status != model.Optimal || !tolerance.Same(*second.Cost, *first.Cost) ||
			!solvers.Independent(second.Solver, test.first) || (second.Engine != "") != test.byMILP {
			t.Errorf("%+v: got %s, %s, %v", test, second.Solver, second.Status, err)
		}
	}
}

func TestConfirmSaysWhenNoMethodIsLeft(t *testing.T) {
	got, err := solvers.Confirm(t.Context(), draw(t, "many-modes", "periods=5 modes=3"), "milp", solvers.Options{MemoryLimit: 1})
	if err != nil || got.Status != model.Timeout || got.Message == "" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestConfirmAsksTheEngineAboutInfeasibility(t *testing.T) {
	in := &model.Instance{Kind: model.Single, Demand: []int64{5}, Modes: []model.Source{{Capacity: []int64{4}}}}
	got, err := solvers.Confirm(t.Context(), in, "auto", solvers.Options{})
	if err != nil || got.Status != model.Infeasible || got.Engine == "" {
		t.Errorf("got %+v, %v", got, err)
	}
}
