package solvers_test

import (
	"testing"

	"github.com/lotbench/lotbench/solvers"
)

func TestPapersSolversThatShareAMethodAreNotIndependent(t *testing.T) {
	for _, group := range [][]string{
		{"clsp-multiple", "clsp-general", "clsp-capacity-set", "stock-window", "stock-pieces"},
		{"energy-basic", "energy-full", "energy-pieces"},
		{"wagner-whitin", "wagelmans"},
		{"shaw-wagelmans", "stock-dp"},
		{"batch-pseudo", "batch-divisible", "batch-stationary", "batch-greedy"},
		{"batch-constant", "two-modes"},
		{"budget-dp", "budget-dp-linear"},
		{"two-level-path", "two-level-echelon"},
		{"boxes", "boxes-limited", "boxes-setup"},
	} {
		for _, id := range group {
			if solvers.Independent(group[0], id) || !solvers.Independent(id, "milp") {
				t.Errorf("%s must share a method with %s, and none with milp", id, group[0])
			}
		}
	}
}
