package tabular

import (
	"io"
	"strings"
	"testing"
)

func TestFormats(t *testing.T) {
	table := Table{Header: []string{"=name", "gap %"}}
	table.Add(Text("[a_b] & <c>|"), Number(-0.125, "-12%"))
	table.Add(Text("倉庫\x1b\nx"), Figure("≥ 3"))
	table.Add(Text("\t@x"))
	for _, c := range []struct {
		write func(io.Writer) error
		want  string
	}{
		{table.WriteText, "=name         gap %\n------------  -----\n[a_b] & <c>|   -12%\n倉庫  x         ≥ 3\n @x\n"},
		{table.WriteCSV, "'=name,gap %\n[a_b] & <c>|,-0.125\n\"倉庫\x1b\nx\",≥ 3\n'\t@x,\n"},
		{table.WriteMarkdown, "| =name | gap % |\n|:---|---:|\n| \\[a\\_b\\] &amp; &lt;c&gt;\\| | -12% |\n| 倉庫  x | ≥ 3 |\n|  @x |  |\n"},
		{table.WriteLaTeX, `\begin{tabular}{lr}
\toprule
=name & gap \% \\
\midrule
{[}a\_b] \& \textless{}c\textgreater{}\textbar{} & -12\% \\
\ifdefined\Umathchar{}倉\else{[}U+5009]\fi{}\ifdefined\Umathchar{}庫\else{[}U+5EAB]\fi{}  x & $\geq$ 3 \\
 @x &  \\
\bottomrule
\end{tabular}
`},
	} {
		var got strings.Builder
		if err := c.write(&got); err != nil || got.String() != c.want {
			t.Errorf("wrote\n%s\nwith error %v, want\n%s", &got, err, c.want)
		}
	}
}

func BenchmarkLongText(b *testing.B) {
	table := Table{Header: []string{"period", "demand", "order", "batches", "stock", "cost"}}
	for t := range 100_000 {
		table.Add(Int(t), Int(t%97), Int(t%5*40), Int(t%5), Int(t%211), Int(t%1013))
	}
	b.ReportAllocs()
	for b.Loop() {
		if err := table.WriteText(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
