// Package serial holds the algorithms of Goisque 2017 for two levels with one
// capacity (chapter 2) and its approximations for any number of levels
// (chapter 4), with the recursion of Zangwill 1969 that those rest on.
//
// None takes longer when quantities are counted in a smaller unit. Costs are
// only ever added, so a huge one that the optimum avoids does not blur it.
package serial

import (
	"cmp"
	"fmt"
	"math"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers/internal/dp"
)

var infinity = math.Inf(1)

// simplify also spells as a setup every batch that is one.
func simplify(in *model.Instance) *dp.Simplified {
	s := dp.Simplify(in)
	for i := range s.Levels {
		s.Levels[i] = s.AsSetup(s.Levels[i])
	}
	return s
}

// requirement is an assumption about level i.
type requirement func(s *dp.Simplified, i int) error

// requireOfLevels returns the first requirement that a level breaks, from upstream down.
func requireOfLevels(s *dp.Simplified, requirements ...requirement) error {
	for i := range s.Levels {
		for _, require := range requirements {
			if err := require(s, i); err != nil {
				return err
			}
		}
	}
	return nil
}

// limit returns the most that level i can usefully order in period t.
func limit(s *dp.Simplified, i, t int) int64 { return s.Levels[i].Limit(t, s.Remaining(t)) }

// severalBatches reports whether the number of batches in an order of period t
// matters to level i, beyond a cost for each unit.
func severalBatches(s *dp.Simplified, i, t int) bool {
	size := s.Levels[i].BatchSize.At(t)
	return s.Levels[i].BatchCost.At(t) > 0 && size > 1 && size < limit(s, i, t)
}

func requireNoBatches(s *dp.Simplified, i int) error {
	for t := range s.Demand {
		if severalBatches(s, i, t) {
			return s.InSource(i, fmt.Errorf("it takes no batches, but an order can need more than one of size %d in period %d",
				s.Levels[i].BatchSize.At(t), t+1))
		}
	}
	return s.RequireWholeBatchCost(i)
}

// requireOpenOrClosed refuses a capacity that can bind, unless it is 0.
func requireOpenOrClosed(s *dp.Simplified, i int) error {
	for t := range s.Demand {
		if most := limit(s, i, t); 0 < most && most < s.Remaining(t) {
			return s.InSource(i, fmt.Errorf("it takes no capacity, but capacity %d can bind in period %d", most, t+1))
		}
	}
	return nil
}

func requireConcaveUnit(s *dp.Simplified, i int) error {
	curve := s.Levels[i].UnitCurve
	for j := 1; j < len(curve); j++ {
		if curve[j].Rate > curve[j-1].Rate {
			return s.InSource(i, fmt.Errorf("the rate of unit_curve must never rise, but does above %d units", curve[j].From))
		}
	}
	return nil
}

// requireCapacitatedSetups leaves a level with a setup, a unit cost and one
// capacity, which is limit(s, i, 0). Where less demand remains than that, any
// capacity that covers it will do.
func requireCapacitatedSetups(s *dp.Simplified, i int) error {
	if err := cmp.Or(requireNoBatches(s, i), s.RequireLinearUnit(i)); err != nil {
		return err
	}
	for t := range s.Demand {
		if limit(s, i, t) != min(limit(s, i, 0), s.Remaining(t)) {
			return s.InSource(i, fmt.Errorf("capacity must be the same in every period, but is %s in period 1 and %s in period %d",
				capacityText(s, i, 0), capacityText(s, i, t), t+1))
		}
	}
	return nil
}

func capacityText(s *dp.Simplified, i, t int) string {
	if most := limit(s, i, t); most < s.Remaining(t) {
		return fmt.Sprint(most)
	}
	return fmt.Sprintf("no limit on the remaining demand of %d", s.Remaining(t))
}

func requireFallingSetups(s *dp.Simplified, i int) error {
	return s.RequireNonIncreasing(i, "setup", s.Levels[i].Setup)
}
