package items

import "slices"

// branch returns the decisions to choose from at a node, or none at a leaf. Once
// all setups are whole, the mean of a plain item's plans is a plan. That of
// another item may break its rules, so it is frozen to one plan after another.
func (t *tree) branch() []decision {
	mixed := t.mixed()
	if decisions := t.branchOnSetup(mixed); decisions != nil {
		return decisions
	}
	for _, k := range mixed {
		if member := &t.members[k]; !member.plain && member.frozen == nil && len(t.mix(k, nil)) > 1 {
			return t.branchOnPlans(k)
		}
	}
	return nil
}

// branchOnSetup takes the fractional setup that is expected to raise the cost most on both sides.
func (t *tree) branchOnSetup(mixed []int) []decision {
	var (
		best    [2]decision
		highest float64
		shares  []share
	)
	for _, k := range mixed {
		member := &t.members[k]
		shares = t.mix(k, shares[:0])
		t.steps += float64(2 * len(t.rows) * (len(shares) + 1))
		for period, decided := range member.setups {
			if decided != free {
				continue
			}
			var with, without float64
			for j := range shares {
				if shares[j].plan.orders[period] > 0 {
					with += shares[j].weight
				} else {
					without += shares[j].weight
				}
			}
			if with == 0 || without == 0 {
				continue
			}
			down := decision{member: k, period: period, setup: off, distance: with}
			up := decision{member: k, period: period, setup: on, distance: without}
			if score := t.expectedGain(down) * t.expectedGain(up); score > highest {
				best, highest = [2]decision{down, up}, score
			}
		}
	}
	if highest == 0 {
		return nil
	}
	return best[:]
}

// branchOnPlans offers the mean of a member's plans, the best plan that fits where
// that mean does, and the two heaviest.
func (t *tree) branchOnPlans(k int) []decision {
	member, shares := &t.members[k], t.mix(k, nil)
	slices.SortStableFunc(shares, func(a, b share) int { return lighter(b, a) })
	room := make([]float64, len(t.rows))
	var meanCost float64
	for _, s := range shares {
		addScaled(room, s.weight, s.plan.load)
		meanCost += s.weight * s.plan.cost
	}
	for r, c := range t.rows {
		if c.sign > 0 {
			room[c.period] += t.values[r]
		}
	}
	blend := t.blend(k)
	if blend != nil && blend.cost <= meanCost+t.leastGain() && fits(blend.load, room) {
		return []decision{{member: k, frozen: blend}}
	}
	var decisions []decision
	for _, p := range []*plan{
		blend, t.try(member.item, request{prices: t.prices, room: room}),
		member.newPlan(shares[0].plan.orders), member.newPlan(shares[1].plan.orders),
	} {
		if p != nil && !slices.ContainsFunc(decisions, func(d decision) bool { return slices.Equal(d.frozen.orders, p.orders) }) {
			decisions = append(decisions, decision{member: k, frozen: p})
		}
	}
	return decisions
}

func fits(load, room []float64) bool {
	for t := range load {
		if load[t] > room[t]+leastWeight {
			return false
		}
	}
	return true
}

// experience is how much decisions have raised the cost, and how far they moved
// a setup's weight. Their ratio is the pseudo-cost of Bénichou et al. 1971.
type experience struct{ gain, distance float64 }

func (t *tree) experienceOf(d decision) *experience {
	return &t.experiences[t.members[d.member].index*len(t.rows)+d.period][d.setup-off]
}

func (t *tree) learn(d decision, gain float64) {
	for _, e := range []*experience{t.experienceOf(d), &t.allExperience} {
		e.gain += max(0, gain)
		e.distance += d.distance
	}
}

// expectedGain leans on the mean of all decisions where this one has seldom been tried.
func (t *tree) expectedGain(d decision) float64 {
	own, mean := t.experienceOf(d), t.allExperience.gain/t.allExperience.distance
	return d.distance * (own.gain + priorDistance*mean) / (own.distance + priorDistance)
}
