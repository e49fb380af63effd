package items

import (
	"cmp"
	"math"
	"slices"
)

// member is an item in a master program, with what the search has decided for it.
type member struct {
	*item
	index  int // among all the items
	setups []setup
	frozen *plan // its only plan, unless nil
}

// master is the linear program of Dantzig and Wolfe 1960 for some of the items:
// mix each member's plans, with weights that sum to 1, at the least cost for the
// plans and for any load above the capacity. It generates the plans as it needs them.
type master struct {
	*search
	basis
	members  []member
	capacity []float64 // what the other items leave
	turn     int       // the member to be priced next

	direction, scratch []float64
	blockers           []blocker
	blockerOf          []int // for each member, the place of its key among blockers, counting from 1
	siblings           []int
}

// newMaster starts from the plans of a solution, and holds the other items to theirs.
func (s *search) newMaster(from *solution, indices []int) *master {
	periods := len(s.capacity)
	m := &master{
		search: s, capacity: slices.Clone(s.capacity), blockerOf: make([]int, len(indices)),
		direction: make([]float64, periods), scratch: make([]float64, periods),
		basis: basis{
			rows: make([]column, periods), values: make([]float64, periods), prices: make([]float64, periods),
			inverse: make([]float64, periods*periods),
		},
	}
	addScaled(m.capacity, -1, from.load)
	for k, i := range indices {
		addScaled(m.capacity, 1, from.plans[i].load)
		m.members = append(m.members, member{item: s.items[i], index: i, setups: make([]setup, periods)})
		m.keys = append(m.keys, column{plan: from.plans[i], member: k})
	}
	m.restart()
	return m
}

// optimise pivots until neither a plain item nor a pool offers a better plan. It
// reports whether it got there within its limit on pivots.
func (m *master) optimise() bool {
	pivots := mostPivots * (len(m.members) + len(m.rows))
	for unchanged := 0; unchanged < len(m.members); {
		if pivots == 0 || m.stopped() {
			return false
		}
		if m.enterTime() || m.enterPlan() {
			pivots--
			unchanged = 0
		} else {
			unchanged++
		}
	}
	return true
}

// enterTime brings in idle time where a price is negative, or overtime where it is above that cost.
func (m *master) enterTime() bool {
	best, least := column{}, -m.costNoise
	for t, price := range m.prices {
		if price < least {
			best, least = column{period: t, sign: 1}, price
		}
		if reduced := m.overtimeCost*(1+tiny) - price; reduced < least {
			best, least = column{period: t, sign: -1}, reduced
		}
	}
	if best.sign == 0 {
		return false
	}
	if slices.Contains(m.rows, best) { // its price is a rounding error
		m.prices[best.period] = m.costOf(best)
		return true
	}
	m.enter(best, m.costOf(best)+best.sign*m.prices[best.period])
	return true
}

// enterPlan prices the next member, and brings in its best plan if that lowers the cost.
func (m *master) enterPlan() bool {
	k := m.turn
	m.turn = (k + 1) % len(m.members)
	best, value := m.cheapest(k)
	held := m.keyValue(k)
	if !m.improves(value, held) {
		return false
	}
	member := &m.members[k]
	switch {
	case member.frozen != nil:
	case member.plain:
		best = member.charged(member.newPlan(m.pricer.orders()), member.setups)
	default:
		member.remember(best)
		best = member.charged(best, member.setups)
	}
	m.enter(column{plan: best, member: k}, value-held)
	return true
}

// cheapest returns a member's least cost at the prices. The plan of a plain item stays in the pricer.
func (m *master) cheapest(k int) (*plan, float64) {
	member, periods := &m.members[k], float64(len(m.rows))
	switch {
	case member.frozen != nil:
		m.steps += 4 * periods
		return member.frozen, member.frozen.at(m.prices)
	case member.plain:
		m.steps += plainStepsPerPeriod * periods
		return nil, m.pricer.solve(member.item, m.prices, member.setups)
	}
	m.steps += 2 * periods * float64(len(member.pool)+2)
	return member.cheapestInPool(m.prices, member.setups)
}

// keyValue is what each of a member's plans in the basis costs at the prices.
func (m *master) keyValue(k int) float64 {
	return m.costOf(m.keys[k]) + dot(m.keys[k].plan.load, m.prices)
}

func (m *master) improves(value, held float64) bool {
	return value < held-max(m.costNoise, tiny*math.Abs(held))
}

// generate asks the catalogue for a member's best plan, and reports whether that would lower the cost.
func (m *master) generate(k int) bool {
	member := &m.members[k]
	if member.plain || member.frozen != nil {
		return false
	}
	p := m.try(member.item, request{prices: m.prices, setups: member.setups})
	if p == nil {
		return false
	}
	member.remember(p)
	return m.improves(member.valueOf(p, m.prices, member.setups), m.keyValue(k))
}

func (m *master) objective() float64 {
	var sum float64
	for _, key := range m.keys {
		sum += m.costOf(key)
	}
	for r, c := range m.rows {
		sum += m.values[r] * m.costOf(c)
		if c.plan != nil {
			sum -= m.values[r] * m.costOf(m.keys[c.member])
		}
	}
	return sum
}

func (m *master) usesOvertime() bool {
	for r, c := range m.rows {
		if c.sign < 0 && m.values[r] > leastWeight {
			return true
		}
	}
	return false
}

// share is a plan with its weight.
type share struct {
	column
	weight float64
}

// mix appends a member's plans that have a weight.
func (m *master) mix(k int, shares []share) []share {
	rest := 1.0
	for r := range m.rows {
		if c := &m.rows[r]; c.plan != nil && c.member == k && m.values[r] > leastWeight {
			shares = append(shares, share{*c, m.values[r]})
			rest -= m.values[r]
		}
	}
	if rest > leastWeight {
		shares = append(shares, share{m.keys[k], rest})
	}
	return shares
}

// mixed lists the members that may have more than one plan.
func (m *master) mixed() []int {
	var members []int
	for r := range m.rows {
		if c := &m.rows[r]; c.plan != nil && m.values[r] > leastWeight {
			members = append(members, c.member)
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}

func (m *master) usesBarred() bool {
	for r := range m.rows {
		if m.rows[r].barred && m.values[r] > leastWeight {
			return true
		}
	}
	for k := range m.keys {
		if m.keys[k].barred && slices.ContainsFunc(m.mix(k, nil), func(s share) bool { return s.barred }) {
			return true
		}
	}
	return false
}

// bar marks those of a member's plans in the basis that break a rule.
func (m *master) bar(k int, breaks func(*plan) bool) {
	m.keys[k].barred = m.keys[k].barred || breaks(m.keys[k].plan)
	for r := range m.rows {
		if c := &m.rows[r]; c.plan != nil && c.member == k && breaks(c.plan) {
			c.barred = true
		}
	}
}

// blend returns the mean of a member's plans in whole units, or nil if the item
// does not allow that. Rounding the running total up keeps every demand met.
func (m *master) blend(k int) *plan {
	shares := m.mix(k, nil)
	orders := make([]float64, len(m.rows))
	totals := make([]float64, len(shares))
	var ordered float64
	for t := range orders {
		mean, least, most := 0.0, math.Inf(1), 0.0
		for j, s := range shares {
			totals[j] += s.plan.orders[t]
			mean += s.weight * (totals[j] - totals[0]) // differences keep equal totals exact
			least, most = min(least, totals[j]), max(most, totals[j])
		}
		total := min(max(totals[0]+math.Ceil(mean-wholeNoise), least), most)
		orders[t] = max(0, total-ordered)
		ordered += orders[t]
	}
	return m.members[k].newPlan(orders)
}

// rounded returns a solution with each member's blend or, failing that, its heaviest plan.
func (m *master) rounded(from *solution) *solution {
	plans := slices.Clone(from.plans)
	for k, member := range m.members {
		if plans[member.index] = m.blend(k); plans[member.index] == nil {
			heaviest := slices.MaxFunc(m.mix(k, nil), lighter)
			plans[member.index] = member.newPlan(heaviest.plan.orders)
		}
	}
	return m.newSolution(plans)
}

func lighter(a, b share) int { return cmp.Compare(a.weight, b.weight) }
