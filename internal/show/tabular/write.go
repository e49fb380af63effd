package tabular

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
)

// WriteCSV writes numbers in full, and puts an apostrophe before text that a
// spreadsheet would take for a formula.
func (t Table) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	var line []string
	for _, name := range t.Header {
		line = append(line, Defuse(name))
	}
	_ = out.Write(line) // an error stays with out
	for _, row := range t.Rows {
		line = line[:0]
		for _, cell := range row {
			if cell.exact == "" {
				cell.exact = Defuse(cell.shown)
			}
			line = append(line, cell.exact)
		}
		_ = out.Write(line)
	}
	out.Flush()
	return out.Error()
}

// Defuse puts an apostrophe before text that a spreadsheet would take for a formula.
func Defuse(s string) string {
	if start := strings.TrimLeftFunc(s, unicode.IsSpace); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + s
	}
	return s
}

// WriteMarkdown writes a table in GitHub's Markdown.
func (t Table) WriteMarkdown(w io.Writer) error {
	var out strings.Builder
	for i, line := range t.lines(EscapeMarkdown) {
		out.WriteString("| " + strings.Join(line, " | ") + " |\n")
		if i == 0 {
			out.WriteString("|" + t.alignments(":---|", "---:|") + "\n")
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (t Table) alignments(left, right string) string {
	var out strings.Builder
	for _, numeric := range t.Numeric() {
		if numeric {
			out.WriteString(right)
		} else {
			out.WriteString(left)
		}
	}
	return out.String()
}

// EscapeMarkdown keeps text from being read as Markdown or HTML.
func EscapeMarkdown(s string) string { return markdownEscapes.Replace(s) }

var markdownEscapes = strings.NewReplacer(
	"<", "&lt;", ">", "&gt;", "&", "&amp;", `\`, `\\`, "`", "\\`",
	"*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`, "#", `\#`,
)
