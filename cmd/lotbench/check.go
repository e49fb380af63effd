package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

func newCheckCommand() *cobra.Command {
	var asJSON bool
	var input instanceFlags
	command := &cobra.Command{
		Use:   "check INSTANCE RESULT",
		Short: "Price anyone's plan, or name the first constraint that it breaks",
		Long: `Price the plan in RESULT, a JSON file from any program. Exit 1 if the plan breaks
a constraint, or if the cost or bound that RESULT claims contradicts the price.
Whether a plan is optimal is not checked. One of the files may be - for standard
input.`,
		Example: `  lotbench solve examples/depot.json --json | lotbench check examples/depot.json -`,
		Args:    needs("INSTANCE", "RESULT"),
		RunE: func(command *cobra.Command, args []string) error {
			if args[0] == "-" && args[1] == "-" {
				return badInput(errors.New("only one of INSTANCE and RESULT can be standard input"))
			}
			in, err := input.instance(command, args[0])
			if err != nil {
				return err
			}
			result, err := readFile(args[1], format.ReadResult)
			if err != nil {
				return err
			}
			return check(command.OutOrStdout(), in, result, asJSON)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print the price, its breakdown and the stocks as JSON")
	input.register(command)
	return command
}

func check(w io.Writer, in *model.Instance, result model.Result, asJSON bool) error {
	if result.Plan == nil {
		return checkNoPlan(in, result.Status)
	}
	pricing, err := model.Check(in, result.Plan)
	if err != nil {
		return fmt.Errorf("the plan is refused: %w", err)
	}
	if asJSON {
		err = writeJSON(w, "", pricing)
	} else {
		_, err = fmt.Fprintf(w, "the plan is feasible\ncost %s\n", planview.Breakdown(pricing))
	}
	switch cost := planview.Number(pricing.Cost); {
	case err != nil:
		return err
	case result.Status == model.Infeasible:
		return errors.New("the result says infeasible, but its own plan is feasible")
	case result.Cost != nil && !tolerance.Same(*result.Cost, pricing.Cost):
		return fmt.Errorf("the result claims a cost of %s, but the plan costs %s", planview.Number(*result.Cost), cost)
	case result.Bound != nil && tolerance.Exceeds(*result.Bound, pricing.Cost):
		return fmt.Errorf("the result claims a lower bound of %s, but the plan costs only %s", planview.Number(*result.Bound), cost)
	}
	return nil
}

func checkNoPlan(in *model.Instance, status model.Status) error {
	if status != model.Infeasible {
		return badInput(fmt.Errorf("the result has status %s and no plan to check", status))
	}
	if err := in.Feasible(); err != nil {
		return exitError{fmt.Errorf("the instance is infeasible, as the result says: %w", err), exitInfeasible}
	}
	return errors.New("the result says infeasible, but the instance has a plan")
}
