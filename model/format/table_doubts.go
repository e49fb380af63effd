package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/model/internal/numeral"
	"github.com/lotbench/lotbench/model/internal/sheet"
)

// This file refuses tables that would read as a valid instance, but perhaps not
// the one that the user means.

var totalWords = []string{"total", "totals", "subtotal", "grand total", "sum", "average", "summe", "gesamt", "totale", "totaal"}

func isTotal(cell string) bool {
	if cell == "" || cell[0] <= '9' && cell[0] >= '0' {
		return false
	}
	words := strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(totalWords, word) })
}

func (g *grid) refuseDoubts() error {
	return cmp.Or(g.refuseHeaders(), g.refuseGaps(), g.refuseLabels(), g.refuseSum())
}

// refuseHeaders stops at figures under a header that is nearly a field's, and
// notes the other columns that are left out.
func (g *grid) refuseHeaders() error {
	given := map[string]bool{}
	for _, c := range g.columns {
		given[c.field] = true
	}
	for header := range g.options.Fill {
		given[readHeading(header).field] = true
	}
	var ignored []string
	for _, c := range g.columns {
		meant := c.near
		if meant == "" && (!given[c.within] || c.scope != "") {
			meant = c.within
		}
		switch {
		case c == g.label, len(c.cells) > 0, c.header == "" && c.first == "":
		case meant != "" && numeral.Is(c.first):
			return fmt.Errorf("%s: unknown header %q; did you mean %q? Rename the column, or leave it out with --ignore",
				sheet.Place(g.header.Number, c.index, ""), text.Clip(c.header), meant)
		case c.header == "":
			ignored = append(ignored, sheet.Column(c.index)+" (no header)")
		case c.field != "":
			ignored = append(ignored, strconv.Quote(text.Clip(c.header))+" (empty)")
		default:
			ignored = append(ignored, strconv.Quote(text.Clip(c.header)))
		}
	}
	if len(ignored) > 0 {
		g.Notes = append(g.Notes, "ignored columns: "+strings.Join(ignored, ", "))
	}
	return nil
}

func (g *grid) demand() *column {
	return g.columns[slices.IndexFunc(g.columns, func(c *column) bool { return c.heading == heading{field: "demand"} })]
}

// refuseGaps is for a table of demand alone, where an empty row is an empty cell.
func (g *grid) refuseGaps() error {
	if slices.ContainsFunc(g.columns, func(c *column) bool { return c.field != "demand" && c.first != "" }) {
		return nil
	}
	for t, row := range g.rows {
		if gap := g.header.Number + 1 + t; gap < row {
			return fmt.Errorf("%s: is empty; write 0 for a period without demand, or remove the row",
				sheet.Place(gap, g.demand().index, g.demand().header))
		}
	}
	return nil
}

// refuseLabels stops at a row without a label, which may hold totals, and at
// periods that run backwards.
func (g *grid) refuseLabels() error {
	if g.label == nil {
		return nil
	}
	if g.label.first == "" {
		g.label, g.Labels, g.LabelHeader = nil, nil, ""
		return nil
	}
	if period := slices.Index(g.Labels, ""); period >= 0 {
		return fmt.Errorf("%s: is empty, though other rows have a label; label the period, or remove the row if it holds totals", g.place(g.label, period))
	}
	for t := 1; t < len(g.Labels); t++ {
		if !precedes(g.Labels[t], g.Labels[t-1]) {
			return nil
		}
	}
	// Two falling numbers may be weeks 52 and 1.
	if len(g.Labels) > 2 {
		return fmt.Errorf("%s: the periods run backwards, from %s to %s; put the earliest first",
			g.place(g.label, 1), g.Labels[0], g.Labels[len(g.Labels)-1])
	}
	return nil
}

// precedes orders whole numbers and ISO dates, and nothing else.
func precedes(a, b string) bool {
	first, errFirst := strconv.Atoi(a)
	second, errSecond := strconv.Atoi(b)
	if errFirst == nil && errSecond == nil {
		return first < second
	}
	_, errFirst = time.Parse(time.DateOnly, a)
	_, errSecond = time.Parse(time.DateOnly, b)
	return errFirst == nil && errSecond == nil && a < b
}

// refuseSum stops at a last row that holds the sum of the demand above it, unless
// a label shows that it is a period. Among two terms that is too often chance.
func (g *grid) refuseSum() error {
	var sum, last float64
	terms := 0
	for _, cell := range g.demand().cells {
		if last > 0 {
			sum, terms = sum+last, terms+1
		}
		plain, _ := g.style.Plain(cell) // build reports a bad cell
		last, _ = strconv.ParseFloat(plain, 64)
	}
	if g.label != nil || terms < 3 || sum != last {
		return nil
	}
	return fmt.Errorf("%s: is the sum of the demand above it, as in a totals row; remove the row, or add a column \"period\" to show that it is one",
		g.place(g.demand(), len(g.rows)-1))
}
