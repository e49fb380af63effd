package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/base/atomicfile"
	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/model"
)

// saveFlags name the files that solve writes.
type saveFlags struct{ out, plot string }

func (f *saveFlags) register(command *cobra.Command) {
	command.Flags().StringVar(&f.out, "out", "", "save the plan as a .csv or .xlsx `FILE`")
	command.Flags().StringVar(&f.plot, "plot", "", "draw the plan to a .svg, .png or .pdf `FILE`")
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// checkTargets refuses, before a long solve, a file that could not be written.
func (f *saveFlags) checkTargets(source string, in *model.Instance) error {
	if extension(f.out) == "xlsx" && in.Periods() > planview.WorkbookPeriods {
		return fmt.Errorf("--out: a worksheet holds %d periods, and there are %d; save as .csv", planview.WorkbookPeriods, in.Periods())
	}
	return cmp.Or(checkTarget("--out", f.out, source, "csv", "xlsx"), checkTarget("--plot", f.plot, source, "svg", "png", "pdf"))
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

func (f *saveFlags) save(view planview.View, result model.Result) error {
	if f.out != "" {
		var file bytes.Buffer
		var err error
		if extension(f.out) == "xlsx" {
			err = view.WriteWorkbook(&file, summary(view, result))
		} else {
			err = view.Table().WriteCSV(&file)
		}
		if err == nil {
			err = atomicfile.WriteDurably(f.out, file.Bytes())
		}
		if err != nil {
			return err
		}
	}
	if f.plot != "" {
		return view.Figure().Save(f.plot)
	}
	return nil
}

func summary(view planview.View, result model.Result) [][]any {
	rows := [][]any{{"solver", result.Solver}, {"status", string(result.Status)}, {"cost", view.Pricing.Cost}}
	if result.Bound != nil {
		rows = append(rows, []any{"lower bound", *result.Bound})
	}
	for _, charge := range view.Pricing.Breakdown {
		rows = append(rows, []any{charge.Name + " cost", charge.Cost})
	}
	return rows
}
