package window

import (
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// forward reads the plan from the stages, making each later block again from
// its checkpoint. It returns nil if the plan draws on the relaxed supply.
func (s *search[F]) forward() *model.Plan {
	plan := dp.NewPlan(s.Instance)
	width := len(s.Modes) + 2
	var position int64
	first := 0
	for i := len(s.checkpoints) - 1; i >= 0; i-- {
		end := s.checkpoints[i]
		if first > 0 {
			s.startBlock()
			for t, v := end.period, end.value; t >= first; t-- {
				v = s.step(t, v)
			}
		}
		for t := first; t <= end.period; t++ {
			position = s.decide(plan, t, position, s.stages[(end.period-t)*width:][:width])
			if position < s.low(t) {
				return nil
			}
		}
		first = end.period + 1
	}
	return plan
}

// decide writes the orders that arrive in period t and returns the position after it.
func (s *search[F]) decide(plan *model.Plan, t int, position int64, stages []F) int64 {
	modes := len(s.Modes)
	if s.HasMachines() {
		charge := s.Reservation.At(t)
		if t == 0 || plan.Machines[t-1] == 0 {
			charge += s.Startup.At(t)
		}
		if s.at(stages[0], position) <= s.at(stages[modes+1], position)+charge {
			return position
		}
		plan.Machines[t] = 1
	}
	for m := range modes {
		after, before := stages[modes-m], stages[modes-m+1]
		if s.at(after, position) <= s.at(before, position) {
			continue
		}
		order := s.bestOrder(after, s.listOffers(m, t, s.extent(after).to-position), position)
		plan.Orders[m][t-int(s.Modes[m].LeadTime)] = float64(order * s.pack)
		position += order
	}
	return position
}
