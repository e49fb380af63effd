package solvers_test

import (
	"strings"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/solvers"
)

// BenchmarkBatches has the targets in its table, each within 500 MB. A polynomial
// solver is no slower with quantities a million times larger. With a million
// orders, "bare" leaves out the validation and the checker.
func BenchmarkBatches(b *testing.B) {
	for _, target := range []struct {
		solver, family, settings string
		polynomial               bool
	}{
		{"wagner-whitin", "uncapacitated", "periods=10000", true},                                                      // 0.3 s
		{"wagelmans", "uncapacitated", "periods=1000000", true},                                                        // 0.2 s
		{"wagelmans", "uncapacitated", "periods=1000000,setup_ratio=10000", true},                                      // 0.2 s
		{"wagelmans", "uncapacitated", "periods=100000,modes=10", true},                                                // 0.2 s
		{"shaw-wagelmans", "batch-varying", "periods=100,mean=1000", false},                                            // 1 s
		{"shaw-wagelmans", "batch-varying", "periods=100,mean=1000,batch_size=2000", false},                            // 1 s
		{"batch-pseudo", "batch-setups", "periods=200,mean=1000,batch_size=666", false},                                // 0.5 s
		{"batch-pseudo", "batch-setups", "periods=200,mean=1000,batch_size=666,size_order=increasing", false},          // 0.5 s
		{"batch-divisible", "batch-divisible", "periods=300,mean=100000,batch_size=50000", true},                       // 1 s
		{"batch-divisible", "batch-divisible", "periods=300,mean=100000,batch_size=50000,size_order=increasing", true}, // 1 s
		{"batch-stationary", "batch-stationary", "periods=1000,mean=2000", true},                                       // 2 s
		{"batch-stationary", "batch-stationary", "periods=1000,mean=2000,size_order=increasing", true},                 // 2 s
		{"batch-greedy", "batch-no-setup", "periods=1000000", true},                                                    // 0.05 s
		{"batch-greedy", "batch-no-setup", "periods=1000000,mean=900,size_order=increasing", true},                     // 0.05 s
		{"sandwich", "many-modes", "periods=100000,modes=10", true},                                                    // 0.5 s
		{"sandwich", "batch-varying", "periods=1000000", true},                                                         // 0.5 s
		{"sandwich", "batch-varying", "periods=1000000,size_order=increasing", true},                                   // 0.5 s
	} {
		name := target.solver + "/" + target.family + "," + target.settings
		b.Run(name, benchmarkFamily(target.solver, target.family, target.settings))
		if target.polynomial {
			b.Run(name+",scale=1e6", benchmarkFamily(target.solver, target.family, target.settings+",scale=1e6"))
		}
	}
}

// benchmarkFamily takes settings as name=value, separated by commas.
func benchmarkFamily(id, familyName, list string) func(*testing.B) {
	return func(b *testing.B) {
		solver, err := solvers.Lookup(id)
		if err != nil {
			b.Fatal(err)
		}
		family, err := generators.Lookup(familyName)
		if err != nil {
			b.Fatal(err)
		}
		settings := map[string]string{}
		for setting := range strings.SplitSeq(list, ",") {
			name, value, _ := strings.Cut(setting, "=")
			settings[name] = value
		}
		in, err := family.Generate(1, settings)
		if err != nil {
			b.Fatal(err)
		}
		b.Run("run", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if result, err := solvers.Run(b.Context(), solver, in, solvers.Options{}); err != nil || result.Plan == nil {
					b.Fatalf("status %s: %s", result.Status, result.Message)
				}
			}
		})
		if in.Periods()*len(in.Modes) < 1e6 {
			return
		}
		b.Run("bare", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := solver.Solve(b.Context(), in, solvers.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
