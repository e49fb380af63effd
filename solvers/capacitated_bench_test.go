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

// BenchmarkCapacitated has these targets: clsp-multiple on table4 at T=400
// within 2 s and 200 MB, clsp-general on table4 at T=50 with P=190 within 2 s,
// and every clsp solver no slower with quantities a million times larger.
func BenchmarkCapacitated(b *testing.B) {
	for _, target := range []struct {
		solver, family string
		periods        int
		capacity       string
	}{
		{"clsp-multiple", "table4", 400, "200"},
		{"clsp-multiple", "capacity-multiple", 400, ""},
		{"clsp-general", "table4", 50, "190"},
		{"clsp-general", "capacity-any", 200, ""},
		{"clsp-capacity-set", "capacity-set", 200, ""},
		{"stock-dp", "table4", 400, "200"},
	} {
		solver, err := solvers.Lookup(target.solver)
		if err != nil {
			b.Fatal(err)
		}
		family, err := generators.Lookup(target.family)
		if err != nil {
			b.Fatal(err)
		}
		name := fmt.Sprintf("%s/%s,T=%d", target.solver, target.family, target.periods)
		settings := map[string]string{"periods": strconv.Itoa(target.periods)}
		if target.capacity != "" {
			name, settings["capacity"] = name+",P="+target.capacity, target.capacity
		}
		in, err := family.Generate(1, settings)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, solveToOptimality(solver, in))
		if target.solver != "stock-dp" {
			b.Run(name+",scale=1e6", solveToOptimality(solver, reshape.Scale(in, 1e6)))
		}
	}
}

func solveToOptimality(solver solvers.Solver, in *model.Instance) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if result, err := solvers.Run(b.Context(), solver, in, solvers.Options{}); err != nil || result.Status != model.Optimal {
				b.Fatalf("status %s: %s", result.Status, result.Message)
			}
		}
	}
}
