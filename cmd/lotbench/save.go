package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/base/atomicfile"
	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

// saveFlags name the files that solve writes.
type saveFlags struct{ out, outItems, plot string }

func (f *saveFlags) register(command *cobra.Command) {
	command.Flags().StringVar(&f.out, "out", "", "save the plan as a .csv or .xlsx `FILE`")
	command.Flags().StringVar(&f.outItems, "out-items", "", "save the summary by item as a .csv `FILE`; a workbook from --out holds it too")
	command.Flags().StringVar(&f.plot, "plot", "", "draw the plan to a .svg, .png or .pdf `FILE`")
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// checkTargets refuses, before a long solve, a file that could not be written.
func (f *saveFlags) checkTargets(source string, in *model.Instance) error {
	switch rows := planview.Rows(in); {
	case extension(f.out) == "xlsx" && rows > planview.WorkbookRows:
		return fmt.Errorf("--out: a worksheet holds %d rows, and the plan has %d; save as .csv", planview.WorkbookRows, rows)
	case f.outItems != "" && len(in.Items) == 0:
		return errors.New("--out-items is for a plan of several items; use --out")
	case f.outItems != "" && filepath.Clean(f.outItems) == filepath.Clean(f.out):
		return errors.New("--out and --out-items name the same file; choose another name for one")
	}
	return cmp.Or(
		checkTarget("--out", f.out, source, "csv", "xlsx"),
		checkTarget("--out-items", f.outItems, source, "csv"),
		checkTarget("--plot", f.plot, source, "svg", "png", "pdf"))
}

func checkTarget(flag, path, source string, formats ...string) error {
	if path == "" {
		return nil
	}
	if !slices.Contains(formats, extension(path)) {
		return fmt.Errorf("%s: %s must end in .%s", flag, path, strings.Join(formats, " or ."))
	}
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("%s: there is no folder %s", flag, filepath.Dir(path))
	}
	input, _ := os.Stdin.Stat() // a file that cannot be seen is the same as none
	if source != "-" {
		input, _ = os.Stat(source)
	}
	if target, err := os.Stat(path); err == nil && os.SameFile(target, input) {
		return fmt.Errorf("%s: %s is the input, and would be overwritten; choose another name", flag, path)
	}
	return nil
}

// saveAll writes every file that was asked for, even if another fails.
func (f *saveFlags) saveAll(view planview.View, table *format.Table, result model.Result) error {
	plan := view.WriteCSV
	if extension(f.out) == "xlsx" {
		plan = func(w io.Writer) error { return view.WriteWorkbook(w, summary(view, table, result)) }
	}
	err := errors.Join(saveFile(f.out, plan), saveFile(f.outItems, view.WriteItemsCSV))
	if f.plot != "" {
		err = errors.Join(err, view.Figure().Save(f.plot))
	}
	return err
}

func saveFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	return atomicfile.WriteDurably(path, file.Bytes())
}

// summary is the workbook's sheet of the status, the costs and how the input was read.
func summary(view planview.View, table *format.Table, result model.Result) [][]any {
	rows := [][]any{{"solver", result.Solver}, {"status", string(result.Status)}, {"cost", view.Pricing.Cost}}
	if result.Bound != nil {
		rows = append(rows, []any{"lower bound", *result.Bound})
	}
	for _, charge := range view.Pricing.Breakdown {
		rows = append(rows, []any{charge.Name + " cost", charge.Cost})
	}
	if result.ConfirmedBy != "" {
		rows = append(rows, []any{"confirmed by", result.ConfirmedBy})
	}
	for _, warning := range table.Warnings {
		rows = append(rows, []any{"warning", warning})
	}
	for _, line := range table.Reading {
		rows = append(rows, []any{"read", line})
	}
	return rows
}
