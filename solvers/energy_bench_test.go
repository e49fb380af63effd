package solvers_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/reshape"
	"github.com/lotbench/lotbench/solvers"
)

// BenchmarkEnergy has these targets: energy-basic at M=5 and T=52 within 1 s,
// energy-full at M=5 and T=30 within 2 s, each within 500 MB, and both no slower
// with quantities and energies a million times larger.
func BenchmarkEnergy(b *testing.B) {
	for _, target := range []struct {
		id      string // of the solver and of its family
		periods int
	}{{"energy-basic", 52}, {"energy-full", 30}} {
		solver, err := solvers.Lookup(target.id)
		if err != nil {
			b.Fatal(err)
		}
		family, err := generators.Lookup(target.id)
		if err != nil {
			b.Fatal(err)
		}
		// Demand is high enough for all five machines to be of use.
		in, err := family.Generate(1, map[string]string{"periods": strconv.Itoa(target.periods), "machines": "5", "tightness": "0.6"})
		if err != nil {
			b.Fatal(err)
		}
		name := fmt.Sprintf("%s,M=5,T=%d", target.id, target.periods)
		b.Run(name, solveToOptimality(solver, in))
		b.Run(name+",scale=1e6", solveToOptimality(solver, reshape.Scale(in, 1e6)))

		// With nothing to pay for stock, the fewest states are dominated.
		free := reshape.Clone(in)
		free.Holding, free.Unit = nil, nil
		b.Run(name+",holding=0", solveToOptimality(solver, free))
	}
}
