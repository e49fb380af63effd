package planview

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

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

// Print writes the columns as a table with one row for each period.
func Print(w io.Writer, columns []Column) error {
	buffered := bufio.NewWriter(w)
	table := tabwriter.NewWriter(buffered, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(table, "period\t")
	for _, column := range columns {
		fmt.Fprint(table, column.Name, "\t")
	}
	for t := range columns[0].Values {
		fmt.Fprintf(table, "\n%d\t", t+1)
		for _, column := range columns {
			fmt.Fprint(table, Number(column.Values[t]), "\t")
		}
	}
	fmt.Fprintln(table)
	if err := table.Flush(); err != nil {
		return err
	}
	return buffered.Flush()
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
