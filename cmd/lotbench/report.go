package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/experiments/report"
)

func newReportCommand() *cobra.Command {
	var out string
	command := &cobra.Command{
		Use:   "report DIR...",
		Short: "Rebuild tables and plots from saved runs, or compare results folders",
		Long: `Write runs.csv, tables/, plots/ and report.html from the runs saved in DIR, and print
the verdict. Nothing is solved again, and the study may still be running.

Several folders are merged if they are shards of one study, and are otherwise
compared with the first. Their own reports are left as they are.

Exit 1 if the runs hold a wrong answer.`,
		Example: `  lotbench report results/table4
  lotbench report results/before results/after --out results/change`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("report needs DIR, a folder that 'lotbench run' wrote")
			}
			return nil
		},
		RunE: func(command *cobra.Command, dirs []string) error {
			switch {
			case out != "":
			case len(dirs) == 1:
				out = dirs[0]
			default:
				out = filepath.Join("results", "comparison")
			}
			faults, err := report.Write(dirs, out, command.OutOrStdout())
			if err != nil {
				return badInput(err)
			}
			fmt.Fprintln(command.ErrOrStderr(), "\nWrote", filepath.Join(out, "report.html"))
			if faults > 0 {
				return fmt.Errorf("wrong answers among the runs: %d", faults)
			}
			return nil
		},
	}
	command.Flags().StringVar(&out, "out", "", "write the report to this `folder` (default: DIR, or results/comparison for several)")
	return command
}
