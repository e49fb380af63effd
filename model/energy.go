package model

import (
	"fmt"
	"math"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// energy is a set of parallel machines under an energy limit.
type energy struct{}

func (energy) validate(in *Instance) error {
	if in.Machines > limit.Machines {
		return fmt.Errorf("machines: %d, above the limit of %d", in.Machines, limit.Machines)
	}
	return in.validateTop()
}

func (energy) rows(*Instance) (orders, stocks int) { return 1, 1 }

func (energy) hasMachines(*Instance) bool { return true }

// Production is continuous in the energy kind, and 13/3 has no float64. A plan
// may therefore miss a constraint by unitSlack units of production, plus the
// rounding of the quantity concerned. The sum of a period's energy may be off by
// energySlack of the limit, which is a few of a float64's last places.
const (
	unitSlack   = 1e-6
	energySlack = 1e-15
)

// rounding is what a quantity may lose to float64s. The cap is twice what
// rounding each order can cost the largest demand, and lets no whole unit through.
func rounding(quantity float64) float64 { return min(1e-13*quantity, 0.25) }

func (energy) step(l *ledger, in *Instance, plan *Plan) func(int) error {
	var balance sum
	var demanded float64
	return func(t int) error {
		started, err := l.switchOn(plan, t, in.Machines)
		if err != nil {
			return err
		}
		made, on := plan.Orders[0][t], float64(plan.Machines[t])
		capacity := on * float64(in.MachineCapacity)
		overhead := in.StartupEnergy.At(t)*float64(started) + in.RunningEnergy.At(t)*on
		used := overhead + in.UnitEnergy.At(t)*made
		leastUsed := overhead + in.UnitEnergy.At(t)*max(0, made-rounding(made)-unitSlack)
		demanded += float64(in.Demand[t])
		balance.add(made)
		balance.add(-float64(in.Demand[t]))
		stock := balance.value()

		switch {
		case made < 0 || math.IsNaN(made):
			return fmt.Errorf("production %v is not a non-negative number", made)
		case made > 0 && on == 0:
			return fmt.Errorf("makes %v with no machine on", made)
		case made > capacity+rounding(capacity)+unitSlack:
			return fmt.Errorf("makes %v, but %v machines can make only %v", made, on, capacity)
		case len(in.EnergyLimit) > 0 && leastUsed > in.EnergyLimit.At(t)*(1+energySlack):
			return fmt.Errorf("uses %v energy, above energy_limit %v", dropNoise(used), in.EnergyLimit.At(t))
		case stock < -unitSlack-rounding(demanded):
			return fmt.Errorf("demand is short by %v", dropNoise(-stock))
		}

		if stock <= rounding(demanded) {
			stock = 0
		}
		if made > 0 {
			l.charge(t, setups, in.Setup.At(t))
		}
		l.charge(t, units, in.Unit.At(t)*made)
		l.charge(t, holding, in.Holding.At(t)*stock)
		l.charge(t, startups, in.Startup.At(t)*float64(started)+in.StartupCurveAt(t).price(started))
		l.charge(t, running, in.Running.At(t)*on)
		l.Stock[0][t] = stock
		l.EnergyUsed = append(l.EnergyUsed, used)
		return nil
	}
}
