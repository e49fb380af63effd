package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/model/internal/limit"
	"github.com/lotbench/lotbench/model/internal/numeral"
	"github.com/lotbench/lotbench/model/internal/sheet"
)

// grid is a table on its way from rows of text to an instance.
type grid struct {
	Table
	candidate
	options TableOptions
	style   numeral.Style
	columns []*column // every column of the sheet
	label   *column   // nil if there is none
	rows    []int     // the number of each period's row
}

type column struct {
	heading
	header  string
	index   int      // -1 for one that Fill gives
	cells   []string // of a field, one for each period
	first   string   // its first filled cell
	dropped bool     // by the user
}

func (g *grid) place(c *column, period int) string {
	if c.index < 0 {
		return "the value given for " + c.header
	}
	return sheet.Place(g.rows[period], c.index, text.Clip(c.header))
}

func (g *grid) headerPlace(c *column) string {
	if c.index < 0 {
		return g.place(c, 0)
	}
	return sheet.Place(g.header.Number, c.index, text.Clip(c.header))
}

func (g *grid) readHeader() error {
	for _, name := range append(slices.Clip(g.options.Ignore), g.options.Label) {
		if name != "" && !slices.ContainsFunc(g.header.Cells, func(cell string) bool { return same(name, cell) }) {
			return text.Unknown("column", name, g.header.Cells[:min(len(g.header.Cells), 30)])
		}
	}
	owners := map[heading]*column{}
	for index, header := range g.header.Cells {
		c := &column{heading: readHeading(header), header: header, index: index}
		g.columns = append(g.columns, c)
		named := g.options.Label != "" && same(g.options.Label, header)
		switch {
		case slices.ContainsFunc(g.options.Ignore, func(name string) bool { return same(name, header) }):
			c.heading, c.dropped = heading{}, true
		case g.label == nil && (named || g.options.Label == "" && c.label && c.within == ""):
			c.heading, g.label, g.LabelHeader = heading{}, c, header
		case c.field != "" && owners[c.heading] != nil:
			return fmt.Errorf("%s: gives %s again, after column %s; remove one of them", g.headerPlace(c), c.field, sheet.Column(owners[c.heading].index))
		case c.field != "":
			owners[c.heading] = c
		}
	}
	if owners[heading{field: "demand"}] == nil {
		return fmt.Errorf("row %d: the table needs one column \"demand\", with no mode or level", g.header.Number)
	}
	return nil
}

func (g *grid) readRows() error {
	var shortest, longest sheet.Row
	for row, err := range g.Rows(g.label != nil) {
		switch {
		case err != nil:
			return err
		case row.Number < g.header.Number:
			err = refusePreamble(row)
		case row.Number > g.header.Number:
			err = g.readRow(row)
			if shortest.Number == 0 || len(row.Cells) < len(shortest.Cells) {
				shortest = row
			}
			if len(row.Cells) > len(longest.Cells) {
				longest = row
			}
		}
		if err != nil {
			return err
		}
	}
	switch {
	case len(g.rows) == 0:
		return fmt.Errorf("row %d: there are no periods under the header", g.header.Number)
	case g.Separator == ',' && len(longest.Cells) > max(len(shortest.Cells), len(g.columns)):
		return g.tooManyCells(longest.Number, len(g.columns))
	}
	return nil
}

// refusePreamble stops a figure above the header from being passed over as a title.
func refusePreamble(row sheet.Row) error {
	for i := 0; i+1 < len(row.Cells); i++ {
		if name := readHeading(row.Cells[i]).field; name != "" && name != "demand" && numeral.Is(row.Cells[i+1]) {
			return fmt.Errorf("%s: gives %s above the header, where it is not read; make it a column, or remove it and give it as a flag",
				sheet.Place(row.Number, i, ""), name)
		}
	}
	return nil
}

func (g *grid) tooManyCells(row, column int) error {
	return fmt.Errorf("%s: the row has more cells than the header; a number such as 1,200 or 1,5 may have been split at its comma",
		sheet.Place(row, column, ""))
}

func (g *grid) readRow(row sheet.Row) error {
	if len(g.rows) == limit.Periods || len(g.rows)*len(g.columns) > 4*limit.Cells {
		return fmt.Errorf("row %d: the table is above the limit of %d periods or %d cells", row.Number, limit.Periods, 4*limit.Cells)
	}
	for index := len(g.columns); index < len(row.Cells); index++ {
		switch {
		case row.Cells[index] == "":
		case g.Separator != 0:
			return g.tooManyCells(row.Number, index)
		default: // a workbook cannot have split a number, so this is a remark
			for len(g.columns) <= index {
				g.columns = append(g.columns, &column{index: len(g.columns)})
			}
		}
	}
	g.rows = append(g.rows, row.Number)
	for _, c := range g.columns {
		cell := row.Cell(c.index)
		if c.first == "" {
			c.first = cell
		}
		if (c.index == 0 || c == g.label) && isTotal(cell) || c.field == "" && !c.dropped && slices.Contains(totalWords, strings.ToLower(cell)) {
			return fmt.Errorf("%s: %q marks a totals row, which is not a period; remove the row", g.place(c, len(g.rows)-1), text.Clip(cell))
		}
		switch {
		case c == g.label:
			g.Labels = append(g.Labels, row.Text(c.index))
		case c.field != "" && (c.first != "" || c.field == "demand"):
			// A column that has been empty so far takes no memory.
			c.cells = append(append(c.cells, make([]string, len(g.rows)-1-len(c.cells))...), cell)
			if !strings.HasSuffix(c.field, "_curve") {
				g.style.Learn(cell)
			}
		}
	}
	return nil
}
