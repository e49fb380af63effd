package tabular

import (
	"bytes"
	"io"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// WriteText writes aligned columns for a terminal, with a rule under the header.
func (t Table) WriteText(w io.Writer) error {
	var out bytes.Buffer
	table := tablewriter.NewTable(&out, t.textOptions()...)
	lines := t.lines(func(s string) string { return s })
	table.Header(lines[0])
	for _, line := range lines[1:] {
		if err := table.Append(line); err != nil {
			return err
		}
	}
	if err := table.Render(); err != nil {
		return err
	}
	trimmed := make([]byte, 0, out.Len())
	for line := range bytes.Lines(out.Bytes()) {
		trimmed = append(trimmed, bytes.TrimRight(line, " \n")...)
		trimmed = append(trimmed, '\n')
	}
	_, err := w.Write(trimmed)
	return err
}

// textOptions asks for columns two spaces apart, with no frame, and for every
// cell as it is written.
func (t Table) textOptions() []tablewriter.Option {
	const gap = "  "
	alignment := tw.MakeAlign(len(t.Header), tw.AlignLeft)
	for column, numeric := range t.Numeric() {
		if numeric {
			alignment[column] = tw.AlignRight
		}
	}
	return []tablewriter.Option{
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders: tw.BorderNone,
			Symbols: tw.NewSymbolCustom("plain").WithRow("-").WithColumn(gap).WithCenter(gap),
		})),
		tablewriter.WithAlignment(alignment),
		tablewriter.WithPadding(tw.PaddingNone),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithTrimLine(tw.Off),
	}
}
