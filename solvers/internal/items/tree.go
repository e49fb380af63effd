package items

import (
	"cmp"
	"math"
	"slices"
)

// tree is a depth-first branch and price over a master program. It looks for a
// better solution than the search's current one, and proves nothing.
type tree struct {
	*master
	from     *solution // holds the plans of the items that are no members
	restCost float64   // of those plans
	nodes    int       // that may still be solved, once a leaf has been reached
	cutShort bool      // by the limit on nodes
	deepest  int       // how far nodes may fall below 0 before the first leaf
	held     int       // bases that wait for their turn
}

// decision either sets one setup of a member, or freezes the member to a plan.
type decision struct {
	member, period int
	setup          setup
	distance       float64 // by which the setup's weight must move
	frozen         *plan
}

// child is a decision with the master's optimum after it.
type child struct {
	decision
	objective float64
	basis     *basis
}

// explore searches the setups that are free in a master, and reports whether it saw them all.
func (m *master) explore(from *solution, nodes, deepest int) (complete bool) {
	t := &tree{master: m, from: from, restCost: from.cost, nodes: nodes, deepest: deepest}
	for _, member := range m.members {
		t.restCost -= from.plans[member.index].cost
	}
	m.optimise()
	for range generationRounds {
		improving := false
		for k := range m.members {
			improving = m.generate(k) || improving
		}
		if !improving {
			break
		}
		m.optimise()
	}
	if objective := m.objective(); objective < t.cutoff() {
		t.descend(objective)
	}
	return !t.cutShort
}

// cutoff is the objective from which a node cannot improve on the current solution.
func (t *tree) cutoff() float64 {
	if t.current == nil {
		return math.Inf(1)
	}
	return t.penalised(t.current) - t.restCost - t.leastGain()
}

func (t *tree) descend(objective float64) {
	decisions := t.branch()
	if len(decisions) == 0 {
		t.leaf()
		return
	}
	children := t.children(decisions, objective)
	t.held += len(children)
	for _, c := range children {
		t.held--
		promising := c.objective < t.cutoff()
		if promising && (t.stopped() || t.nodes <= 0 && t.current != nil || t.nodes < -t.deepest) {
			t.cutShort, promising = true, false
		}
		if promising {
			t.basis, *c.basis = *c.basis, t.basis
		}
		t.spareBases = append(t.spareBases, c.basis)
		if promising {
			t.apply(c.decision)
			t.descend(c.objective)
			t.undo(c.decision)
		}
	}
}

// children solves the master after each decision, and returns the promising ones, the cheapest first.
func (t *tree) children(decisions []decision, objective float64) []child {
	var children []child
	parent := t.snapshot()
	for j, d := range decisions {
		if j > 0 {
			t.copyFrom(parent)
		}
		t.apply(d)
		after := t.resolve(d, objective)
		t.undo(d)
		t.nodes--
		if d.frozen == nil {
			t.learn(d, min(after, t.cutoff(), objective+t.setupWorth*mostGain)-objective)
		}
		if after < t.cutoff() {
			children = append(children, child{d, after, t.snapshot()})
		}
	}
	t.spareBases = append(t.spareBases, parent)
	slices.SortStableFunc(children, func(a, b child) int { return cmp.Compare(a.objective, b.objective) })
	if len(children) > 1 && t.held*len(t.inverse) > mostHeldEntries {
		children, t.cutShort = children[:1:1], true
	}
	return children
}

func (t *tree) snapshot() *basis {
	saved := &basis{}
	if last := len(t.spareBases) - 1; last >= 0 {
		saved, t.spareBases = t.spareBases[last], t.spareBases[:last]
	}
	saved.copyFrom(&t.basis)
	t.steps += float64(len(t.inverse))/4 + nodeSteps
	return saved
}

func (t *tree) apply(d decision) {
	if d.frozen != nil {
		t.members[d.member].frozen = d.frozen
		return
	}
	t.members[d.member].setups[d.period] = d.setup
}

func (t *tree) undo(d decision) {
	if d.frozen != nil {
		t.members[d.member].frozen = nil
		return
	}
	t.members[d.member].setups[d.period] = free
}

// resolve returns the master's optimum after a decision, or anything from the
// cutoff up if that is no lower. It raises the penalty on the plans that the
// decision bars until none of them is used.
func (t *tree) resolve(d decision, before float64) float64 {
	t.bar(d.member, func(p *plan) bool {
		if d.frozen != nil {
			return p != d.frozen
		}
		return (p.orders[d.period] > 0) != (d.setup == on)
	})
	t.penalty = firstPenalty * min(t.cutoff()-before, t.setupWorth)
	for range mostPenaltyRaises {
		t.reprice()
		t.optimise()
		for round := 0; round < generationRounds && t.generate(d.member); round++ {
			t.optimise()
		}
		if objective := t.objective(); objective >= t.cutoff() || !t.usesBarred() {
			return objective
		}
		if _, value := t.cheapest(d.member); math.IsInf(value, 1) || t.stopped() {
			break
		}
		t.penalty *= penaltyGrowth
	}
	return math.Inf(1)
}

// leaf offers the solution in which every setup is whole.
func (t *tree) leaf() {
	found := t.rounded(t.from)
	if found.overload > 0 && !t.usesOvertime() {
		found = t.refit(found, t.members)
	}
	t.offer(found)
}
