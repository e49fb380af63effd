package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lotbench/lotbench/model/internal/calendar"
	"github.com/lotbench/lotbench/model/internal/sheet"
)

// This file reads tables whose periods run across the columns. A row is a field,
// as in an MRP record; or an item; or one field of one item.

// periodText returns the label in a cell of a header row: that of "Demand Jan" is "Jan".
func (r *reader) periodText(row *sheet.Row, column int) string {
	if name, found := r.namedDemand(row.Cell(column)); found {
		return name
	}
	return row.Text(column)
}

// isLabelRow reports whether the cells after a column are mostly periods. Plain
// numbers must count up or down, or be years and months, to differ from figures.
func (r *reader) isLabelRow(row *sheet.Row, after int) bool {
	named, counting, previous := 0, 0, ""
	for _, column := range filled(row, after+1) {
		label := r.periodText(row, column)
		number, err := strconv.Atoi(label)
		before, _ := strconv.Atoi(previous)
		switch {
		case err == nil && (len(label) == len("202701") || len(label) == len("20270104")) && label[:3] == "202":
			named++
		case err == nil && previous != "" && (number-before == 1 || before-number == 1):
			counting++
		case err != nil && !isFigure(label) && calendar.Names(label):
			named++
		}
		if err == nil {
			previous = label
		}
	}
	figures, _ := count(row, after)
	return named >= 2 || counting >= 1 && 2*counting >= figures
}

// count returns how many cells after a column are figures, and how many are text.
func count(row *sheet.Row, after int) (figures, texts int) {
	for _, column := range filled(row, after+1) {
		if isFigure(row.Text(column)) {
			figures++
		} else {
			texts++
		}
	}
	return figures, texts
}

func (r *reader) locateAcross(p *page) site {
	var rowsOfItems site
	for i := range p.rows {
		row := &p.rows[i]
		if s := r.locateRecord(p, i); s.score > 0 && (s.rank != loose || rowsOfItems.score == 0) {
			return s
		}
		if rowsOfItems.score == 0 && isLead(row) {
			rowsOfItems = r.locateItemRows(p, i)
		}
	}
	return rowsOfItems
}

// isLead reports whether a row begins with text or with an empty corner, as a header does.
func isLead(row *sheet.Row) bool { return !isFigure(row.Cells[0]) }

// locateRecord takes row i for demand, if it says so, and finds its labels.
func (r *reader) locateRecord(p *page, i int) site {
	row := &p.rows[i]
	names, sure := r.demandColumn(row)
	figures, texts := count(row, names)
	if names == none || figures <= texts || r.hasLabelHeader(row.Cells) {
		return site{}
	}
	s := site{page: p, across: true, header: r.labelRowAbove(p, i, names), names: names, items: none, rank: sure, score: width(row)}
	switch {
	case s.header != none && (figures > 1 || r.isLabelRow(&p.rows[s.header], names) || i == s.header+1 && i == len(p.rows)-1):
		s.items = r.find(&p.rows[s.header], itemField)
		s.score = max(s.score, width(&p.rows[s.header]))
	case figures == 1 || r.isLabelRow(row, names) && r.locateItemRows(p, i).score > 0:
		return site{}
	}
	if s.items == names && sure != otherSheet && r.heading(p.rows[s.header].Cell(names)).rank != mapped {
		s.items = none // "Item" over the names of the fields
	}
	return s
}

// labelRowAbove finds the nearest row of periods or, failing that, of other words.
func (r *reader) labelRowAbove(p *page, demand, names int) int {
	best := none
	wanted, _ := count(&p.rows[demand], names)
	for i := demand - 1; i >= 0; i-- {
		row := &p.rows[i]
		figures, texts := count(row, names)
		lead := r.heading(row.Cell(names))
		switch {
		case lead.field != "" && lead.field != itemField, figures+texts < wanted/2+1:
		case r.hasLabelHeader(row.Cells[:min(names+1, len(row.Cells))]), r.isLabelRow(row, names):
			return i
		case best == none && figures == 0 && texts >= wanted:
			best = i
		}
	}
	return best
}

// locateItemRows takes row i for the header over a row of demand for each item.
func (r *reader) locateItemRows(p *page, i int) site {
	if i == len(p.rows)-1 {
		return site{}
	}
	row := &p.rows[i]
	s := site{page: p, across: true, header: i, names: none, items: r.find(row, itemField), rank: nearby, score: width(row)}
	if s.items != none {
		_, alike := calendar.Usual(shapes(row.Cells[s.items+1:]))
		known := r.isLabelRow(row, s.items) || alike > 2 && r.find(row, "demand") == none && r.heading(row.Cells[len(row.Cells)-1]).scope == ""
		if r.ItemsIn == "rows" || known && !r.hasLabelHeader(row.Cells) {
			return s
		}
		return site{}
	}
	s.items, s.bare, s.rank = filled(&p.rows[i+1], 0)[0], true, loose
	if !r.isLabelRow(row, s.items) {
		return site{}
	}
	var names []string
	for _, below := range p.rows[i+1:] {
		if name := below.Cell(s.items); name != "" && r.heading(name).field == "" && !isTotal(name) {
			names = append(names, name)
		}
	}
	if r.ItemsIn == "rows" || r.ItemsIn == "" && r.areItems(names, p, i) {
		return s
	}
	return site{}
}

func shapes(labels []string) []string {
	all := make([]string, len(labels))
	for i, label := range labels {
		all[i] = calendar.Shape(label)
	}
	return all
}

// acrossReader holds the parts of such a table.
type acrossReader struct {
	*reader
	site
	top    sheet.Row // the labels; empty if there are none
	lines  []*entry  // the rows of the body
	beside []*entry  // the columns that are no periods, without positions
	around []int     // the rows that are not in the body
}

func (r *reader) readAcross(s site) error {
	a := &acrossReader{reader: r, site: s}
	if s.header != none {
		a.top = s.page.rows[s.header]
	}
	if err := a.splitRows(); err != nil {
		return err
	}
	if err := r.nameItems(a.lines, false); err != nil {
		return err
	}
	if len(demandLines(a.lines)) == 0 {
		return fmt.Errorf("row %d: the table needs a row of demand, with a figure for each period", s.page.rows[max(0, s.header)].Number)
	}
	at, opening, err := r.arrange(a.axis())
	if err != nil {
		return err
	}
	if s.bare && r.ItemsIn == "" {
		r.warn("no header says demand, so each row was taken for an item's demand: %s; --items-in rows confirms that", sheet.Some(r.items))
	}
	for _, e := range a.lines {
		e.at = at
		a.addLine(e, opening)
	}
	a.addColumns()
	if err := r.dropTotalItems(); err != nil {
		return err
	}
	return r.readBlock(s.page, a.around)
}

// splitRows tells the rows of the table from those around it.
func (a *acrossReader) splitRows() error {
	item, ended := none, false
	for i := range a.site.page.rows {
		row := &a.site.page.rows[i]
		ended = ended || len(a.lines) > 0 && a.isSideHeader(row)
		name := row.Cell(a.site.items)
		switch {
		case i == a.header, a.hasLabelHeader(row.Cells[:1]) && !ended && len(a.lines) == 0:
		case i < a.header, ended, a.isAround(row):
			a.around = append(a.around, i)
		case a.header != none && a.site.page.Separator != 0 && len(filled(row, len(a.top.Cells))) > 0:
			return tooManyCells(row.Number, filled(row, len(a.top.Cells))[0])
		case a.names == none && name == "":
			return fmt.Errorf("%s: is empty; name the item, or remove the row if it holds totals", sheet.Place(row.Number, a.site.items, a.top.Cell(a.site.items)))
		case a.names == none && (a.heading(name).field != "" || a.heading(name).ignored):
			a.lines = append(a.lines, a.line(i, name, none))
		case a.names == none:
			if _, repeated := a.itemIndex[name]; repeated {
				return fmt.Errorf("%s: the item %s has a second row; add the two up, or give them different names",
					sheet.Place(row.Number, a.site.items, a.top.Cell(a.site.items)), quote(name))
			}
			e := a.line(i, name, a.addItem(name))
			e.heading, e.title = heading{slot: slot{field: "demand"}, rank: ownName}, "the row of each item"
			a.lines = append(a.lines, e)
		case a.site.items == none || a.site.items == a.names:
			a.lines = append(a.lines, a.line(i, row.Cell(a.names), none))
		case !a.ignores(name):
			if name != "" {
				item = a.addItem(name)
			}
			e := a.line(i, row.Cell(a.names), item)
			e.title = "the rows " + quote(e.header)
			if name == "" && isShared(e.field) {
				e.item = none
			}
			a.lines = append(a.lines, e)
		}
	}
	return nil
}

func isShared(field string) bool { return field == "capacity" || field == sharedCapacity }

func (a *acrossReader) line(row int, header string, item int) *entry {
	return &entry{heading: a.heading(header), line: line{a.site.page, true, row}, header: header, item: item}
}

// isAround reports whether a row under the labels is a remark, or holds names
// and values.
func (a *acrossReader) isAround(row *sheet.Row) bool {
	cells := filled(row, 0)
	lead := row.Cells[cells[0]]
	h := a.heading(lead)
	switch {
	case len(cells) == 1:
		return a.names != none && h.field != "demand" || a.names == none && len(row.Cells) < len(a.top.Cells) || isSentence(lead)
	case h.field == "" || h.field == "demand" || h.field == "receipts" || h.projected:
		_, _, inline := splitInline(lead)
		return inline
	}
	// One value, unless it is in the column of some period but the first.
	figures, _ := count(row, cells[0])
	return figures <= 1 && cells[1] <= max(cells[0], a.names, a.site.items)+1 || isText(row.Cells[cells[len(cells)-1]]) && figures*2 <= len(cells)
}

// isSentence is true of a remark or of "Lead time: 2", and seldom of an item's name.
func isSentence(cell string) bool {
	const mostWords = 5
	return len(splitWords(cell, false)) > mostWords || slices.ContainsFunc([]byte(cell), func(b byte) bool { return b == ':' || b == '=' })
}

// axis lists the columns that may be periods, and keeps the others.
func (a *acrossReader) axis() *axis {
	demand := demandLines(a.lines)
	x := &axis{line: line{a.site.page, true, a.header}, labelled: a.header != none, header: a.top.Cell(a.names), demand: a.sumAt(demand)}
	if !a.isLabelHeader(x.header) || a.names == none {
		x.header = a.wordOverLabels()
	}
	last := len(a.top.Cells) - 1
	for _, e := range demand {
		last = max(last, len(e.page.rows[e.index].Cells)-1)
	}
	for column := 0; column <= last; column++ {
		label := a.periodText(&a.top, column)
		e := &entry{heading: a.heading(label), line: line{a.site.page, false, column}, header: label, item: none}
		switch {
		case column == a.names || column == a.site.items:
		case e.ignored || e.field != "" && !e.projected || column < a.names || a.holdsText(demand, column) && !calendar.Names(label):
			a.beside = append(a.beside, e)
		default:
			x.add(column, label, orderKey(&a.top, column, label))
		}
	}
	if !x.labelled {
		x.index = demand[0].index
	}
	x.trim()
	return x
}

// wordOverLabels returns a word such as "Week" that stands alone over the labels, or "".
func (a *acrossReader) wordOverLabels() string {
	if a.header < 1 {
		return ""
	}
	above := &a.site.page.rows[a.header-1]
	if cells := filled(above, 0); len(cells) == 1 && a.isLabelHeader(above.Cells[cells[0]]) {
		return above.Cells[cells[0]]
	}
	return ""
}

func (a *acrossReader) holdsText(demand []*entry, column int) bool {
	return !slices.ContainsFunc(demand, func(e *entry) bool { return isFigure(e.cellAt(column)) }) &&
		slices.ContainsFunc(demand, func(e *entry) bool { return isText(e.cellAt(column)) })
}

// addLine adds a row, and the figures that stand beside it under other headers.
func (a *acrossReader) addLine(e *entry, opening []int) {
	a.add(e, opening)
	for _, column := range a.beside {
		if column.field == "" || column.field == "demand" || column.field == itemField || e.cellAt(column.index) == "" {
			continue
		}
		figure := e.figureAt(column.index)
		figure.heading, figure.header, figure.title = column.heading, column.header, column.source()
		if figure.gives() {
			a.entries = append(a.entries, figure)
			column.title = figure.title // marks it as read
		}
	}
}

// addColumns reports the columns beside the periods that gave nothing.
func (a *acrossReader) addColumns() {
	rows := make([]int, len(a.lines))
	for i, e := range a.lines {
		rows[i] = e.index
	}
	for _, column := range a.beside {
		if column.at = rows; column.title == "" {
			a.unread = append(a.unread, column)
		}
	}
}
