package generators

import "github.com/lotbench/lotbench/model"

func chainFamilies() []Family {
	const common = "levels in series with demand 20 to 180 and holding 0.5 more at each level; "
	sizes := []Parameter{periodsParameter, levelsParameter}
	return []Family{
		{
			Name: "chain-capacities", Kind: model.Serial, Parameters: sizes, build: chainOf(capacitatedLevel),
			Summary: common + "each has a setup of 200 to 900 and a capacity of 250 to 600",
		},
		{
			Name: "chain-batches", Kind: model.Serial, Parameters: sizes, build: chainOf(batchLevel),
			Summary: common + "each has a setup of 100 to 500 and batches of 30 to 170 units at 40 to 120",
		},
		{
			Name: "chain-setups", Kind: model.Serial, Parameters: sizes, build: chainOf(setupLevel),
			Summary: common + "setups of 200 to 900 vary by level and period",
		},
		{
			Name: "chain-stock-limits", Kind: model.Serial, Parameters: sizes, build: chainOf(limitedLevel),
			Summary: common + "the setups of chain-setups, and a max_stock of 100 to 400 at each level",
		},
		{
			Name: "chain-general", Kind: model.Serial, Parameters: sizes, build: generalChain,
			Summary: "levels in series with demand 0 to 12, and any mix of capacities, batches, curves, closed periods and max_stock; holding may fall downstream",
		},
	}
}

func chainOf(level func(*draw) model.Source) func(*draw) (*model.Instance, error) {
	return func(d *draw) (*model.Instance, error) {
		in := &model.Instance{Demand: each(d, func() int64 { return d.between(20, 180) })}
		for i := range d.whole("levels") {
			source := level(d)
			source.Holding = []float64{float64(i+1) / 2}
			in.Levels = append(in.Levels, source)
		}
		return in, nil
	}
}

func capacitatedLevel(d *draw) model.Source {
	return model.Source{Setup: []float64{float64(d.between(200, 900))}, Capacity: []int64{d.between(250, 600)}}
}

func batchLevel(d *draw) model.Source {
	return model.Source{
		Setup:     []float64{float64(d.between(100, 500))},
		BatchSize: []int64{d.between(30, 170)},
		BatchCost: []float64{float64(d.between(40, 120))},
	}
}

func setupLevel(d *draw) model.Source { return model.Source{Setup: d.costs(200, 900)} }

func limitedLevel(d *draw) model.Source {
	return model.Source{Setup: d.costs(200, 900), MaxStock: []int64{d.between(100, 400)}}
}

// generalChain is always feasible: a level can pass on each period's demand at
// once, and is closed only in periods that have none.
func generalChain(d *draw) (*model.Instance, error) {
	const most = 12
	in := &model.Instance{Demand: each(d, func() int64 { return max(0, d.between(-3, most)) })}
	oneIn := func(count int64) bool { return d.between(1, count) == 1 }
	twoRates := func() model.Curve {
		return model.Curve{{Rate: float64(d.between(0, 4))}, {From: d.between(1, most), Rate: float64(d.between(0, 4))}}
	}
	for range d.whole("levels") {
		level := model.Source{Setup: d.costs(0, 90), Unit: d.costs(0, 4), Holding: d.costs(0, 4)}
		if oneIn(2) {
			level.Capacity = each(d, func() int64 { return d.between(most, 3*most) })
			for t, demand := range in.Demand {
				if demand == 0 && oneIn(2) {
					level.Capacity[t] = 0
				}
			}
		}
		if oneIn(2) {
			level.BatchSize, level.BatchCost = []int64{d.between(2, 2*most)}, d.costs(1, 25)
			if oneIn(3) {
				level.PartialCurve = twoRates()
			}
		}
		if oneIn(3) {
			level.UnitCurve = twoRates()
		}
		if oneIn(2) {
			level.MaxStock = each(d, func() int64 { return d.between(0, 3*most) })
		}
		in.Levels = append(in.Levels, level)
	}
	return in, nil
}
