package solvers_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/solvers"
)

// BenchmarkScheme has these targets for fptas, with demands near 1,000,000:
// pseudo-linear costs at T=200 and epsilon 0.01 within 2 s and 500 MB, and general
// costs at T=24 and epsilon 0.1 within 2 s.
func BenchmarkScheme(b *testing.B) {
	solver, err := solvers.Lookup("fptas")
	if err != nil {
		b.Fatal(err)
	}
	for _, target := range []struct {
		family  string
		periods int
		epsilon float64
	}{
		{"pseudo-linear", 200, 0.01},
		{"piecewise-concave", 24, 0.1},
		{"piecewise-convex", 24, 0.1},
		{"stepwise", 24, 0.1},
		{"general", 24, 0.1},
	} {
		family, err := generators.Lookup(target.family)
		if err != nil {
			b.Fatal(err)
		}
		in, err := family.Generate(1, map[string]string{"periods": strconv.Itoa(target.periods), "mean": "1000000", "demand": "steady"})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprintf("%s,T=%d,epsilon=%v", target.family, target.periods, target.epsilon), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if result, err := solvers.Run(b.Context(), solver, in, solvers.Options{Epsilon: target.epsilon}); err != nil || result.Plan == nil {
					b.Fatalf("status %s: %s", result.Status, result.Message)
				}
			}
		})
	}
}
