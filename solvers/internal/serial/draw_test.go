package serial_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

// drawChain draws levels under capacities, with falling setups and echelon
// non-speculative costs. Echelon holding costs may be negative, and some demand
// passes the last capacity.
func drawChain(t *rapid.T, periods int, capacities ...int64) *model.Instance {
	in := &model.Instance{Kind: model.Serial, Demand: drawDemand(t, periods, capacities[len(capacities)-1])}
	periods = in.Periods()
	var upstream model.Series[float64]
	for _, capacity := range capacities {
		level := model.Source{
			Setup:    solvertest.FallingCosts(t, "setup", periods, 30),
			Unit:     drawList(t, "unit", periods, 5),
			Holding:  drawList(t, "holding", periods, 4),
			Capacity: []int64{capacity},
		}
		for u := periods - 2; u >= 0; u-- {
			level.Unit[u] = max(level.Unit[u], level.Unit[u+1]+upstream.At(u)-level.Holding[u])
		}
		upstream, in.Levels = level.Holding, append(in.Levels, respell(t, level))
	}
	return in
}

func drawDemand(t *rapid.T, periods int, capacity int64) []int64 {
	demand := solvertest.Demand(t, periods, solvertest.Between(t, "most demand", (capacity+1)/2, capacity+1))
	if demand[0] > capacity && !solvertest.OneIn(t, "infeasible", 4) {
		demand[0] = 0
	}
	return demand
}

func drawList(t *rapid.T, label string, periods int, most int64) model.Series[float64] {
	costs, list := solvertest.Costs(t, label, periods, most), make([]float64, periods)
	for u := range list {
		list[u] = costs.At(u)
	}
	return list
}

// respell sometimes writes a setup under a capacity as one batch.
func respell(t *rapid.T, level model.Source) model.Source {
	if solvertest.OneIn(t, "as a batch", 4) {
		level.BatchSize, level.BatchCost, level.Setup = slices.Clone(level.Capacity), level.Setup, nil
	}
	return level
}

func drawEchelon(t *rapid.T, periods int, most int64) *model.Instance {
	capacity := solvertest.Between(t, "capacity", 1, most)
	in := drawChain(t, periods, capacity, capacity)
	in.Levels[1].Setup = solvertest.Costs(t, "retailer's setup", in.Periods(), 30)
	return in
}

// drawPath draws holding costs with spikes, which make fractions worth their setups.
func drawPath(t *rapid.T, periods int, most int64) *model.Instance {
	capacity := solvertest.Between(t, "capacity", 1, most)
	demand := drawDemand(t, periods, capacity)
	periods = len(demand)
	levels := make([]model.Source, 2)
	for i := range levels {
		levels[i] = model.Source{Unit: drawList(t, "unit", periods, 5), Holding: drawList(t, "holding", periods, 3), Capacity: []int64{capacity}}
		for u := range periods {
			if solvertest.OneIn(t, "spike", 4) {
				levels[i].Holding[u] = 40
			}
		}
	}
	maker, seller := &levels[0], &levels[1]
	maker.Setup = solvertest.FallingCosts(t, "setup", periods, 100)
	seller.Setup = solvertest.Costs(t, "retailer's setup", periods, solvertest.Between(t, "most setup", 1, 30))
	for u := periods - 2; u >= 0; u-- {
		maker.Unit[u] = max(maker.Unit[u], maker.Unit[u+1]-maker.Holding[u])
		seller.Unit[u] = max(seller.Unit[u], maker.Unit[u+1]+seller.Unit[u+1]-maker.Unit[u]-seller.Holding[u])
	}
	return &model.Instance{Kind: model.Serial, Demand: demand, Levels: []model.Source{respell(t, *maker), respell(t, *seller)}}
}

func drawNarrowing(t *rapid.T, periods, levels int, most int64) *model.Instance {
	capacities := make([]int64, solvertest.Between(t, "levels", 1, int64(levels)))
	for i := range capacities {
		capacities[i] = solvertest.Between(t, "capacity", 1, most)
	}
	slices.Sort(capacities)
	slices.Reverse(capacities)
	return drawChain(t, periods, capacities...)
}

// drawUncapacitated draws any setups, concave unit costs and closed periods, and
// any batches if asked.
func drawUncapacitated(t *rapid.T, periods, levels int, most int64, batches bool) *model.Instance {
	in := solvertest.Serial(t, periods, levels, most, 1<<30)
	for i := range in.Levels {
		level := &in.Levels[i]
		*level = model.Source{Setup: level.Setup, Unit: level.Unit, Holding: level.Holding}
		if solvertest.OneIn(t, "has a discount", 4) {
			level.UnitCurve = model.Curve{{Rate: 3}, {From: solvertest.Between(t, "from", 1, most), Rate: solvertest.Cost(t, "rate", 3)}}
		}
		if solvertest.OneIn(t, "closes", 4) {
			for range in.Demand {
				level.Capacity = append(level.Capacity, 1000*min(1, solvertest.Between(t, "open", 0, 3)))
			}
		}
		if batches {
			level.BatchSize = solvertest.Quantities(t, "batch_size", in.Periods(), 1, 2*most)
			level.BatchCost = solvertest.Costs(t, "batch_cost", in.Periods(), 30)
		}
	}
	return in
}

// generate takes settings as "name=value name=value".
func generate(t *testing.T, name string, seed uint64, settings string) *model.Instance {
	t.Helper()
	family, err := generators.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	values := map[string]string{}
	for setting := range strings.FieldsSeq(settings) {
		name, value, _ := strings.Cut(setting, "=")
		values[name] = value
	}
	in, err := family.Generate(seed, values)
	if err != nil {
		t.Fatal(err)
	}
	return in
}
