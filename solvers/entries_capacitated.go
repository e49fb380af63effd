package solvers

import (
	"github.com/lotbench/lotbench/solvers/internal/clsp"
)

func capacitatedEntries() []Solver {
	const stepwise = "one mode, one batch size, linear holding, non-speculative unit and batch costs, no backlog; "
	forms := []variant{{"pruned", algorithm(clsp.Solve)}, {"unpruned", algorithm(clsp.SolveUnpruned)}}
	return []Solver{
		{
			ID:         "clsp-multiple",
			Source:     "Akbalik and Rapine 2012, section 5.1",
			Assumes:    stepwise + "one capacity, a multiple of the batch size",
			Complexity: "O(T^4)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"table4", "capacity-multiple"},
			Exponents:  map[string]float64{"periods": 4},
			Applies:    clsp.MultipleApplies,
			forms:      forms,
			work:       clsp.Work,
		},
		{
			ID:         "clsp-general",
			Source:     "Akbalik and Rapine 2012, section 5.2",
			Assumes:    stepwise + "one capacity",
			Complexity: "O(T^6)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"capacity-any", "capacity-multiple", "table4"},
			Exponents:  map[string]float64{"periods": 6},
			Applies:    clsp.GeneralApplies,
			forms:      forms,
			work:       clsp.Work,
		},
		{
			ID:         "clsp-capacity-set",
			Source:     "Akbalik and Rapine 2012, appendix",
			Assumes:    stepwise + "capacities that are multiples of the batch size",
			Complexity: "O(T^(q+3)) for q different capacities",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"capacity-set", "capacity-multiple", "table4"},
			Applies:    clsp.CapacitySetApplies,
			forms:      forms,
			work:       clsp.Work,
		},
	}
}
