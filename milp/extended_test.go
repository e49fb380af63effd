package milp

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/model"
)

func TestExtendedIsThePapers(t *testing.T) {
	in := &model.Instance{Kind: model.Single, Demand: []int64{3, 7}, Holding: []float64{1}, Modes: []model.Source{
		{Setup: []float64{100}, Unit: []float64{2}, BatchSize: []int64{4}, BatchCost: []float64{10}},
	}}
	const want = `Minimize
 cost: + 2 order_1_1_for_1 + 3 order_1_1_for_2 + 100 order_1_1_used + 10 order_1_1_batches
   + 2 order_1_2_for_2 + 100 order_1_2_used + 10 order_1_2_batches
Subject To
 order_1_1_link_for_1: + 1 order_1_1_for_1 - 3 order_1_1_used <= 0
 order_1_1_link_for_2: + 1 order_1_1_for_2 - 7 order_1_1_used <= 0
 order_1_1_fits: + 1 order_1_1_for_1 + 1 order_1_1_for_2 - 4 order_1_1_batches <= 0
 order_1_2_link_for_2: + 1 order_1_2_for_2 - 7 order_1_2_used <= 0
 order_1_2_fits: + 1 order_1_2_for_2 - 4 order_1_2_batches <= 0
 demand_1: + 1 order_1_1_for_1 = 3
 demand_2: + 1 order_1_1_for_2 + 1 order_1_2_for_2 = 7
Bounds
`
	for _, form := range []string{"extended", "printed"} {
		var file bytes.Buffer
		if err := Export(&file, in, form, "lp"); err != nil || !strings.Contains(file.String(), want) {
			t.Errorf("%s: %v\n%s", form, err, &file)
		}
	}
}

// The example of Akbalik and Rapine 2018, section 5.1, with λ = 7: as printed,
// (Q) pays for 1/49 of the large batch.
func TestRelaxationOfTheBadExample(t *testing.T) {
	in := &model.Instance{Kind: model.Single, Demand: []int64{1}, Modes: []model.Source{
		{BatchSize: []int64{1}, BatchCost: []float64{7}}, {BatchSize: []int64{49}, BatchCost: []float64{49}},
	}}
	for form, want := range map[string]float64{"printed": 1, "extended": 7, "aggregated": 7} {
		if result := wantOptimum(t, in, Options{Engine: "highs-wasm", Formulation: form, Relaxation: true}, new(7.0)); !near(*result.Relaxation, want) {
			t.Errorf("%s: the relaxation is %v, want %v", form, *result.Relaxation, want)
		}
	}
}

// With setups and linear costs alone, at one stock point, the relaxation of the
// extended formulation is exact, and the aggregated one is not.
func TestExtendedRelaxationIsExactWithoutCapacities(t *testing.T) {
	demand, holding, setup := []int64{10, 10}, []float64{8}, []float64{100}
	for _, in := range []*model.Instance{
		{Kind: model.Single, Demand: demand, Holding: holding, Modes: []model.Source{{Setup: setup}}},
		{Kind: model.Serial, Demand: demand, Levels: []model.Source{{Setup: setup, Holding: holding}, {Holding: holding}}},
		{Kind: model.Energy, Demand: demand, Holding: holding, Setup: setup, Machines: 1, MachineCapacity: 99},
	} {
		for form, want := range map[string]float64{"extended": 180, "aggregated": 150} {
			if result := wantOptimum(t, in, Options{Engine: "highs-wasm", Formulation: form, Relaxation: true}, new(180.0)); !near(*result.Relaxation, want) {
				t.Errorf("%s, %s: the relaxation is %v, want %v", in.Kind, form, *result.Relaxation, want)
			}
		}
	}
}

func TestExtendedRelaxationIsNeverWeaker(t *testing.T) {
	t.Parallel()
	_, highs, err := open(t.Context(), "highs-wasm")
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		in := draw(t, rapid.SampledFrom(kinds).Draw(t, "kind"), 4)
		if optimum, _ := bruteForce(in); optimum == nil {
			return
		}
		relaxation := func(form string) float64 {
			s := &search{in: in, engine: highs, model: mustBuild(t, in, form), options: Options{Relaxation: true}}
			s.relax(t.Context())
			return *s.relaxation
		}
		if aggregated, extended := relaxation("aggregated"), relaxation("extended"); extended < aggregated-1e-6 {
			t.Fatalf("extended %v, aggregated %v", extended, aggregated)
		}
	})
}

func TestTooLargeIsRefusedUnbuilt(t *testing.T) {
	for form, periods := range map[string]int{"aggregated": 3_000_000, "extended": 4000} {
		demand, sources := slices.Repeat([]int64{1}, periods), []model.Source{{Setup: []float64{1}}}
		for _, in := range []*model.Instance{
			{Kind: model.Single, Demand: demand, Modes: sources},
			{Kind: model.Serial, Demand: demand, Levels: sources},
			{Kind: model.Energy, Demand: demand, Machines: 1, MachineCapacity: 1},
		} {
			result := mustSolve(t, in, Options{Engine: "highs-wasm", Formulation: form})
			if result.Status != model.Memory || !strings.Contains(result.Message, "it needs some") {
				t.Errorf("%s, %s: %+v", in.Kind, form, result)
			}
			if err := Export(io.Discard, in, form, "lp"); !errors.Is(err, ErrInput) {
				t.Errorf("%s, %s: export gives %v", in.Kind, form, err)
			}
		}
	}
}
