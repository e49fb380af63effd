// Package sheet turns CSV, TSV and xlsx files into rows of text.
package sheet

import (
	"bytes"
	"errors"
	"iter"
	"strconv"
)

// Row is a row that is not empty, with the spaces around its cells trimmed.
type Row struct {
	Number int // from 1, as the user's program shows it
	Cells  []string
	// Shown holds the cells of a workbook as formatted, such as dates, where
	// Cells holds their values. It is filled only on request.
	Shown []string
}

// Cell returns "" beyond the end of the row.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Text returns a cell as the user sees it.
func (r Row) Text(column int) string {
	if column < len(r.Shown) {
		return r.Shown[column]
	}
	return r.Cell(column)
}

// Sheet is one way to read a file: a worksheet, or text split at one separator.
type Sheet struct {
	Name      string // of a worksheet
	Separator rune   // of text; 0 for a worksheet
	// Rows may be called more than once. A row's cells last until the next row.
	Rows func(shown bool) iter.Seq2[Row, error]
}

// File is the ways to read a file.
type File struct {
	Sheets []Sheet
	Notes  []string
	Close  func() error
}

// Open tells workbooks from text by their content.
func Open(data []byte) (*File, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, errors.New("this is an old .xls workbook, or one with a password; save it as .xlsx or .csv without one")
	}
	return openText(data)
}

// Column names a column as spreadsheets do: A, B, … AA.
func Column(index int) string {
	name := string(rune('A' + index%26))
	if index >= 26 {
		return Column(index/26-1) + name
	}
	return name
}

// Place names a cell in a message.
func Place(row, column int, header string) string {
	place := "row " + strconv.Itoa(row) + ", column " + Column(column)
	if header == "" {
		return place
	}
	return place + " (" + header + ")"
}
