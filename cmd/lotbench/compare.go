package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// entrant is one solver's row of a comparison, and an entry of its JSON.
type entrant struct {
	model.Result
	// Excess is the cost over the best lower bound of any solver, less 1.
	Excess *float64 `json:"excess,omitempty"`
}

func newCompareCommand() *cobra.Command {
	var (
		tuning = optionFlags{Options: solvers.Options{TimeLimit: 5 * time.Second}}
		input  instanceFlags
		asJSON bool
	)
	command := &cobra.Command{
		Use:   "compare FILE",
		Short: "Run every solver that applies, and show what the optimum saves",
		Long: `Run every solver that applies to an instance, each within the time limit, and list
cost, gap and time. The gap is how far a cost lies above the optimum or, if no
solver proves one, above the best lower bound.`,
		Example: `  lotbench compare examples/demand.csv --setup 500 --holding 1.5`,
		Args:    needs("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			options, err := tuning.options(command)
			if err != nil {
				return err
			}
			in, err := input.instance(command, args[0])
			if err != nil {
				return err
			}
			if err := in.Feasible(); err != nil {
				return missingPlan(model.Result{Status: model.Infeasible, Message: err.Error()})
			}
			all := runAll(command, in, options)
			if err := command.Context().Err(); err != nil {
				return err
			}
			verdict := rank(all)
			if asJSON {
				return errors.Join(writeJSON(command.OutOrStdout(), "  ", all), verdict)
			}
			return errors.Join(printComparison(command.OutOrStdout(), all), verdict)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print the rows as JSON")
	tuning.register(command)
	input.register(command)
	return command
}

func runAll(command *cobra.Command, in *model.Instance, options solvers.Options) []entrant {
	var all []entrant
	for _, s := range solvers.All() {
		if s.Applies(in) != nil || command.Context().Err() != nil {
			continue
		}
		// An error is in the result too, as a row: a missing engine spoils no other.
		result, _ := solvers.Run(command.Context(), s, in, options)
		result.Solver, result.Plan = s.ID, nil
		all = append(all, entrant{Result: result})
	}
	return all
}

func (e entrant) price() float64 {
	if e.Cost == nil || e.Status == model.Invalid {
		return math.Inf(1)
	}
	return *e.Cost
}

// rank sorts by cost, proofs first, and fills in the gaps. Its error is the exit.
func rank(all []entrant) error {
	slices.SortStableFunc(all, func(a, b entrant) int {
		if a.Cost != nil && tolerance.Same(a.price(), b.price()) {
			return cmp.Or(cmp.Compare(b.Status, a.Status), cmp.Compare(a.Seconds, b.Seconds))
		}
		return cmp.Compare(a.price(), b.price())
	})
	var bound float64
	var faults []error
	for _, e := range all {
		switch {
		case e.Status == model.Invalid:
			faults = append(faults, errors.New(e.Message))
		case e.Bound == nil:
		case tolerance.Exceeds(*e.Bound, all[0].price()):
			faults = append(faults, fmt.Errorf("%s claims that no plan costs less than %v, but %s has one for %v", e.Solver, *e.Bound, all[0].Solver, all[0].price()))
		default:
			bound = max(bound, *e.Bound)
		}
	}
	for i, e := range all {
		switch {
		case tolerance.Same(e.price(), bound):
			all[i].Excess = new(0.0)
		case bound > 0 && !math.IsInf(e.price(), 1):
			all[i].Excess = new(e.price()/bound - 1)
		}
	}
	if faults == nil && all[0].Cost == nil {
		return exitError{errors.New("no solver found a plan within the limits"), exitNoPlan}
	}
	return errors.Join(faults...)
}

func printComparison(w io.Writer, all []entrant) error {
	table := tabular.Table{Header: []string{"solver", "status", "cost", "gap", "time"}}
	var notes []string
	best, name := all[0], "The best plan found"
	if best.Status == model.Optimal {
		name = "The optimum"
	}
	for _, e := range all {
		cost, gap := "", ""
		if e.Cost != nil {
			cost = planview.Number(*e.Cost)
		}
		if e.Excess != nil {
			gap = fmt.Sprintf("%.2f%%", 100**e.Excess)
		}
		table.Add(tabular.Text(e.Solver), tabular.Text(string(e.Status)), tabular.Figure(cost), tabular.Figure(gap), tabular.Figure(duration(e.Seconds)))
		switch {
		case e.Status == model.Error || e.Status == model.Memory:
			notes = append(notes, e.Solver+": "+e.Message)
		case e.Status == model.Feasible && e.Bound == nil && e.Engine == "" && tolerance.Exceeds(e.price(), best.price()):
			saving := e.price() - best.price()
			notes = append(notes, fmt.Sprintf("%s saves %s (%.1f%%) against %s.", name, planview.Number(saving), 100*saving/e.price(), e.Solver))
		}
	}
	if err := table.WriteText(w); err != nil {
		return err
	}
	for i, note := range notes {
		if i == 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w, note)
	}
	return nil
}
