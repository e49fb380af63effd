package solvers

import (
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/energy"
)

func energyEntries() []Solver {
	const stationary = "stationary energy figures, non-speculative unit costs"
	return []Solver{
		{
			ID:         "energy-basic",
			Source:     "Goisque 2017, Theorem 12",
			Assumes:    stationary + ", no setup, running cost or running energy",
			Complexity: "O(M^5 T^4)",
			Guarantee:  exactGuarantee,
			Kinds:      []model.Kind{model.Energy},
			Families:   []string{"energy-basic"},
			Exponents:  map[string]float64{"periods": 4, "machines": 5},
			Applies:    energy.BasicApplies,
			Solve:      algorithm(energy.Basic),
			work:       energy.BasicWork,
		},
		{
			ID:         "energy-full",
			Source:     "Goisque 2017, Theorem 16",
			Assumes:    stationary,
			Complexity: "O(M^6 T^6)",
			Guarantee:  exactGuarantee,
			Kinds:      []model.Kind{model.Energy},
			Families:   []string{"energy-full", "energy-basic"},
			Exponents:  map[string]float64{"periods": 6, "machines": 6},
			Applies:    energy.FullApplies,
			Solve:      algorithm(energy.Full),
			work:       energy.FullWork,
		},
	}
}
