// Package tabular writes a table of text and numbers for terminals,
// spreadsheets, Markdown and LaTeX. In each of them, text stays text.
package tabular

import (
	"strconv"
	"strings"
	"unicode"
)

// Cell is a piece of text or a number. The zero value is empty.
type Cell struct {
	shown   string
	exact   string // what CSV holds, if the cell is a number
	numeric bool
}

// Text returns a cell of text.
func Text(s string) Cell { return Cell{shown: s} }

// Int returns a cell with a whole number.
func Int(n int) Cell { return Number(float64(n), strconv.Itoa(n)) }

// Float returns a cell that shows every digit of a number.
func Float(value float64) Cell { return Number(value, strconv.FormatFloat(value, 'f', -1, 64)) }

// Number returns a cell that is value in CSV and shown everywhere else.
func Number(value float64, shown string) Cell {
	return Cell{shown: shown, exact: strconv.FormatFloat(value, 'f', -1, 64), numeric: true}
}

// Figure returns text that stands among numbers and lines up with them, such
// as "≥ 300" or "no plan".
func Figure(shown string) Cell { return Cell{shown: shown, numeric: true} }

// String returns the cell as people read it, on one line.
func (c Cell) String() string { return OneLine(c.shown) }

// Table is a header and rows of the same length.
type Table struct {
	Header []string
	Rows   [][]Cell
}

// Add appends a row, filled up with empty cells to the length of the header.
func (t *Table) Add(cells ...Cell) {
	row := make([]Cell, max(len(cells), len(t.Header)))
	copy(row, cells)
	t.Rows = append(t.Rows, row)
}

// Numeric reports for each column whether it holds figures and no other text.
// Such a column is aligned to the right.
func (t Table) Numeric() []bool {
	numeric := make([]bool, len(t.Header))
	for column := range numeric {
		for _, row := range t.Rows {
			if cell := row[column]; cell.shown != "" {
				if numeric[column] = cell.numeric; !cell.numeric {
					break
				}
			}
		}
	}
	return numeric
}

// lines returns the header and the rows as people read them, escaped.
func (t Table) lines(escape func(string) string) [][]string {
	lines := make([][]string, 1, len(t.Rows)+1)
	for _, name := range t.Header {
		lines[0] = append(lines[0], escape(OneLine(name)))
	}
	for _, row := range t.Rows {
		line := make([]string, len(row))
		for i, cell := range row {
			line[i] = escape(cell.String())
		}
		lines = append(lines, line)
	}
	return lines
}

// OneLine puts a space for each character that would break a line, steer a
// terminal or spoil an XML file.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control, unicode.Noncharacter_Code_Point) {
			return ' '
		}
		return r
	}, s)
}
