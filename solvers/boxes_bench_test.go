package solvers_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/reshape"
	"github.com/lotbench/lotbench/solvers"
)

// BenchmarkBoxes has these targets, each within 500 MB: boxes at N=10, T=200 within
// 0.5 s and linear in N, boxes-limited at N=10, T=100 within 1 s, boxes-setup at
// N=3, T=20 within 5 s, and each no slower with quantities a million times larger.
func BenchmarkBoxes(b *testing.B) {
	for _, target := range []struct {
		solver, family string
		periods        int
		levels         []int
	}{
		{"boxes", "serial-one-batch", 200, []int{10, 20, 40}},
		{"boxes", "serial-equal-batches", 200, []int{10, 20, 40}},
		{"boxes-limited", "serial-limited-batches", 100, []int{10, 20, 40}},
		{"boxes-setup", "serial-first-setups", 20, []int{3, 6, 12}},
		{"boxes-setup", "serial-first-setups", 52, []int{3}},
	} {
		solver, err := solvers.Lookup(target.solver)
		if err != nil {
			b.Fatal(err)
		}
		family, err := generators.Lookup(target.family)
		if err != nil {
			b.Fatal(err)
		}
		for k, levels := range target.levels {
			in, err := family.Generate(1, map[string]string{"periods": strconv.Itoa(target.periods), "levels": strconv.Itoa(levels)})
			if err != nil {
				b.Fatal(err)
			}
			name := fmt.Sprintf("%s/%s,N=%d,T=%d", target.solver, target.family, levels, target.periods)
			b.Run(name, solveToOptimality(solver, in))
			if k == 0 {
				b.Run(name+",scale=1e6", solveToOptimality(solver, reshape.Scale(in, 1e6)))
			}
		}
	}
}
