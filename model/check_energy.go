package model

import (
	"fmt"
	"math"
)

// Production is continuous in the energy kind, and 13/3 has no float64. A plan
// may therefore miss a constraint by unitSlack units of production, plus
// roundingSlack of the figure that it is compared with.
const (
	unitSlack     = 1e-6
	roundingSlack = 1e-13
)

func (l *ledger) energyStep(in *Instance, plan *Plan) func(int) error {
	var balance sum
	var demanded float64
	return func(t int) error {
		started, err := l.switchOn(plan, t, in.Machines)
		if err != nil {
			return err
		}
		made, on := plan.Orders[0][t], float64(plan.Machines[t])
		capacity := on * float64(in.MachineCapacity)
		used := in.UnitEnergy.At(t)*made + in.StartupEnergy.At(t)*float64(started) + in.RunningEnergy.At(t)*on
		allowed := in.EnergyLimit.At(t) * (1 + roundingSlack)
		if made > 0 {
			allowed += in.UnitEnergy.At(t) * unitSlack
		}
		demanded += float64(in.Demand[t])
		balance.add(made)
		balance.add(-float64(in.Demand[t]))
		stock := balance.value()

		switch {
		case made < 0 || math.IsNaN(made):
			return fmt.Errorf("production %v is not a non-negative number", made)
		case made > 0 && on == 0:
			return fmt.Errorf("makes %v with no machine on", made)
		case made > capacity*(1+roundingSlack)+unitSlack:
			return fmt.Errorf("makes %v, but %v machines can make only %v", made, on, capacity)
		case len(in.EnergyLimit) > 0 && used > allowed:
			return fmt.Errorf("uses %v energy, above energy_limit %v", dropNoise(used), in.EnergyLimit.At(t))
		case stock < -unitSlack-roundingSlack*demanded:
			return fmt.Errorf("demand is short by %v", dropNoise(-stock))
		}

		if stock <= roundingSlack*demanded {
			stock = 0
		}
		if made > 0 {
			l.charge(t, setups, in.Setup.At(t))
		}
		l.charge(t, units, in.Unit.At(t)*made)
		l.charge(t, holding, in.Holding.At(t)*stock)
		l.charge(t, startups, in.Startup.At(t)*float64(started)+in.StartupCurve.price(started))
		l.charge(t, running, in.Running.At(t)*on)
		l.Stock[0][t] = stock
		l.EnergyUsed = append(l.EnergyUsed, used)
		return nil
	}
}
