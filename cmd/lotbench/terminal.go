package main

import (
	"io"
	"os"

	"github.com/olekukonko/tablewriter/pkg/twwarp"
	"golang.org/x/term"

	"github.com/lotbench/lotbench/internal/show/tabular"
)

// terminalWidth returns the columns of a terminal, and 0 for any other writer.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok {
		return 0
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil {
		return 0
	}
	return width
}

func addTexts(table *tabular.Table, texts ...string) {
	cells := make([]tabular.Cell, len(texts))
	for i, text := range texts {
		cells[i] = tabular.Text(text)
	}
	table.Add(cells...)
}

// addWrapped adds a name and its texts, on as many rows as they need to fit a width.
// With a width of 0 they stay on one row, which suits a script.
func addWrapped(table *tabular.Table, width int, name string, texts ...string) {
	if width == 0 {
		addTexts(table, append([]string{name}, texts...)...)
		return
	}
	const nameWidth, gap, narrowest = 26, 2, 16
	rows := [][]string{make([]string, 1+len(texts))}
	rows[0][0] = name
	for column, text := range texts {
		lines, _ := twwarp.WrapString(text, max(narrowest, (width-nameWidth)/len(texts)-gap))
		for i, line := range lines {
			if i == len(rows) {
				rows = append(rows, make([]string, 1+len(texts)))
			}
			rows[i][1+column] = line
		}
	}
	for _, row := range rows {
		addTexts(table, row...)
	}
}
