package solvers_test

import (
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/reshape"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// BenchmarkModes has these targets, each within 500 MB and no slower with
// quantities a million times larger: batch-constant at T=150 within 1 s, and
// two-modes at T=30 within 5 s for a batch ratio of 2 or 1,000,000.
//
// Batches are large, so that hardly any two subplans share their levels. The flat
// form has no holding cost and stationary costs, so that little can be pruned.
func BenchmarkModes(b *testing.B) {
	constant := func(freight, unitCosts string) map[string]string {
		return map[string]string{"periods": "150", "mean": "40000", "batch_size": "50000", "freight": freight, "unit_costs": unitCosts}
	}
	ratio := func(ratio string) map[string]string {
		return map[string]string{"periods": "30", "mean": "25000000", "batch_size": "40000000", "batch_ratio": ratio}
	}
	for _, target := range []struct {
		solver, family, name string
		settings             map[string]string
	}{
		{"batch-constant", "batch-constant", "T=150,full", constant("full-truckload", "linear")},
		{"batch-constant", "batch-constant", "T=150,concave", constant("less-than-truckload", "concave")},
		{"two-modes", "two-modes", "T=30,ratio=2", ratio("2")},
		{"two-modes", "two-modes", "T=30,ratio=1e6", ratio("1000000")},
		{"two-modes", "two-sizes", "T=30,one-mode", ratio("1000")},
		{"primal-dual", "many-modes", "T=100000,M=10", map[string]string{"periods": "100000", "modes": "10"}},
	} {
		solver, err := solvers.Lookup(target.solver)
		if err != nil {
			b.Fatal(err)
		}
		family, err := generators.Lookup(target.family)
		if err != nil {
			b.Fatal(err)
		}
		in, err := family.Generate(1, target.settings)
		if err != nil {
			b.Fatal(err)
		}
		name := target.solver + "/" + target.name
		b.Run(name, solveForAPlan(solver, in))
		b.Run(name+",scale=1e6", solveForAPlan(solver, reshape.Scale(in, 1e6)))
		b.Run(name+",flat", solveForAPlan(solver, flatten(in)))
	}
}

// flatten drops the holding cost and keeps each mode's costs of the first period.
func flatten(original *model.Instance) *model.Instance {
	in := reshape.Clone(original)
	in.Holding = nil
	for m := range in.Modes {
		mode := &in.Modes[m]
		mode.Setup, mode.Unit, mode.BatchCost = mode.Setup[:1], mode.Unit[:1], mode.BatchCost[:1]
	}
	return in
}

func solveForAPlan(solver solvers.Solver, in *model.Instance) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if result, err := solvers.Run(b.Context(), solver, in, solvers.Options{}); err != nil || result.Plan == nil {
				b.Fatalf("status %s: %s", result.Status, result.Message)
			}
		}
	}
}
