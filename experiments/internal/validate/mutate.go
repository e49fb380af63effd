package validate

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
)

// mutator moves an instance towards the edges of a class, or out of it: the
// solver's own test decides that afterwards.
type mutator struct {
	*rand.Rand
	in *model.Instance
}

// mutations are in proportion to how often they are made.
var mutations = []func(mutator){
	mutator.zeroDemand, mutator.zeroDemand, mutator.demandOnTheEdge, mutator.zeroCost, mutator.zeroCost, mutator.tieCosts,
	mutator.decimalCosts, mutator.decimalCosts, mutator.nudge, mutator.nudge, mutator.stationary, mutator.closePeriod,
	mutator.overload, mutator.spellOut, mutator.spellAbsence, mutator.spellSetupAsBatch, mutator.reorderSources,
}

func (m mutator) mutate() {
	for range m.IntN(4) {
		pick(m.Rand, mutations)(m)
	}
	if m.IntN(16) == 0 {
		m.enlarge()
	}
}

func pick[E any](r *rand.Rand, choices []E) E { return choices[r.IntN(len(choices))] }

func (m mutator) coin() bool { return m.IntN(2) == 0 }

func (m mutator) demand() []int64 { return pick(m.Rand, productsOf(m.in)).Demand }

func (m mutator) period() int { return m.IntN(m.in.Periods()) }

// withField calls do with one of the present fields that pass a test, if any does.
func (m mutator) withField(test func(field) bool, do func(field)) {
	if fields := slices.DeleteFunc(presentFields(m.in), func(f field) bool { return !test(f) }); len(fields) > 0 {
		do(pick(m.Rand, fields))
	}
}

func (m mutator) changeCosts(to func(float64) float64) {
	for _, f := range presentFields(m.in) {
		if f.isCost() {
			f.change(to)
		}
	}
}

// isLimit is true of the quantities that bound an order.
func isLimit(f field) bool {
	return strings.HasSuffix(f.name, "capacity") || strings.HasSuffix(f.name, "batch_size")
}

func (m mutator) zeroDemand() {
	switch t, demand := m.period(), m.demand(); m.IntN(6) {
	case 0:
		clear(demand[:t+1])
	case 1:
		clear(demand[t:])
	default:
		demand[t], demand[m.period()] = 0, 0
	}
}

// demandOnTheEdge fills a batch or a capacity exactly, or misses by one.
func (m mutator) demandOnTheEdge() {
	m.withField(isLimit, func(f field) {
		m.demand()[m.period()] = max(0, int64(pick(m.Rand, f.figures()).get())+m.Int64N(3)-1)
	})
}

func (m mutator) zeroCost() {
	zero := func(float64) float64 { return 0 }
	if m.IntN(10) == 0 {
		m.changeCosts(zero)
		return
	}
	m.withField(field.isDecimal, func(f field) {
		if m.coin() {
			f.change(zero)
		} else {
			pick(m.Rand, f.figures()).set(0)
		}
	})
}

func (m mutator) tieCosts() {
	ceiling := float64(1 + m.IntN(2))
	m.changeCosts(func(x float64) float64 { return min(math.Ceil(x), ceiling) })
}

// decimalCosts changes all costs alike, which keeps a class's order among them,
// or else one field.
func (m mutator) decimalCosts() {
	factor := pick(m.Rand, []float64{0.1, 0.01, 0.37, 1.1, 0.001})
	times := func(x float64) float64 { return math.Round(x*factor*1e6) / 1e6 }
	if m.coin() {
		m.changeCosts(times)
	} else {
		m.withField(field.isDecimal, func(f field) { f.change(times) })
	}
}

func (m mutator) nudge() {
	m.withField(func(field) bool { return true }, func(f field) {
		x := pick(m.Rand, f.figures())
		x.set(max(0, pick(m.Rand, []float64{x.get() - 1, x.get() + 1, 2 * x.get(), 1})))
	})
}

func (m mutator) stationary() {
	m.withField(field.isSeries, func(f field) {
		first := f.figures()[0].get()
		f.change(func(float64) float64 { return first })
	})
}

func (m mutator) closePeriod() {
	m.withField(func(f field) bool { return f.isSeries() && (isLimit(f) || f.name == "energy_limit") }, func(f field) {
		f.spellOut(m.in.Periods())
		f.figures()[m.period()].set(0)
	})
}

// overload makes an instance with limits infeasible, or nearly so.
func (m mutator) overload() {
	m.demand()[m.period()/2] += 1 + m.Int64N(2*volume(m.in)+10)
}

func (m mutator) spellOut() {
	for _, f := range presentFields(m.in) {
		f.spellOut(m.in.Periods())
	}
}

// spellAbsence writes an absent cost as 0, or an absent limit as one out of reach.
func (m mutator) spellAbsence() {
	f := pick(m.Rand, fieldsOf(m.in))
	switch {
	case f.present(), f.isCurves():
	case f.isCurve():
		f.value.Set(reflect.ValueOf(model.Curve{{}}))
	case f.isCost():
		f.value.Set(reflect.ValueOf(model.Series[float64]{0}))
	case f.base() == "min_order", f.base() == "order_multiple":
		f.value.Set(reflect.ValueOf(model.Series[int64]{1}))
	case f.base() == "min_stock", f.base() == "receipts":
		f.value.Set(reflect.ValueOf(model.Series[int64]{0}))
	case !f.isDecimal():
		f.value.Set(reflect.ValueOf(model.Series[int64]{volume(m.in) + 1 + m.Int64N(3)}))
	}
}

// spellSetupAsBatch writes a setup under a capacity as one batch of that size.
func (m mutator) spellSetupAsBatch() {
	for i, s := range *sourcesOf(m.in) {
		if len(s.Capacity) > 0 && len(s.BatchSize) == 0 {
			s.BatchSize, s.BatchCost, s.Setup = slices.Clone(s.Capacity), s.Setup, nil
			(*sourcesOf(m.in))[i] = s
		}
	}
}

func (m mutator) reorderSources() {
	sources := *sourcesOf(m.in)
	m.Shuffle(len(sources), func(i, j int) { sources[i], sources[j] = sources[j], sources[i] })
}

// enlarge multiplies the quantities. The MILP divides a common factor out again
// and proves the optimum; with none left, it can do so only up to about 1e7.
func (m mutator) enlarge() {
	factor := pick(m.Rand, []int64{10_007, 10_007, 10_000_019, 1_000_000_007, 1e12})
	*m.in = *reshape.Scale(m.in, factor)
	if factor == 10_007 || m.IntN(8) == 0 {
		demand := m.demand()
		for t := range demand {
			demand[t] = max(0, demand[t]-m.Int64N(100))
		}
	}
}
