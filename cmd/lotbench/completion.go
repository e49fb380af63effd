package main

import (
	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/experiments"
	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/solvers"
)

// addCompletions teaches the shell scripts of `lotbench completion` the names
// of solvers, families, studies and engines.
func addCompletions(root *cobra.Command) {
	solverIDs := func(*cobra.Command, []string, string) (ids []string, _ cobra.ShellCompDirective) {
		for _, s := range solvers.All() {
			ids = append(ids, cobra.CompletionWithDesc(s.ID, s.Source))
		}
		return ids, cobra.ShellCompDirectiveNoFileComp
	}
	families := func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
		for _, f := range generators.Families() {
			names = append(names, cobra.CompletionWithDesc(f.Name, f.Summary))
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
	oneOf := func(choices ...string) cobra.CompletionFunc {
		return cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
	}
	flags := map[string]cobra.CompletionFunc{
		"solver": solverIDs, "family": families, "engine": oneOf("highs", "highs-wasm", "cbc"),
		"format": oneOf("lp", "mps"), "formulation": oneOf("aggregated", "extended"), "decimal": oneOf("point", "comma"),
	}
	arguments := map[string]cobra.CompletionFunc{
		"generate": families,
		"run": func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return experiments.BuiltIn(), cobra.ShellCompDirectiveDefault
		},
	}
	for _, command := range root.Commands() {
		command.ValidArgsFunction = arguments[command.Name()]
		for name, complete := range flags {
			_ = command.RegisterFlagCompletionFunc(name, complete) // fails for a flag that the command lacks
		}
	}
}
