package formulation

import (
	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// needs is the demand that orders must serve, by which an extended formulation
// splits its flows. The initial stock serves the earliest demand.
type needs struct {
	of     []float64 // by period
	before []float64 // the total of the first t periods, for t from 0 to T
}

// newNeeds counts in multiples of unit.
func newNeeds(in *model.Instance, unit float64) *needs {
	n := &needs{before: []float64{0}}
	total := -in.InitialStock
	for _, demand := range in.Demand {
		total += demand
		n.of = append(n.of, float64(min(demand, max(total, 0)))/unit)
		n.before = append(n.before, float64(max(total, 0))/unit)
	}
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

// meet adds Σ orders for a period = its need, from the rows that flows posted to.
func (n *needs) meet(p *program.Program, rows [][]program.Term) {
	for t, terms := range rows {
		p.Constrain(program.Name("demand", t), program.Equal, n.of[t], terms...)
	}
}

// carrying returns, for each period, what it costs to serve its demand with
// unit units that are ordered in period t: their holding, or their backlog.
func carrying(in *model.Instance, t int, unit float64) []float64 {
	rates := make([]float64, in.Periods())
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
