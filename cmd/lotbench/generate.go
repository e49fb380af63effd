package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model/format"
)

// sizeFlags are the parameters that have a flag of their own.
var sizeFlags = [][2]string{
	{"periods", "the horizon `T`"},
	{"levels", "`N` levels in series"},
	{"modes", "`M` supply modes"},
	{"machines", "`M` parallel machines"},
	{"items", "`N` items"},
}

func newGenerateCommand() *cobra.Command {
	var (
		seed     uint64
		settings map[string]string
		list     bool
	)
	command := &cobra.Command{
		Use:   "generate FAMILY",
		Short: "Print one instance of a seeded family",
		Long: `Print one instance of a family as JSON. The same parameters and seed give the same
bytes on any machine. --list shows the families, or the parameters of one.`,
		Example: `  lotbench generate --list
  lotbench generate capacity-any --list
  lotbench generate capacity-any --periods 52 --seed 7 --set demand=seasonal --set tightness=0.8`,
		Args: func(command *cobra.Command, args []string) error {
			if list && len(args) == 0 {
				return nil
			}
			return needs("FAMILY")(command, args)
		},
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return printFamilies(command.OutOrStdout())
			}
			family, err := generators.Lookup(args[0])
			if err != nil {
				return badInput(err)
			}
			if list {
				return printParameters(command.OutOrStdout(), family)
			}
			for _, size := range sizeFlags {
				if flag := command.Flag(size[0]); flag.Changed {
					settings[flag.Name] = flag.Value.String()
				}
			}
			in, err := family.Generate(seed, settings)
			if err != nil {
				return badInput(err)
			}
			return format.WriteInstance(command.OutOrStdout(), in)
		},
	}
	flags := command.Flags()
	for _, size := range sizeFlags {
		flags.Int(size[0], 0, size[1])
	}
	flags.Uint64Var(&seed, "seed", 1, "the seed `S`")
	flags.StringToStringVar(&settings, "set", map[string]string{}, "another parameter, as `NAME=VALUE`")
	flags.BoolVar(&list, "list", false, "list the families, or the parameters of FAMILY")
	return command
}

func printFamilies(w io.Writer) error {
	table := tabular.Table{Header: []string{"family", "kind", "instances"}}
	for _, f := range generators.Families() {
		addTexts(&table, f.Name, string(f.Kind), f.Summary)
	}
	return table.WriteText(w)
}

func printParameters(w io.Writer, family generators.Family) error {
	table := tabular.Table{Header: []string{"parameter", "default", "values", "meaning"}}
	for _, p := range family.Parameters {
		values := strings.Join(p.Choices, ", ")
		if values == "" {
			values = fmt.Sprintf("%g to %g", p.Min, p.Max)
		}
		addTexts(&table, p.Name, p.Default, values, p.Help)
	}
	return table.WriteText(w)
}
