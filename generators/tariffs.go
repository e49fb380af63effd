package generators

import "github.com/lotbench/lotbench/model"

func tariffFamilies() []Family {
	return []Family{{
		Name: "energy-tariffs", Kind: model.Energy,
		Summary: "every cost and energy figure varies in time, and making early may pay",
		Parameters: []Parameter{
			periodsParameter,
			wholeParameter("machines", "machines M", 5, 1, 1000),
			wholeParameter("machine_capacity", "what one machine makes in a period", 20, 1, 1_000_000),
		},
		build: func(d *draw) (*model.Instance, error) { return d.tariffs(), nil },
	}}
}

// tariffs draws a plant whose demand is about a third of its machines' capacity,
// and whose energy in a typical period just lets all of them run.
func (d *draw) tariffs() *model.Instance {
	machines, capacity := d.whole("machines"), d.whole("machine_capacity")
	all := machines * capacity
	in := &model.Instance{
		Machines: machines, MachineCapacity: capacity,
		Demand:  each(d, func() int64 { return d.between(0, (7*all+9)/10) }),
		Holding: d.costs(1, 3), Unit: d.costs(2, 8),
		Setup: d.costs(6*capacity, 18*capacity), Startup: d.costs(3*capacity, 9*capacity), Running: d.costs((capacity+9)/10, capacity),
	}
	furnaces := make([]furnace, d.periods())
	for t := range furnaces {
		f := furnace{
			limit: d.between((17*all+9)/10, (32*all+9)/10), tenths: d.between(15, 30),
			startup: d.between(capacity/4, capacity), running: d.between(capacity/20, capacity/4),
		}
		furnaces[t] = f
		in.EnergyLimit, in.UnitEnergy = append(in.EnergyLimit, float64(f.limit)), append(in.UnitEnergy, float64(f.tenths)/10)
		in.StartupEnergy, in.RunningEnergy = append(in.StartupEnergy, float64(f.startup)), append(in.RunningEnergy, float64(f.running))
	}
	in.Demand = fit(in.Demand, furnaceOutputs(in, furnaces))
	return in
}
