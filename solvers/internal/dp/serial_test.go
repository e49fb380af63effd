package dp_test

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/internal/testkit/cases"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

func TestExhaustiveSerialSearchFindsTheKnownOptima(t *testing.T) {
	tried := 0
	for _, c := range cases.All(t) {
		if in := c.Instance; in.Kind == model.Serial && c.Optimum != nil && len(in.Levels) <= 3 && dp.Simplify(in).Remaining(0) <= 40 {
			if tried++; !solvertest.Equal(solvertest.SerialOptimum(t, in), *c.Optimum) {
				t.Errorf("%s: got %v, want %v", in.Name, solvertest.SerialOptimum(t, in), *c.Optimum)
			}
		}
	}
	if tried < 30 {
		t.Errorf("only %d cases were small enough", tried)
	}
}

func TestSimplifiedSerialInstanceHasTheSameOptimum(t *testing.T) {
	solvertest.Check(t, 20, func(t *rapid.T) {
		in := solvertest.Serial(t, 4, 3, 4, 2)
		before, want := reshape.Clone(in), solvertest.SerialOptimum(t, in)
		s := dp.Simplify(in)
		for i, level := range s.Levels {
			s.Levels[i] = []model.Source{level, s.AsSetup(level), s.AsBatch(level)}[solvertest.Between(t, "spelling", 0, 2)]
		}
		if solvertest.OneIn(t, "advance", 2) {
			s.AdvanceDemand()
		}
		if err := s.Validate(); err != nil || !reflect.DeepEqual(in, before) {
			t.Fatalf("the original changed, or the result is invalid: %v\n%s", err, solvertest.Show(before))
		}
		if got := *s.Restore(dp.Optimal(nil, solvertest.SerialOptimum(t, s.Instance))).Cost; !solvertest.Equal(got, want) {
			t.Fatalf("the cost is %v, but the optimum is %v\n%s", got, want, solvertest.Show(in))
		}
	})
}

func TestSimplifyRemovesMereSpellingFromLevels(t *testing.T) {
	s := dp.Simplify(solvertest.ParseSerial(t, `"demand": [3, 4, 5], "levels": [
		{"setup": [7, 7, 7], "unit_curve": [[0, 1], [12, 0]], "capacity": [12, 9, 5], "holding": [0, 0, 0]},
		{"batch_size": [2, 2, 2], "batch_cost": 3, "partial_curve": [[0, 3]], "holding": [2, 2, 2]}]`))
	want := solvertest.ParseSerial(t, `"demand": [3, 4, 5], "levels": [
		{"setup": 7, "unit": 1}, {"batch_size": 2, "batch_cost": 3, "holding": 2}]`)
	if !reflect.DeepEqual(s.Instance, want) {
		t.Errorf("got\n%s", solvertest.Show(s.Instance))
	}
}

func TestAdvanceDemandKeepsTheHoldingCost(t *testing.T) {
	s := dp.Simplify(solvertest.ParseSerial(t, `"demand": [1, 4, 9], "levels": [{"holding": 50}, {"capacity": 5, "holding": [1, 10, 100]}]`))
	if s.AdvanceDemand(); !slices.Equal(s.Demand, []int64{4, 5, 5}) || s.Constant != 43 || s.Remaining(1) != 10 {
		t.Errorf("got demand %v and a constant of %v", s.Demand, s.Constant)
	}
}

func TestSerialConditionsNameLevelAndPeriod(t *testing.T) {
	for levels, want := range map[string][2]string{
		`{"holding": 0.1, "unit": [0.7, 0.8, 0.9, 50]}, {"holding": 0.1}`:                                       {},
		`{"unit": [1, 9, 1, 1], "setup": [5, 9, 5, 9], "capacity": [9, 0, 9, 9]}, {"batch_size": [1, 0, 1, 1]}`: {},
		`{"holding": [1, 3, 1, 1]}, {"holding": 2}`: {
			"level 2: costs must be echelon non-speculative, but a unit costs 3 if it arrives in period 3, and 2 if it arrives in period 2", ""},
		`{"unit": [1, 2, 2, 2]}, {"holding": 9}`:         {"level 1: costs must be echelon", "level 1: costs must be path"},
		`{"unit": [4, 4, 3, 3]}, {"unit": [1, 1, 3, 3]}`: {"level 2", "level 2: costs must be path non-speculative, but a unit costs 6 if it arrives in period 3"},
		`{"setup": [5, 4, 6, 1]}, {}`:                    {"", "level 1: setup must never rise, but is 4 in period 2 and 6 in period 3"},
	} {
		s := dp.Simplify(solvertest.ParseSerial(t, `"demand": [3, 4, 5, 0], "levels": [`+levels+`]`))
		for i, err := range []error{s.RequireEchelonCosts(), cmp.Or(s.RequirePathCosts(), s.RequireNonIncreasing(0, "setup", s.Levels[0].Setup))} {
			if (err == nil) != (want[i] == "") || err != nil && !strings.Contains(err.Error(), want[i]) {
				t.Errorf("%s: got %v, want %q", levels, err, want[i])
			}
		}
	}
}
