package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/internal/limit"
	"github.com/lotbench/lotbench/model/internal/numeral"
	"github.com/lotbench/lotbench/model/internal/sheet"
)

// TableOptions settles what a table leaves open. The zero value is the default.
type TableOptions struct {
	// Fill gives a value to each column that the table lacks, keyed by header.
	Fill map[string]string
	// Ignore lists headers of columns to leave out.
	Ignore []string
	// Label is the header of the column of period labels.
	Label string
	// Sheet names the worksheet, where several have a demand column.
	Sheet string
	// Decimal is "point" or "comma", where numbers such as 1,200 leave doubt.
	Decimal string
}

// Table is an instance read from a spreadsheet.
type Table struct {
	Instance *model.Instance
	// Labels names each period as the user typed it, under LabelHeader. It is
	// empty if the table has no such column.
	Labels      []string
	LabelHeader string
	// Notes tells the user what was ignored or assumed.
	Notes []string
}

// ReadTable reads and validates an instance from CSV, TSV or xlsx, with one row
// for each period and one column for each field. What could be read in two ways
// is an error that names the row and the column.
func ReadTable(r io.Reader, options TableOptions) (*Table, error) {
	mark, known := map[string]byte{"": 0, "point": '.', "comma": ','}[options.Decimal]
	if !known {
		return nil, text.Unknown("decimal mark", options.Decimal, []string{"point", "comma"})
	}
	data, err := text.ReadAll(r, limit.FileBytes)
	if err != nil {
		return nil, err
	}
	file, err := sheet.Open(data)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read from
	found, err := chooseSheet(file.Sheets, options.Sheet)
	if err != nil {
		return nil, err
	}
	g := &grid{candidate: found, options: options}
	g.Notes = file.Notes
	// Commas between cells, and a workbook's stored values, both go with a point.
	g.style = numeral.Style{Stated: mark, Point: found.Separator == ',' || found.Separator == 0}
	for _, step := range []func() error{g.readHeader, g.readRows, g.refuseDoubts, g.build} {
		if err := step(); err != nil {
			if len(file.Sheets) > 1 && found.Name != "" {
				err = at(fmt.Sprintf("sheet %q", found.Name), err)
			}
			return nil, err
		}
	}
	return &g.Table, nil
}

// candidate is a sheet with what its first rows show.
type candidate struct {
	sheet.Sheet
	header sheet.Row
	score  int   // 0 without a demand column
	doubt  error // why there is none, if that can be told
}

// headerRows is how many filled rows are searched for the header.
const headerRows = 100

// inspect finds the header: of the rows that name demand, and come before any
// figure for it, the one with the most columns. That passes over a title.
func inspect(s sheet.Sheet) candidate {
	c := candidate{Sheet: s}
	demand, seen := -1, 0
	for row, err := range s.Rows(false) {
		if seen++; err != nil || seen > headerRows || demand >= 0 && numeral.Is(row.Cell(demand)) {
			c.doubt = cmp.Or(err, c.doubt)
			break
		}
		column := slices.IndexFunc(row.Cells, func(cell string) bool { return readHeading(cell).field == "demand" })
		if column < 0 {
			c.doubt = cmp.Or(c.doubt, misspeltDemand(row))
			continue
		}
		score := 0
		for _, cell := range row.Cells {
			if cell != "" {
				score++
			}
		}
		// A header that ends in separators still shows which one the file uses.
		if score = 2*score + min(1, len(row.Cells)-1); score > c.score {
			c.header, c.score, demand = sheet.Row{Number: row.Number, Cells: slices.Clone(row.Cells)}, score, column
		}
	}
	return c
}

func misspeltDemand(row sheet.Row) error {
	for column, cell := range row.Cells {
		if readHeading(cell).near == "demand" {
			return fmt.Errorf("%s: unknown header %q; did you mean \"demand\"?", sheet.Place(row.Number, column, ""), text.Clip(cell))
		}
	}
	return nil
}

func chooseSheet(sheets []sheet.Sheet, name string) (candidate, error) {
	var best candidate
	var doubt error
	var names []string
	for _, s := range sheets {
		if s.Name != "" {
			names = append(names, s.Name)
		}
		if name != "" && s.Name != name {
			continue
		}
		c := inspect(s)
		switch {
		case c.score > 0 && best.Name != "":
			return best, fmt.Errorf("the sheets %q and %q both have a demand column; choose one with --sheet", best.Name, c.Name)
		case c.score > best.score:
			best = c
		case c.doubt != nil && (s.Separator != sheet.Whole || doubt == nil):
			doubt = c.doubt
		}
	}
	switch {
	case name != "" && len(names) == 0:
		return best, errors.New("--sheet is for xlsx workbooks, and this is a text file")
	case name != "" && !slices.Contains(names, name):
		return best, text.Unknown("sheet", name, names)
	case best.score > 0:
		return best, nil
	}
	return best, cmp.Or(doubt, fmt.Errorf(
		"none of the first %d rows has the header \"demand\"; a table needs a row of headers, then one row for each period", headerRows))
}
