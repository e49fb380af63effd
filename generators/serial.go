package generators

import "github.com/lotbench/lotbench/model"

func serialFamilies() []Family {
	return []Family{
		{
			Name: "serial-uncapacitated", Kind: model.Serial, build: serialUncapacitated,
			Summary:    "levels in series with setups, no capacities and no batches; costs may be speculative",
			Parameters: withDemand(levelsParameter, setupRatioParameter),
		},
	}
}

// serialUncapacitated draws holding costs that tend to rise downstream, as value
// is added, but need not in any one period.
func serialUncapacitated(d *draw) (*model.Instance, error) {
	in := &model.Instance{Demand: d.demand()}
	for i := range d.whole("levels") {
		in.Levels = append(in.Levels, model.Source{Setup: d.setups(2), Unit: d.costs(2, 8), Holding: d.costs(1+i, 3+i)})
	}
	return in, nil
}
