package program

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
)

// WriteLP writes the program in the CPLEX LP format.
func (p *Program) WriteLP(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "\\ %s\nMinimize\n cost:", p.comment())
	// Naming every column here, at no cost too, declares them all in order.
	objective := make([]Term, len(p.Columns))
	for j, c := range p.Columns {
		objective[j] = Term{j, c.Cost}
	}
	p.writeSum(out, objective)
	fmt.Fprint(out, "\nSubject To\n")
	relation := map[Sense]string{AtMost: "<=", AtLeast: ">=", Equal: "="}
	for _, row := range p.Rows {
		fmt.Fprintf(out, " %s:", row.Name)
		p.writeSum(out, row.Terms)
		fmt.Fprintf(out, " %s %s\n", relation[row.Sense], number(row.Limit))
	}
	fmt.Fprintln(out, "Bounds")
	for _, c := range p.Columns {
		if math.IsInf(c.Upper, 1) {
			fmt.Fprintf(out, " %s >= %s\n", c.Name, number(c.Lower))
		} else {
			fmt.Fprintf(out, " %s <= %s <= %s\n", number(c.Lower), c.Name, number(c.Upper))
		}
	}
	if p.HasIntegers() {
		fmt.Fprintln(out, "General")
	}
	for _, c := range p.Columns {
		if c.Integer {
			fmt.Fprintf(out, " %s\n", c.Name)
		}
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}

// writeSum breaks lines often, because some readers stop at 255 characters.
func (p *Program) writeSum(out io.Writer, terms []Term) {
	for i, term := range terms {
		if i > 0 && i%4 == 0 {
			fmt.Fprint(out, "\n  ")
		}
		sign := "+"
		if term.Coefficient < 0 {
			sign = "-"
		}
		fmt.Fprintf(out, " %s %s %s", sign, number(math.Abs(term.Coefficient)), p.Columns[term.Column].Name)
	}
}

// WriteMPS writes the program in the free MPS format.
func (p *Program) WriteMPS(w io.Writer) error {
	out := bufio.NewWriter(w)
	// CBC reads fixed columns unless the word FREE follows the name.
	fmt.Fprintf(out, "* %s\nNAME lotbench FREE\nROWS\n N cost\n", p.comment())
	type entry struct {
		row   int
		value float64
	}
	entries := make([][]entry, len(p.Columns))
	for i, row := range p.Rows {
		fmt.Fprintf(out, " %c %s\n", row.Sense, row.Name)
		for _, term := range row.Terms {
			entries[term.Column] = append(entries[term.Column], entry{i, term.Coefficient})
		}
	}
	fmt.Fprintln(out, "COLUMNS")
	for j, c := range p.Columns {
		if c.Integer && (j == 0 || !p.Columns[j-1].Integer) {
			fmt.Fprintln(out, " MARKER 'MARKER' 'INTORG'")
		}
		fmt.Fprintf(out, " %s cost %s\n", c.Name, number(c.Cost))
		for _, e := range entries[j] {
			fmt.Fprintf(out, " %s %s %s\n", c.Name, p.Rows[e.row].Name, number(e.value))
		}
		if c.Integer && (j == len(p.Columns)-1 || !p.Columns[j+1].Integer) {
			fmt.Fprintln(out, " MARKER 'MARKER' 'INTEND'")
		}
	}
	fmt.Fprintln(out, "RHS")
	for _, row := range p.Rows {
		if row.Limit != 0 {
			fmt.Fprintf(out, " RHS %s %s\n", row.Name, number(row.Limit))
		}
	}
	fmt.Fprintln(out, "BOUNDS")
	for _, c := range p.Columns {
		writeBounds(out, c)
	}
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}

// writeBounds always states the upper bound: readers differ on an integer's default.
func writeBounds(out io.Writer, c Column) {
	if c.Lower == c.Upper {
		fmt.Fprintf(out, " FX BOUND %s %s\n", c.Name, number(c.Lower))
		return
	}
	if c.Lower != 0 {
		fmt.Fprintf(out, " LO BOUND %s %s\n", c.Name, number(c.Lower))
	}
	if math.IsInf(c.Upper, 1) {
		fmt.Fprintf(out, " PL BOUND %s\n", c.Name)
	} else {
		fmt.Fprintf(out, " UP BOUND %s %s\n", c.Name, number(c.Upper))
	}
}

// comment keeps the title to one short line of ASCII, whatever it holds.
func (p *Program) comment() string {
	return fmt.Sprintf("%.200s", strconv.QuoteToASCII(p.Title))
}

// number writes the shortest digits that read back as the same float64.
func number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) <= 1e15 {
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
