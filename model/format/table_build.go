package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/internal/field"
	"github.com/lotbench/lotbench/model/internal/limit"
	"github.com/lotbench/lotbench/model/internal/numeral"
)

// build makes the instance. A column for a numbered mode or level comes before
// one for all of them, and of each sort the table's before those of Fill.
func (g *grid) build() error {
	columns := slices.DeleteFunc(slices.Clone(g.columns), func(c *column) bool { return len(c.cells) == 0 })
	for _, header := range slices.Sorted(maps.Keys(g.options.Fill)) {
		h := readHeading(header)
		switch {
		case h.field == "":
			return text.Unknown("field", header, slices.Compact(slices.Sorted(maps.Values(spellings()))))
		case slices.ContainsFunc(columns, func(c *column) bool { return c.heading == h }):
			g.Notes = append(g.Notes, fmt.Sprintf("the table has a column for %s, so the value given for it was not used", header))
		default:
			columns = append(columns, &column{heading: h, header: header, index: -1, cells: []string{strings.TrimSpace(g.options.Fill[header])}})
		}
	}
	in, err := g.shape(columns)
	if err != nil {
		return err
	}
	slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(b.number, a.number) })
	for _, c := range columns {
		if err := g.assign(in, c); err != nil {
			return err
		}
	}
	g.Instance = in
	return in.Validate()
}

// assign gives a column's figures to every field that it stands for, but for
// those that have theirs.
func (g *grid) assign(in *model.Instance, c *column) error {
	var records []any
	if c.scope == "" {
		records = append(records, in)
	}
	for _, sources := range [][]model.Source{in.Modes, in.Levels} {
		for i := range sources {
			if c.scope == "" || c.number == i+1 {
				records = append(records, &sources[i])
			}
		}
	}
	var read *field.Field
	belongs := false
	for _, record := range records {
		for _, f := range field.Of(record) {
			if f.Name != c.field || !f.In(string(in.Kind)) {
				continue
			}
			switch belongs = true; {
			case !f.Absent():
			case read != nil:
				f.CopyFrom(*read)
			default:
				if err := g.parse(c, f.Pointer); err != nil {
					return err
				}
				read = &f
			}
		}
	}
	switch {
	case belongs:
		return nil
	case c.scope != "":
		return fmt.Errorf("%s: a %s has no %s of its own", g.headerPlace(c), c.scope, c.field)
	}
	return fmt.Errorf("%s: kind %s has no %s; columns for levels make a table serial, and machines with machine_capacity make it energy",
		g.headerPlace(c), in.Kind, c.field)
}

func (g *grid) parse(c *column, pointer any) (err error) {
	quantity := func(cell string) (int64, error) { return figure(g, c, cell, whole) }
	switch target := pointer.(type) {
	case *[]int64:
		*target, err = everyCell(g, c, quantity)
	case *model.Series[int64]:
		*target, err = everyCell(g, c, quantity)
	case *model.Series[float64]:
		*target, err = everyCell(g, c, func(cell string) (float64, error) { return figure(g, c, cell, decimal) })
	case *int64:
		*target, err = firstCell(g, c, quantity)
	case *model.Curve:
		*target, err = firstCell(g, c, func(cell string) (model.Curve, error) {
			if !json.Valid([]byte(cell)) {
				return nil, errors.New("is not a curve such as [[0, 5], [100, 4]]")
			}
			return readCurve(c.field, json.RawMessage(cell))
		})
	}
	return err
}

func everyCell[N any](g *grid, c *column, parse func(string) (N, error)) ([]N, error) {
	series := make([]N, len(c.cells))
	for t, cell := range c.cells {
		var err error
		if series[t], err = parse(cell); err != nil {
			return nil, at(g.place(c, t), err)
		}
	}
	return series, nil
}

// firstCell reads a figure that does not vary in time. Later rows may repeat it.
func firstCell[V any](g *grid, c *column, parse func(string) (V, error)) (V, error) {
	value, err := parse(c.cells[0])
	if err != nil {
		return value, at(g.place(c, 0), err)
	}
	for t, cell := range c.cells {
		if cell != "" && cell != c.cells[0] && (cell != "0" || c.field != "initial_stock") {
			return value, fmt.Errorf("%s: differs from the first row, but %s is one figure for the whole horizon", g.place(c, t), c.field)
		}
	}
	return value, nil
}

func figure[N int64 | float64](g *grid, c *column, cell string, parse func(json.RawMessage) (N, error)) (N, error) {
	if cell == "" {
		return 0, errors.New("is empty; write the figure, such as 0, or remove the row")
	}
	style := g.style
	switch {
	case c.index < 0:
		style = numeral.Style{Point: true}
	case g.Separator == 0:
		style, cell = storedNumber(style, cell)
	}
	plain, err := style.Plain(cell)
	if err != nil {
		return 0, fmt.Errorf("%q %w", text.Clip(cell), err)
	}
	number, err := parse(json.RawMessage(plain))
	switch {
	case err == nil && number < 0:
		err = fmt.Errorf("%s is negative", text.Clip(cell))
	case err == nil && number > limit.Figure:
		err = fmt.Errorf("%s is too large; the limit is %g", text.Clip(cell), limit.Figure)
	}
	return number, err
}

// storedNumber reads a workbook's cell that is spelled as workbooks store
// numbers, to the 15 digits that they show. Any other cell is typed text, and
// its decimal mark is open.
func storedNumber(style numeral.Style, cell string) (numeral.Style, string) {
	number, err := strconv.ParseFloat(cell, 64)
	if _, fraction, _ := strings.Cut(cell, "."); err != nil || len(fraction) == 3 && fraction[2] == '0' {
		return numeral.Style{Stated: style.Stated, Comma: style.Comma}, cell
	}
	return numeral.Style{Stated: '.'}, strconv.FormatFloat(number, 'g', 15, 64)
}
