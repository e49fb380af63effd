package generators

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/internal/testkit/energytest"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// energyDraw returns an instance, and a fresh draw from which it would come.
func energyDraw(t *testing.T, name string, seed uint64, settings map[string]string) (*model.Instance, *draw) {
	t.Helper()
	family, err := Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	in, err := family.Generate(seed, settings)
	if err != nil {
		t.Fatal(err)
	}
	values, err := family.resolve(settings)
	if err != nil {
		t.Fatal(err)
	}
	return in, newDraw(seed, values)
}

func TestEnergyTightnessChangesOnlyTheLimit(t *testing.T) {
	for _, name := range []string{"energy-basic", "energy-full", "energy-varying"} {
		for seed := range uint64(150) {
			settings := map[string]string{
				"periods": fmt.Sprint(1 + seed%17), "mean": fmt.Sprint(1 + seed*seed%97), "machines": fmt.Sprint(1 + seed%11),
				"tightness": fmt.Sprint(float64(1+seed%5) / 5), "demand": patternParameter.Choices[seed%4], "energy_tightness": "1",
			}
			tight, _ := energyDraw(t, name, seed, settings)
			if err := tight.Feasible(); err != nil {
				t.Errorf("%s: %v", tight.Name, err)
			}
			settings["energy_tightness"] = "0.25"
			loose, _ := energyDraw(t, name, seed, settings)
			for period := range loose.EnergyLimit {
				loose.EnergyLimit[period] /= 4
			}
			if loose.Name = tight.Name; !reflect.DeepEqual(tight, loose) {
				t.Errorf("%s: at a quarter of the tightness, more changes than a fourfold limit", tight.Name)
			}
		}
	}
}

func TestEnergyFamiliesKeepMostOfTheirDemand(t *testing.T) {
	for _, name := range []string{"energy-basic", "energy-full", "energy-varying"} {
		for _, machines := range []string{"1", "5", "40"} {
			in, _ := energyDraw(t, name, 1, map[string]string{"periods": "2000", "mean": "400", "machines": machines})
			var mean float64
			for _, demand := range in.Demand {
				mean += float64(demand) / 2000
			}
			if math.Abs(mean/400-1) > 0.1 {
				t.Errorf("%s: the mean demand is %v", in.Name, mean)
			}
		}
	}
}

func TestEnergyPartitionDecidesPartition(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(48) {
		mean := []string{"1", "4", "9", "1000000000"}[seed%4]
		in, d := energyDraw(t, "energy-partition", seed, map[string]string{"periods": fmt.Sprint(5 + seed%3), "mean": mean})
		items, sums := d.energyItems(), []int64{0}
		for _, item := range items {
			for _, sum := range sums {
				sums = append(sums, sum+item)
			}
		}
		total := slices.Max(sums)
		if total%2 != 0 || 2*slices.Max(items) >= total || in.MachineCapacity != total/2 {
			t.Fatalf("%s: the items %v do not suit the reduction", in.Name, items)
		}
		splits := slices.Contains(sums, total/2)
		answers[splits]++
		if optimum, _ := energytest.Optimum(in); optimum < float64(total/2) || (optimum == float64(total/2)) != splits {
			t.Errorf("%s: the optimum is %v, but that %v splits is %v", in.Name, optimum, items, splits)
		}
	}
	if answers[true] < 5 || answers[false] < 5 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

func TestEnergyCLSPKeepsTheOptimumOfItsSource(t *testing.T) {
	stockDP, err := solvers.Lookup("stock-dp")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(180) {
		periods, through := 1+int(seed%10), []string{"running", "running_energy", "setup"}[seed%3]
		in, d := energyDraw(t, "energy-clsp", seed, map[string]string{
			"periods": strconv.Itoa(periods), "through": through, "mean": fmt.Sprint(1 + seed%23), "tightness": "0.6",
		})
		source := d.energySource()
		if through != "setup" {
			clear(source.Demand[(periods+1)/2:])
		}
		want, err := solvers.Run(t.Context(), stockDP, source, solvers.Options{})
		if err != nil || want.Cost == nil {
			t.Fatalf("%s: the source has status %s: %v", in.Name, want.Status, err)
		}
		if optimum, _ := energytest.Optimum(in); !tolerance.Same(optimum, *want.Cost) {
			t.Errorf("%s: the optimum is %v, but that of the source is %v", in.Name, optimum, *want.Cost)
		}
		if !slices.IsSortedFunc(in.Unit, func(a, b float64) int { return int(b - a) }) {
			t.Errorf("%s: the unit costs %v are speculative", in.Name, in.Unit)
		}
	}
}
