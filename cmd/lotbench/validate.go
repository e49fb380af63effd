package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/experiments"
)

func newValidateCommand() *cobra.Command {
	var v experiments.Validation
	var input instanceFlags
	command := &cobra.Command{
		Use:   "validate [FILE...]",
		Short: "Hunt for an instance on which a solver is wrong",
		Long: `Draw instances from each solver's class, most small and some of up to 200 periods,
and test its plan, cost, guarantee and bound against an independent exact method.
Where none finishes, test relations that must hold between instances. With no flags,
cover the whole catalogue. With instance files, test on those and draw none.

A solver's first fault is shrunk, saved and shown with both plans and the command
that repeats it, and the exit code is 1. The same flags draw the same instances.

An external program reads an instance on standard input and writes a result on
standard output. A crash, a hang or garbage is a fault too.`,
		Example: `  lotbench validate
  lotbench validate --solver clsp-general --count 1000 --seed 7
  lotbench validate --external "python3 examples/external/solver.py" --family capacity-any`,
		RunE: func(command *cobra.Command, files []string) error {
			given := command.Flags().Changed
			switch {
			case v.Count < 1, given("periods") && v.Periods < 1, given("jobs") && v.Jobs < 1, given("time-limit") && v.TimeLimit <= 0, given("epsilon") && v.Epsilon == 0:
				return badInput(errors.New("--count, --periods, --jobs, --time-limit and --epsilon must be positive"))
			case given("external") && v.External == "":
				return badInput(errors.New("--external: the command is empty"))
			}
			for _, file := range files {
				in, err := input.instance(command, file)
				if err != nil {
					return err
				}
				in.Name, v.Instances = file, append(v.Instances, in)
			}
			v.Progress = command.ErrOrStderr()
			faults, err := v.Run(command.Context(), command.OutOrStdout())
			if err == nil && faults > 0 {
				return fmt.Errorf("faults found: %d", faults)
			}
			return err
		},
	}
	flags := command.Flags()
	flags.StringSliceVar(&v.Solvers, "solver", nil, "test this `ID`, or several (default: the whole catalogue)")
	flags.StringVar(&v.Variant, "variant", "", "test one form of the solver (default: each)")
	flags.Float64Var(&v.Epsilon, "epsilon", 0, "test fptas at one epsilon (default: several in turn)")
	flags.StringVar(&v.External, "external", "", "test the program that this `COMMAND` runs; needs --family")
	flags.Float64Var(&v.Factor, "factor", 0, "the guarantee of the external program, as a `RATIO`: 1 if it is exact")
	flags.StringSliceVar(&v.Families, "family", nil, "draw from the family of this `NAME` (default: those that the solver lists)")
	flags.IntVar(&v.Count, "count", 100, "`N` instances for each solver")
	flags.IntVar(&v.Periods, "periods", 0, "draw only instances of `T` periods (default: a mix from 1 to 200)")
	flags.Uint64Var(&v.Seed, "seed", 1, "the seed `S`")
	flags.StringVar(&v.Engine, "engine", "", "MILP engine: highs, highs-wasm or cbc")
	flags.DurationVar(&v.TimeLimit, "time-limit", 0, "when a solve counts as a hang (default 10s)")
	flags.IntVar(&v.Jobs, "jobs", 0, "solvers to test at once (default: one for each core)")
	flags.StringVar(&v.Out, "out", "counterexamples", "the `folder` for counterexamples")
	input.register(command)
	return command
}
