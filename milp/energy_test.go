package milp

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/milp/internal/formulation"
	"github.com/lotbench/lotbench/model"
)

// thirds can make 13/3 units a period, and needs all of the first three.
func thirds() *model.Instance {
	return &model.Instance{
		Kind: model.Energy, Demand: []int64{0, 0, 13, 0}, Machines: 1, MachineCapacity: 5,
		Setup: []float64{10}, Holding: []float64{3}, UnitEnergy: []float64{0.3}, EnergyLimit: []float64{1.3},
	}
}

func TestProductionIsExact(t *testing.T) {
	eachEngine(t, func(t *testing.T, engine string) {
		for _, form := range formulations {
			for _, factor := range []int64{1, 1e6, 1e12} {
				in, third := reshape.Scale(thirds(), factor), float64(13*factor)/3
				result := wantOptimum(t, in, Options{Engine: engine, Formulation: form}, new(69*float64(factor)))
				if made := result.Plan.Orders[0]; !slices.Equal(made, []float64{third, third, third, 0}) {
					t.Errorf("%s makes %v, want three times %v", form, made, third)
				}
			}
		}
	})
}

func TestNoiseCausesNoSetup(t *testing.T) {
	in := thirds()
	in.Demand[3], in.EnergyLimit = 1, nil
	m := mustBuild(t, in, "aggregated")
	values := m.Encode(&model.Plan{Orders: [][]float64{{4, 5, 5, 0}}, Machines: []int64{1, 1, 1, 1}})
	for j := range values {
		values[j] += 1e-9
	}
	if made := m.Decode(values).Orders[0]; !slices.Equal(made, []float64{4, 5, 5, 0}) {
		t.Errorf("makes %v", made)
	}
}

// Larger quantities, and energies in any unit, only scale the optimum. One unit
// less of demand leaves no common divisor, and saves at most that unit's rates.
func TestLargeEnergyFigures(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		small, factor := drawEnergy(t, 4), rapid.SampledFrom([]int64{1e6, 1e9}).Draw(t, "factor")
		optimum, _ := bruteEnergy(small)
		in, joules := reshape.Scale(small, factor), math.Pow10(rapid.IntRange(-12, 5).Draw(t, "joules"))
		for _, series := range [][]float64{in.EnergyLimit, in.UnitEnergy, in.StartupEnergy, in.RunningEnergy} {
			for i := range series {
				series[i] *= joules
			}
		}
		if optimum != nil {
			*optimum *= float64(factor)
		}
		options := drawOptions(t, "highs-wasm")
		wantOptimum(t, in, options, optimum)
		if last := in.Periods() - 1; optimum != nil && in.Demand[last] > 0 {
			in.Demand[last]--
			result := mustSolve(t, in, options)
			if result.Status != model.Optimal || math.Abs(*result.Cost-*optimum) > 2e-6**optimum+200 {
				t.Fatalf("with one unit less: %+v, want about %v", result, *optimum)
			}
		}
	})
}

// One unit in nine billion needs a second machine, and an engine cannot see it.
func TestUnitBelowTheTolerances(t *testing.T) {
	const capacity = 9_000_000_000
	in := &model.Instance{
		Kind: model.Energy, Demand: []int64{capacity, capacity + 1, capacity}, Machines: 2, MachineCapacity: capacity,
		Startup: []float64{100}, Running: []float64{5}, Holding: []float64{1}, Setup: []float64{3},
	}
	for _, form := range formulations {
		wantSound(t, in, mustSolve(t, in, Options{Engine: "highs-wasm", Formulation: form}), 229)
	}
}

// A cost that stands for infinity must not hide the others.
func TestProhibitiveHolding(t *testing.T) {
	in := thirds()
	in.Demand, in.Holding = []int64{1, 0, 5, 2}, []float64{1e15, 3, 1e15, 0}
	for _, form := range formulations {
		wantOptimum(t, in, Options{Engine: "highs-wasm", Formulation: form}, new(42.0))
	}
}

func mustBuild(t failer, in *model.Instance, name string) *formulation.Model {
	t.Helper()
	form, err := formulation.Find(in.Kind, name)
	if err != nil {
		t.Fatalf("%v", err)
	}
	m, err := form.Scaled(context.Background(), in)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return m
}

// The relaxation starts a part of a machine, so only the integers are infeasible.
func TestOnlyTheIntegersAreInfeasible(t *testing.T) {
	in := &model.Instance{
		Kind: model.Energy, Demand: []int64{1, 2, 1}, Machines: 1, MachineCapacity: 5, Startup: []float64{30},
		UnitEnergy: []float64{0.3, 0.1, 0.2}, StartupEnergy: []float64{0.3}, EnergyLimit: []float64{0.5},
	}
	eachEngine(t, func(t *testing.T, engine string) { wantOptimum(t, in, Options{Engine: engine}, nil) })
}
