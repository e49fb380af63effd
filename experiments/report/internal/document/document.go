// Package document lays out a finished report: as files, as one HTML page, and
// as text for a terminal.
package document

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lotbench/lotbench/internal/show/chart"
	"github.com/lotbench/lotbench/internal/show/tabular"
)

// Document is a report.
type Document struct {
	Title, Description string
	Findings           []Finding
	Sections           []Section
	Runs               tabular.Table
}

// Finding is the answer to one question, in a few statements.
type Finding struct {
	Topic string
	Lines []string
	Alarm bool // something is wrong or missing
}

// Section is a titled group of tables and plots.
type Section struct {
	Title string
	Items []Item
}

// Item is a table, a plot or both.
type Item struct {
	// Name is made into the names of the item's files.
	Name  string
	Title string
	// Table is left out if it has no rows. Note explains it.
	Table tabular.Table
	Note  string
	// Data, if it has rows, is the same table in long form, for the CSV file.
	Data tabular.Table
	// Charts share the Caption.
	Charts  []chart.Chart
	Caption string
	// Main items are printed to the terminal.
	Main bool
}

// WriteSummary writes the findings and the main tables for a terminal.
func (d Document) WriteSummary(w io.Writer) error {
	const mostRows = 25
	var out bytes.Buffer
	paragraph(&out, "", "", d.Title)
	for _, finding := range d.Findings {
		if len(finding.Lines) > 0 {
			paragraph(&out, "\n", "", finding.Topic)
		}
		for _, line := range finding.Lines {
			paragraph(&out, "  - ", "    ", line)
		}
	}
	noted := map[string]bool{"": true}
	for _, section := range d.Sections {
		heading := section.Title
		for _, item := range section.Items {
			if !item.Main || len(item.Table.Rows) == 0 {
				continue
			}
			if heading != "" {
				paragraph(&out, "\n== ", "   ", heading)
				heading = ""
			}
			paragraph(&out, "\n", "", item.Title)
			out.WriteString("\n")
			table, more := head(item.Table, mostRows)
			if err := table.WriteText(&out); err != nil {
				return err
			}
			if more > 0 {
				fmt.Fprintf(&out, "and %d more in tables/\n", more)
			}
			if !noted[item.Note] {
				noted[item.Note] = true
				paragraph(&out, "\n", "", item.Note)
			}
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// paragraph wraps text, with a prefix for its first line and one for the rest.
func paragraph(out *bytes.Buffer, first, rest, text string) {
	const width = 100
	line, gap := first, ""
	for word := range strings.FieldsSeq(tabular.OneLine(text)) {
		if gap != "" && utf8.RuneCountInString(line+gap+word) > width {
			out.WriteString(line + "\n")
			line, gap = rest, ""
		}
		line, gap = line+gap+word, " "
	}
	out.WriteString(line + "\n")
}

// head returns the first rows of a table, and how many more it has.
func head(table tabular.Table, rows int) (tabular.Table, int) {
	more := max(len(table.Rows)-rows, 0)
	table.Rows = table.Rows[:len(table.Rows)-more]
	return table, more
}
