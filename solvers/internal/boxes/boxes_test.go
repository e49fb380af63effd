package boxes

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

var classes = []struct {
	name    string
	limits  class
	setups  bool
	applies func(*model.Instance) error
	solve   solvertest.Algorithm
}{
	{"no limit", noLimit, false, Applies, Solve},
	{"one batch", oneBatch, false, Applies, Solve},
	{"any limits", anyLimits, false, LimitedApplies, Solve},
	{"setups", noLimit, true, SetupApplies, SolveSetup},
	{"setups and limits", anyLimits, true, SetupApplies, SolveSetup},
}

func TestCases(t *testing.T) {
	solvertest.Cases(t, "boxes", model.Serial, Applies, Solve)
	solvertest.Cases(t, "boxes-limited", model.Serial, LimitedApplies, Solve)
	solvertest.Cases(t, "boxes-setup", model.Serial, SetupApplies, SolveSetup)
}

func againstReference(t *testing.T, times int, shapes []shape, optimum func(rapid.TB, *model.Instance) float64) {
	for _, c := range classes {
		t.Run(c.name, func(t *testing.T) {
			solvertest.Check(t, times, func(t *rapid.T) {
				in := draw(t, shapes, c.limits, c.setups)
				if err := c.applies(in); err != nil {
					t.Fatalf("%v\n%s", err, solvertest.Show(in))
				}
				solvertest.Expect(t, c.solve, in, optimum(t, in))
			})
		})
	}
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	againstReference(t, 8, searchable, solvertest.SerialOptimum)
}
