package formulation

import (
	"math"

	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// needs is the demand that orders must serve, by which an extended formulation
// splits its flows. The initial stock serves the earliest demand, and a minimum
// stock makes demand due sooner.
type needs struct {
	of     []float64 // by period
	before []float64 // the total of the first t periods, for t from 0 to T, and then +Inf
	kept   []int64   // the stock of each period if every need is met just in time
}

// newNeeds counts in multiples of unit. If net, receipts serve the demand that follows them.
func newNeeds(in *model.Instance, unit float64, net bool) *needs {
	n := &needs{before: []float64{0}}
	stock, total := in.InitialStock, int64(0)
	for t, demand := range in.Demand {
		stock -= demand
		if net {
			stock += in.Receipts.At(t)
		}
		need := max(in.MinStock.At(t)-stock, 0)
		stock += need
		total += need
		n.of, n.before, n.kept = append(n.of, float64(need)/unit), append(n.before, float64(total)/unit), append(n.kept, stock)
	}
	n.before = append(n.before, math.Inf(1))
	return n
}

// split adds a flow of period t with a column for each period from first on
// that needs something. Period t, if it is among them, always has one, so that
// no row is empty. rates gives each period's cost of a unit, or is nil.
func (n *needs) split(p *program.Program, name string, t, first int, rates []float64, ceiling float64) flow {
	f := flow{p: p, name: name, by: n, ceiling: ceiling}
	for period := first; period < len(n.of); period++ {
		if most := min(n.of[period], ceiling); most > 0 || period == t {
			f.columns = append(f.columns, p.Continuous(program.Name(name+"_for", period), model.Series[float64](rates).At(period), most))
			f.serves = append(f.serves, period)
		}
	}
	return f
}

// addSpare adds a column for units that serve no demand, as if for one period more.
func (f *flow) addSpare(rate, most float64) {
	if most = min(most, f.ceiling); most > 0 {
		f.columns = append(f.columns, f.p.Continuous(f.name+"_spare", rate, most))
		f.serves = append(f.serves, len(f.by.of))
	}
}

// meet adds Σ orders for a period = its need, from the rows that flows posted to.
// Before any order can arrive, a column fixed at 0 stands for them.
func (n *needs) meet(p *program.Program, word string, rows [][]program.Term) {
	for t, need := range n.of {
		name, terms := program.Name(word, t), rows[t]
		if len(terms) == 0 {
			terms = append(terms, program.Plus(p.Continuous(name+"_too_soon", 0, 0)))
		}
		p.Constrain(name, program.Equal, need, terms...)
	}
}

// carrying returns, for each period, what it costs to serve its demand with
// unit units that arrive in period t: their holding, or their backlog. One more
// entry is for units that are left at the end.
func carrying(in *model.Instance, t int, unit float64) []float64 {
	rates := make([]float64, in.Periods()+1)
	for u := t + 1; u < len(rates); u++ {
		rates[u] = rates[u-1] + in.Holding.At(u-1)*unit
	}
	for u := t - 1; u >= 0; u-- {
		rates[u] = rates[u+1] + in.Backlog.At(u)*unit
	}
	return rates
}

// pairs counts the periods t ≤ u.
func pairs(in *model.Instance) float64 { return float64(in.Periods()) * float64(in.Periods()+1) / 2 }
