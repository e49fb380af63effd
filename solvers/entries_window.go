package solvers

import "github.com/lotbench/lotbench/solvers/internal/window"

func windowEntries() []Solver {
	families := []string{"general", "capacity-any", "capacity-set", "capacity-backlog", "random-setups"}
	return []Solver{
		{
			ID:         "stock-window",
			Source:     "lotbench",
			Assumes:    "any single instance",
			Complexity: "O(T M W) for a window of W useful stocks",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   families,
			Solve:      algorithm(window.Dense),
			work:       window.DenseWork,
		},
		{
			ID:         "stock-pieces",
			Source:     "lotbench, after Chen, Hearn and Lee 1994",
			Assumes:    "any single instance",
			Complexity: "O(T M L log D) for L undominated linear pieces",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   families,
			Solve:      algorithm(window.Pieces),
			work:       window.PiecesWork,
		},
	}
}
