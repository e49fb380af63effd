package solvers

import (
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/boxes"
)

func boxEntries() []Solver {
	const common = "one batch size, echelon non-speculative costs, batch costs that never rise except at the last level; "
	kinds := []model.Kind{model.Serial}
	return []Solver{
		{
			ID:         "boxes",
			Source:     "Goisque 2017, Theorem 4",
			Assumes:    common + "one batch in each period, or no limit",
			Complexity: "O(N T^3)",
			Guarantee:  exactGuarantee,
			Kinds:      kinds,
			Families:   []string{"serial-one-batch", "serial-equal-batches"},
			Exponents:  map[string]float64{"periods": 3, "levels": 1},
			Applies:    boxes.Applies,
			Solve:      algorithm(boxes.Solve),
			work:       boxes.Work,
		},
		{
			ID:         "boxes-limited",
			Source:     "Goisque 2017, Theorem 5",
			Assumes:    common + "limits on the number of batches that never rise downstream",
			Complexity: "O(N^2 T^3)",
			Guarantee:  exactGuarantee,
			Kinds:      kinds,
			Families:   []string{"serial-limited-batches", "serial-one-batch", "serial-equal-batches"},
			Exponents:  map[string]float64{"periods": 3, "levels": 2},
			Applies:    boxes.LimitedApplies,
			Solve:      algorithm(boxes.Solve),
			work:       boxes.Work,
		},
		{
			ID:         "boxes-setup",
			Source:     "Goisque 2017, Theorem 6",
			Assumes:    common + "any setups and no limit at the first level, then limits that never rise downstream",
			Complexity: "O(N T^6) without limits; pseudo-polynomial if the last level's limits vary and its batch costs rise",
			Guarantee:  exactGuarantee,
			Kinds:      kinds,
			Families:   []string{"serial-first-setups", "serial-equal-batches"},
			Exponents:  map[string]float64{"periods": 8, "levels": 1},
			Applies:    boxes.SetupApplies,
			Solve:      algorithm(boxes.SolveSetup),
			work:       boxes.SetupWork,
		},
	}
}
