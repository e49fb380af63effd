package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/planview"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
	"github.com/lotbench/lotbench/solvers"
)

type solveFlags struct {
	optionFlags
	solver string
	asJSON bool
}

func newSolveCommand() *cobra.Command {
	var f solveFlags
	command := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve one instance",
		Long: `Solve one instance and print the plan by period, with its cost as the checker
prices it. FILE may be - for standard input.`,
		Example: `  lotbench solve examples/depot.json
  lotbench solve examples/depot.json --solver milp --time-limit 30s --json
  lotbench generate capacity-any --periods 30 | lotbench solve -`,
		Args: needs("FILE"),
		RunE: func(command *cobra.Command, args []string) error { return f.solve(command, args[0]) },
	}
	f.register(command)
	command.Flags().StringVar(&f.solver, "solver", "auto", "ID of the solver; see 'lotbench solvers'")
	command.Flags().BoolVar(&f.Relaxation, "relaxation", false, "also report the linear relaxation of a MILP")
	command.Flags().BoolVar(&f.asJSON, "json", false, "print the result as JSON")
	return command
}

func (f *solveFlags) solve(command *cobra.Command, path string) error {
	solver, err := solvers.Lookup(f.solver)
	if err != nil {
		return err
	}
	options, err := f.options(command)
	if err != nil {
		return err
	}
	in, err := readInstance(path)
	if err != nil {
		return err
	}
	result, err := solvers.Run(command.Context(), solver, in, options)
	switch {
	case err != nil:
	case f.asJSON:
		err = format.WriteResult(command.OutOrStdout(), result)
	case result.Plan != nil:
		err = printResult(command.OutOrStdout(), in, result)
	}
	if err != nil {
		return err
	}
	return missingPlan(result)
}

// missingPlan is the error, with its exit code, for a result without a plan.
func missingPlan(result model.Result) error {
	cause := errors.New(string(result.Status))
	if result.Message != "" {
		cause = fmt.Errorf("%s: %s", result.Status, result.Message)
	}
	switch result.Status {
	case model.Optimal, model.Feasible:
		return nil
	case model.Infeasible:
		return exitError{cause, exitInfeasible}
	case model.Timeout, model.Memory:
		return exitError{cause, exitNoPlan}
	}
	return cause
}

func printResult(w io.Writer, in *model.Instance, result model.Result) error {
	pricing, err := model.Check(in, result.Plan)
	if err != nil {
		return err
	}
	if err := planview.Print(w, planview.Columns(in, result.Plan, pricing)); err != nil {
		return err
	}
	line := func(name, format string, args ...any) {
		fmt.Fprintf(w, "%-11s"+format+"\n", append([]any{name}, args...)...)
	}
	fmt.Fprintln(w)
	line("cost", "%s", planview.Breakdown(pricing))
	switch {
	case result.Status == model.Optimal:
		line("status", "optimal")
	case result.Bound == nil:
		line("status", "feasible, not proven optimal")
	default:
		line("status", "feasible; no plan costs less than %s (gap %.3g%%)", planview.Number(*result.Bound), 100**result.Gap)
	}
	if result.Ratio != nil {
		line("ratio", "at most %s times the optimum", planview.Number(*result.Ratio))
	}
	if result.Relaxation != nil {
		line("relaxation", "%s", planview.Number(*result.Relaxation))
	}
	line("solver", "%s, in %s", result.Solver, duration(result.Seconds))
	if result.Reason != "" {
		line("why", "%s", result.Reason)
	}
	if result.Engine != "" {
		line("engine", "%s %s", result.Engine, result.EngineVersion)
	}
	if result.Nodes != nil {
		line("nodes", "%d", *result.Nodes)
	}
	if result.Message != "" {
		line("note", "%s", result.Message)
	}
	return nil
}

// duration writes a time to three significant digits.
func duration(seconds float64) string {
	exact, step := time.Duration(seconds*float64(time.Second)), time.Nanosecond
	for exact >= 1000*step {
		step *= 10
	}
	return exact.Round(step).String()
}
