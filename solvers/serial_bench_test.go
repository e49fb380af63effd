package solvers_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/reshape"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// BenchmarkSerial has these targets: two-level-path at T=52, two-level-echelon at
// T=400 and zangwill at N=10, T=100 each within 1 s, and the approximations within
// 1.5 times zangwill. Each stays under 500 MB, and is no slower with quantities a
// million times larger.
func BenchmarkSerial(b *testing.B) {
	for _, target := range []struct {
		solver, family  string
		levels, periods int
	}{
		{"two-level-path", "two-level-path", 2, 52},
		{"two-level-echelon", "two-level-echelon", 2, 400},
		{"zangwill", "serial-uncapacitated", 10, 100},
		{"serial-sandwich", "level-batches", 10, 100},
		{"serial-capacity-sandwich", "level-capacities", 10, 100},
	} {
		solver, err := solvers.Lookup(target.solver)
		if err != nil {
			b.Fatal(err)
		}
		family, err := generators.Lookup(target.family)
		if err != nil {
			b.Fatal(err)
		}
		settings := map[string]string{"periods": strconv.Itoa(target.periods)}
		if target.levels != 2 {
			settings["levels"] = strconv.Itoa(target.levels)
		}
		in, err := family.Generate(1, settings)
		if err != nil {
			b.Fatal(err)
		}
		name := fmt.Sprintf("%s/N=%d,T=%d", target.solver, target.levels, target.periods)
		b.Run(name, solveSerial(solver, in))
		b.Run(name+",scale=1e6", solveSerial(solver, reshape.Scale(in, 1e6)))
	}
}

// solveSerial asks only for a plan, as an approximation has.
func solveSerial(solver solvers.Solver, in *model.Instance) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if result, err := solvers.Run(b.Context(), solver, in, solvers.Options{}); err != nil || result.Plan == nil {
				b.Fatalf("status %s: %s", result.Status, result.Message)
			}
		}
	}
}
