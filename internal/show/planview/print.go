package planview

import (
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model"
)

// Number writes a figure without an exponent, to six decimals or, below 1, six
// significant digits.
func Number(x float64) string {
	if x == math.Trunc(x) {
		return strconv.FormatFloat(x+0, 'f', 0, 64)
	}
	decimals := 6 + max(0, -int(math.Ceil(math.Log10(math.Abs(x)))))
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', decimals, 64), "0"), ".")
}

// Table has one row for each period.
func (v View) Table() tabular.Table { return v.table(Columns(v.Instance, v.Plan, v.Pricing)) }

// Print writes any columns for a terminal, with the periods numbered.
func Print(w io.Writer, columns []Column) error { return View{}.table(columns).WriteText(w) }

func (v View) table(columns []Column) tabular.Table {
	table := tabular.Table{Header: []string{v.periodHeader()}}
	for _, column := range columns {
		table.Header = append(table.Header, column.Name)
	}
	for t := range columns[0].Values {
		row := append(make([]tabular.Cell, 0, len(table.Header)), tabular.Int(t+1))
		if v.Labels != nil {
			row[0] = tabular.Text(v.Labels[t])
		}
		for _, column := range columns {
			row = append(row, tabular.Number(column.Values[t], Number(column.Values[t])))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// Breakdown writes a cost as the sum of its causes.
func Breakdown(pricing *model.Pricing) string {
	var terms []string
	for _, charge := range pricing.Breakdown {
		terms = append(terms, charge.Name+" "+Number(charge.Cost))
	}
	if len(terms) == 0 {
		return Number(pricing.Cost)
	}
	return Number(pricing.Cost) + " = " + strings.Join(terms, " + ")
}
