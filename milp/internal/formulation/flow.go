package formulation

import (
	"github.com/lotbench/lotbench/milp/internal/program"
)

// flow is a quantity such as an order or a stock. It is one column in an
// aggregated formulation, and in an extended one the sum of a column for each
// period whose demand it may serve.
type flow struct {
	p       *program.Program
	name    string
	columns []int
	serves  []int   // the period that each column serves; 0 unless it is split
	by      *needs  // nil unless it is split
	ceiling float64 // its upper bound and its big-M, so the smaller the better
}

// newFlow adds one continuous column from 0 to ceiling that costs rate a unit.
func newFlow(p *program.Program, name string, rate, ceiling float64) flow {
	return flow{p: p, name: name, columns: []int{p.Continuous(name, rate, ceiling)}, serves: []int{0}, ceiling: ceiling}
}

// terms returns a multiple of the flow, followed by other terms.
func (f *flow) terms(coefficient float64, others ...program.Term) []program.Term {
	terms := make([]program.Term, 0, len(f.columns)+len(others))
	for _, column := range f.columns {
		terms = append(terms, program.Times(coefficient, column))
	}
	return append(terms, others...)
}

// post adds a multiple of each column to the row of the period that it serves.
func (f *flow) post(rows [][]program.Term, coefficient float64) {
	for k, column := range f.columns {
		rows[f.serves[k]] = append(rows[f.serves[k]], program.Times(coefficient, column))
	}
}

// chargeRate adds to the cost of each unit.
func (f *flow) chargeRate(rate float64) {
	for _, column := range f.columns {
		f.p.Columns[column].Cost += rate
	}
}

// overflows reports whether the columns' own bounds let it pass its ceiling.
func (f *flow) overflows() bool {
	var most float64
	for _, column := range f.columns {
		most += f.p.Columns[column].Upper
	}
	return most > f.ceiling
}

// contain keeps the flow under its ceiling.
func (f *flow) contain() {
	if f.overflows() {
		f.p.Constrain(f.name+"_limit", program.AtMost, f.ceiling, f.terms(1)...)
	}
}

// gate keeps the flow at 0 unless a whole column is positive, and under its
// ceiling if that is 1. Each column has its own big-M, which is the strength of
// an extended formulation.
func (f *flow) gate(row string, open int) {
	if f.by != nil {
		f.gateParts(row, open)
	}
	if f.ceiling > 0 && (f.by == nil || f.overflows()) {
		f.p.Constrain(row, program.AtMost, 0, f.terms(1, program.Times(-f.ceiling, open))...)
	}
}

func (f *flow) gateParts(row string, open int) {
	for k, column := range f.columns {
		if most := f.p.Columns[column].Upper; most > 0 {
			f.p.Constrain(program.Name(row+"_for", f.serves[k]), program.AtMost, 0, program.Plus(column), program.Times(-most, open))
		}
	}
}

// value reads the flow from a solution.
func (f *flow) value(values []float64) float64 {
	var total float64
	for _, column := range f.columns {
		total += values[column]
	}
	return min(total, f.ceiling)
}

// place writes a quantity into a solution. Units are used first in, first out,
// and ahead of this quantity go as many others.
func (f *flow) place(values []float64, ahead, quantity float64) {
	for k, column := range f.columns {
		values[column] = quantity
		if f.by != nil {
			period := f.serves[k]
			values[column] = max(min(ahead+quantity, f.by.before[period+1])-max(ahead, f.by.before[period]), 0)
		}
	}
}
