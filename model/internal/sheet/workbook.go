package sheet

import (
	"bytes"
	"fmt"
	"iter"

	"github.com/xuri/excelize/v2"

	"github.com/lotbench/lotbench/model/internal/limit"
)

// safely turns a panic over a damaged workbook into an error.
func safely(read func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("cannot read the file as an xlsx workbook: %w", err)
		}
	}()
	return read()
}

func openWorkbook(data []byte) (*File, error) {
	file := &File{}
	return file, safely(func() error {
		book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
			UnzipSizeLimit: limit.WorkbookBytes, UnzipXMLSizeLimit: limit.WorkbookBytes, ShortDatePattern: "yyyy-mm-dd",
		})
		if err != nil {
			return err
		}
		file.Close = book.Close
		for _, name := range book.GetSheetList() {
			file.Sheets = append(file.Sheets, Sheet{Name: name, Rows: func(shown bool) iter.Seq2[Row, error] {
				return worksheet(book, name, shown)
			}})
		}
		return nil
	})
}

// worksheet needs a second cursor for shown cells, as each row can be read once.
func worksheet(book *excelize.File, name string, shown bool) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		values, formatted := cursor{raw: true}, cursor{}
		defer values.close()
		defer formatted.close()
		for number := 1; ; number++ {
			row, more := Row{Number: number}, false
			err := safely(func() (err error) {
				if row.Cells, more, err = values.next(book, name); more && shown && err == nil {
					row.Shown, _, err = formatted.next(book, name)
				}
				return err
			})
			switch {
			case err != nil:
				yield(row, err)
				return
			case !more:
				return
			}
			if trim(row.Shown); trim(row.Cells) && !yield(row, nil) {
				return
			}
		}
	}
}

type cursor struct {
	rows *excelize.Rows
	raw  bool
}

func (c *cursor) next(book *excelize.File, name string) (cells []string, more bool, err error) {
	if c.rows == nil {
		if c.rows, err = book.Rows(name); err != nil {
			return nil, false, err
		}
	}
	if !c.rows.Next() {
		return nil, false, c.rows.Error()
	}
	cells, err = c.rows.Columns(excelize.Options{RawCellValue: c.raw})
	return cells, true, err
}

func (c *cursor) close() {
	if c.rows != nil {
		_ = c.rows.Close() // only read from
	}
}
