package validate

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

// finding is a counterexample.
type finding struct {
	verdict
	text       string
	origin, in *model.Instance // as drawn, and as shrunk
	epsilon    float64
}

// investigate shrinks an instance while it shows the same kind of fault.
func (t trial) investigate(ctx context.Context, s sample, first verdict, faultOf func(verdict) fault) finding {
	f := finding{verdict: first, text: faultOf(first).text, origin: s.in, in: s.in, epsilon: t.epsilon}
	t.reach = 0 // every step may ask the references
	kind, original, start := faultOf(first).kind, f, time.Now()
	fails := func(t trial, in *model.Instance) bool {
		if !s.inClass(in) {
			return false
		}
		v, err := t.judge(ctx, in)
		if err != nil || faultOf(v).kind != kind {
			return false
		}
		f.verdict, f.text, f.in = v, faultOf(v).text, in
		return true
	}
	// Each step of a hang costs a whole time limit, so the steps get a short one
	// and the result is confirmed with the true one.
	hasty, patience := t, 30*time.Second
	if kind == hang {
		hasty.limit = min(t.limit, time.Second)
		patience = 10 * hasty.limit
	}
	shrink(s.in, func(in *model.Instance) bool { return fails(hasty, in) }, func() bool {
		return ctx.Err() != nil || time.Since(start) > patience
	})
	if hasty.limit < t.limit && f.in != s.in && !fails(t, f.in) {
		f = original
	}
	if f.method.id == "" { // the fault needed no reference, but the reader wants the right plan
		_ = t.refer(ctx, f.in, &f.verdict)
	}
	return f
}

// write saves and shows the findings, and then the counts.
func (p *Plan) write(out io.Writer) (faults int, err error) {
	table := tabular.Table{Header: []string{"solver", "instances", "agreed", "infeasible", "unproven", "too large", "faults", "worst ratio"}}
	all, blamed := tally{}, 0
	row := func(label string, t *tally) {
		cells := []tabular.Cell{tabular.Text(label), tabular.Int(t.total())}
		for _, count := range t.counts {
			cells = append(cells, tabular.Int(count))
		}
		if t.worst > 0 {
			cells = append(cells, tabular.Number(t.worst, fmt.Sprintf("%.3f", t.worst)))
		}
		table.Add(cells...)
	}
	for _, t := range p.tallies {
		for _, f := range t.findings {
			err = errors.Join(err, p.show(out, t.subject, f))
		}
		row(t.label(), t)
		for i, count := range t.counts {
			all.counts[i] += count
		}
		blamed += t.blamed
		all.long += t.long
		all.related += t.related
	}
	if len(p.tallies) > 1 {
		row("all", &all)
	}
	err = errors.Join(err, table.WriteText(out))
	if all.long+all.related > 0 {
		fmt.Fprintf(out, "Agreed on more than 20 periods: %d. Unproven, but true to the relations between instances: %d.\n", all.long, all.related)
	}
	if blamed > 0 {
		fmt.Fprintf(out, "Wrong answers of a reference, which the table leaves out: %d\n", blamed)
	}
	return all.counts[faulty] + blamed, err
}

var unsafeInNames = regexp.MustCompile(`[^A-Za-z0-9]+`)

// show prints a finding even if it cannot be saved.
func (p *Plan) show(out io.Writer, s *subject, f finding) error {
	in := *f.in
	in.Name = "counterexample to " + s.label()
	var file bytes.Buffer
	if err := format.WriteInstance(&file, &in); err != nil {
		return err
	}
	fmt.Fprintf(out, "FAULT in testing %s: %s\n", s.label(), tabular.OneLine(f.text))
	fmt.Fprintf(out, "Found on %s, with T = %d, and shrunk to T = %d:\n\n%s\n", tabular.OneLine(f.origin.Name), f.origin.Periods(), in.Periods(), &file)
	if err := sideBySide(out, &in, []string{s.ID, cmp.Or(f.reference.Solver, f.method.id)}, []model.Result{f.result, f.reference}); err != nil {
		return err
	}
	// Named by its content, a counterexample never replaces another.
	digest := sha256.Sum256(file.Bytes())
	path := filepath.Join(p.Out, fmt.Sprintf("%s-%x.json", unsafeInNames.ReplaceAllString(s.label(), "-"), digest[:4]))
	err := os.MkdirAll(p.Out, 0o777)
	if err == nil {
		err = os.WriteFile(path, file.Bytes(), 0o666)
	}
	if err != nil {
		return fmt.Errorf("cannot save the counterexample: %w", err)
	}
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	command := slices.Concat([]string{"lotbench", "validate"}, s.flags(f.epsilon), p.Flags, []string{path})
	fmt.Fprintf(out, "\nSaved as %s. To repeat it:\n  %s\n\n", path, shellquote.Join(command...))
	return nil
}

// sideBySide prints results in one table, with a line on each below it. Of a
// plan that the checker refuses, it shows the orders.
func sideBySide(out io.Writer, in *model.Instance, names []string, results []model.Result) error {
	columns := []planview.Column{{Name: "demand", Values: make([]float64, in.Periods())}}
	for _, product := range productsOf(in) {
		for t, demand := range product.Demand {
			columns[0].Values[t] += float64(demand)
		}
	}
	var lines string
	for i, r := range results {
		if r.Status == "" { // the search was interrupted
			continue
		}
		var own []planview.Column
		summary := string(r.Status)
		if pricing, err := model.Check(in, r.Plan); err == nil {
			own = planview.Columns(in, r.Plan, pricing)[1:]
			summary += ", cost " + planview.Breakdown(pricing)
		} else if r.Plan != nil {
			for row, orders := range r.Plan.Orders {
				if len(orders) == in.Periods() {
					own = append(own, planview.Column{Name: fmt.Sprint("order ", row+1), Values: orders})
				}
			}
		}
		if len(own) > 0 {
			own[0].Name = "| " + names[i] + ": " + own[0].Name
		}
		columns, lines = append(columns, own...), lines+names[i]+": "+summary+"\n"
	}
	if len(columns) > 1 {
		if err := planview.Print(out, columns); err != nil {
			return err
		}
	}
	_, err := io.WriteString(out, lines)
	return err
}
