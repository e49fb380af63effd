package program

import (
	"fmt"
	"math"
)

// Cost returns the objective of a solution.
func (p *Program) Cost(values []float64) float64 {
	var cost float64
	for j, c := range p.Columns {
		cost += c.Cost * values[j]
	}
	return cost
}

// VerifyColumns names the first column that is out of its bounds or not whole, by
// more than a tolerance that is relative to figures above 1.
func (p *Program) VerifyColumns(values []float64, tolerance float64) error {
	for j, c := range p.Columns {
		value := values[j]
		slack := tolerance * max(math.Abs(value), 1)
		switch {
		case value < c.Lower-slack || value > c.Upper+slack:
			return fmt.Errorf("%s is %s, outside its bounds of %s and %s", c.Name, number(value), number(c.Lower), number(c.Upper))
		case c.Integer && math.Abs(value-math.Round(value)) > slack:
			return fmt.Errorf("%s is %s, and must be a whole number", c.Name, number(value))
		}
	}
	return nil
}

// VerifyRows names the first row that does not hold, within a tolerance that is
// relative to the size of its terms.
func (p *Program) VerifyRows(values []float64, tolerance float64) error {
	for _, row := range p.Rows {
		sum, size := 0.0, 1.0
		for _, term := range row.Terms {
			sum += term.Coefficient * values[term.Column]
			size += math.Abs(term.Coefficient * values[term.Column])
		}
		lower, upper := row.Range()
		if miss := max(lower-sum, sum-upper); miss > tolerance*size {
			return fmt.Errorf("the row %s is missed by %.6g", row.Name, miss)
		}
	}
	return nil
}
