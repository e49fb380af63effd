package document

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lotbench/lotbench/internal/show/tabular"
)

// mostLines leaves three of a screen's 45 lines to the command that prints the summary.
const mostLines = 42

// WriteSummary writes the top of the page for a terminal. Where that would not
// fit on a screen, it drops the notes, then the last rows of the longest tables.
func (p Page) WriteSummary(w io.Writer) error {
	text, err := p.summary(mostLines, true)
	for rows := mostLines; err == nil && rows > 0 && bytes.Count(text, []byte("\n")) > mostLines; rows-- {
		text, err = p.summary(rows, false)
	}
	if err != nil {
		return err
	}
	lines := slices.Collect(bytes.Lines(text))
	_, err = w.Write(slices.Concat(lines[:min(len(lines), mostLines)]...))
	return err
}

func (p Page) summary(rows int, notes bool) ([]byte, error) {
	var out bytes.Buffer
	paragraph(&out, p.Title)
	out.WriteString("\n")
	paragraph(&out, strings.Join(p.Verdict, " "))
	paragraph(&out, strings.Join(p.Alarms, " "))
	for _, item := range slices.Concat(p.Problems, []pageItem{p.Overview}, p.MainTables) {
		if item.TablePath == "" {
			continue
		}
		out.WriteString("\n")
		if item.TablePath != p.Overview.TablePath {
			paragraph(&out, item.Title)
		}
		table, more := head(item.Table, rows)
		if err := table.WriteText(&out); err != nil {
			return nil, err
		}
		if more += item.MoreRows; more > 0 {
			fmt.Fprintf(&out, "and %d more in %s.csv\n", more, item.TablePath)
		}
		if notes {
			paragraph(&out, item.Note)
		}
	}
	out.WriteString("\n")
	var plots []string
	for _, plot := range p.MainPlots {
		plots = append(plots, plot.Path+".svg")
	}
	if plots != nil {
		paragraph(&out, "Main plots: "+strings.Join(plots, " "))
	}
	paragraph(&out, strings.Join(p.Setup, " "))
	return out.Bytes(), nil
}

// paragraph wraps text. Empty text takes no line.
func paragraph(out *bytes.Buffer, text string) {
	const width = 100
	line, gap := "", ""
	for word := range strings.FieldsSeq(tabular.OneLine(text)) {
		if gap != "" && utf8.RuneCountInString(line+gap+word) > width {
			out.WriteString(line + "\n")
			line, gap = "", ""
		}
		line, gap = line+gap+word, " "
	}
	if line != "" {
		out.WriteString(line + "\n")
	}
}
