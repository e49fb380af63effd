package solvers

import (
	"github.com/lotbench/lotbench/solvers/internal/auto"
	"github.com/lotbench/lotbench/solvers/internal/batch"
	"github.com/lotbench/lotbench/solvers/internal/uls"
)

func batchEntries() []Solver {
	const (
		unlimited   = "any modes, no capacity, no backlog, "
		fixedCharge = unlimited + "linear holding; a setup and a unit cost for each order"
		oneFee      = unlimited + "no holding cost, one unit cost, one cost per batch; "
	)
	return []Solver{
		{
			ID:         "wagner-whitin",
			Source:     "Wagner and Whitin 1958",
			Assumes:    fixedCharge,
			Complexity: "O(M T^2)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"uncapacitated"},
			Exponents:  map[string]float64{"periods": 2, "modes": 1},
			Applies:    uls.Applies,
			Solve:      algorithm(uls.WagnerWhitin),
			work:       uls.WagnerWhitinWork,
		},
		{
			ID:         "wagelmans",
			Source:     "Wagelmans, van Hoesel and Kolen 1992; Akbalik and Rapine 2018, Theorem 2",
			Assumes:    fixedCharge,
			Complexity: "O(MT log MT)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"uncapacitated"},
			Exponents:  map[string]float64{"periods": 1, "modes": 1},
			Applies:    uls.Applies,
			Solve:      algorithm(uls.Wagelmans),
			work:       uls.WagelmansWork,
			role:       auto.Role{AskedEarly: 20},
		},
		{
			ID:         "shaw-wagelmans",
			Source:     "Shaw and Wagelmans 1998; Akbalik and Rapine 2013, Theorem 1",
			Assumes:    "any modes, batch sizes, capacities and costs of stock; no unit_curve, partial_curve, startup or reservation",
			Complexity: "O(M T D) for total demand D",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"batch-varying", "many-modes", "batch-setups", "uncapacitated", "capacity-any"},
			Applies:    batch.ShawWagelmansApplies,
			Solve:      algorithm(batch.ShawWagelmans),
			work:       batch.ShawWagelmansWork,
		},
		{
			ID:         "batch-pseudo",
			Source:     "Akbalik and Rapine 2013, Theorem 6",
			Assumes:    oneFee + "any setups and batch sizes",
			Complexity: "O((MT)^2 B) for batch sizes up to B",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"batch-setups", "batch-divisible", "batch-stationary", "batch-no-setup"},
			Exponents:  map[string]float64{"periods": 2, "modes": 2},
			Applies:    batch.PseudoApplies,
			Solve:      algorithm(batch.Pseudo),
			work:       batch.PseudoWork,
			role:       auto.Role{AskedEarly: 40},
		},
		{
			ID:         "batch-divisible",
			Source:     "Akbalik and Rapine 2013, Theorem 7",
			Assumes:    oneFee + "any setups, batch sizes that divide one another",
			Complexity: "O((MT)^3)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"batch-divisible"},
			Exponents:  map[string]float64{"periods": 3, "modes": 3},
			Applies:    batch.DivisibleApplies,
			Solve:      algorithm(batch.Divisible),
			work:       batch.DivisibleWork,
		},
		{
			ID:         "batch-stationary",
			Source:     "Akbalik and Rapine 2013, Theorem 8",
			Assumes:    oneFee + "one setup, any batch sizes",
			Complexity: "O((MT)^3)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"batch-stationary", "batch-no-setup"},
			Exponents:  map[string]float64{"periods": 3, "modes": 3},
			Applies:    batch.StationaryApplies,
			Solve:      algorithm(batch.Stationary),
			work:       batch.StationaryWork,
			role:       auto.Role{AskedEarly: 30},
		},
		{
			ID:         "batch-greedy",
			Source:     "Akbalik and Rapine 2013, section 7.2",
			Assumes:    oneFee + "no setup, any batch sizes",
			Complexity: "O(MT)",
			Guarantee:  exactGuarantee,
			Kinds:      single,
			Families:   []string{"batch-no-setup"},
			Exponents:  map[string]float64{"periods": 1, "modes": 1},
			Applies:    batch.GreedyApplies,
			Solve:      algorithm(batch.Greedy),
			work:       batch.GreedyWork,
			role:       auto.Role{AskedEarly: 10},
		},
		{
			ID:         "sandwich",
			Source:     "Akbalik and Rapine 2018, Theorem 3",
			Assumes:    unlimited + "linear holding and unit costs; any setups, batch sizes and costs per batch",
			Complexity: "O(MT log MT)",
			Guarantee:  "at most twice the optimum",
			Kinds:      single,
			Families:   []string{"many-modes", "batch-varying", "batch-setups", "uncapacitated"},
			Exponents:  map[string]float64{"periods": 1, "modes": 1},
			Factor:     factor(2),
			Applies:    uls.SandwichApplies,
			Solve:      algorithm(uls.Sandwich),
			work:       uls.WagelmansWork,
			role:       auto.Role{FirstPlan: 30},
		},
	}
}
