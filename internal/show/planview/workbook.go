package planview

import (
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

// WorkbookPeriods is the most periods that fit under the header of a worksheet.
const WorkbookPeriods = excelize.TotalRows - 1

// WriteWorkbook writes an xlsx file with the sheets "plan" and "summary". Labels
// are stored as text, so none becomes a date, a number or a formula.
func (v View) WriteWorkbook(w io.Writer, summary [][]any) (err error) {
	book := excelize.NewFile()
	defer func() { _ = book.Close() }() // removes scratch files only
	if err := book.SetSheetName(book.GetSheetName(0), "plan"); err != nil {
		return err
	}
	columns := Columns(v.Instance, v.Plan, v.Pricing)
	row := make([]any, len(columns)+1)
	err = writeSheet(book, "plan", v.Instance.Periods()+1, func(i int) []any {
		for c, column := range columns {
			if row[c+1] = column.Name; i > 0 {
				row[c+1] = column.Values[i-1]
			}
		}
		switch {
		case i == 0:
			row[0] = v.periodHeader()
		case v.Labels != nil:
			row[0] = v.Labels[i-1]
		default:
			row[0] = i
		}
		return row
	})
	if err == nil {
		err = writeSheet(book, "summary", len(summary), func(i int) []any { return summary[i] })
	}
	if err != nil {
		return err
	}
	return book.Write(w)
}

func writeSheet(book *excelize.File, name string, rows int, row func(int) []any) error {
	if _, err := book.NewSheet(name); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	if err := stream.SetColWidth(1, len(row(0)), 13); err != nil {
		return err
	}
	for i := range rows {
		if err := stream.SetRow(fmt.Sprint("A", i+1), row(i)); err != nil {
			return err
		}
	}
	return stream.Flush()
}
