package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

// listing is one entry of `solvers --json`.
type listing struct {
	ID         string `json:"id"`
	Source     string `json:"source"`
	Assumes    string `json:"assumes"`
	Complexity string `json:"complexity"`
	// SourceBound is the bound on time that the source states, and OurBound that of the code.
	SourceBound string       `json:"source_bound,omitempty"`
	OurBound    string       `json:"our_bound"`
	Guarantee   string       `json:"guarantee"`
	Kinds       []model.Kind `json:"kinds"`
	Families    []string     `json:"families,omitempty"`
	Variants    []string     `json:"variants,omitempty"`
	Applies     *bool        `json:"applies,omitempty"`
	Reason      string       `json:"reason,omitempty"`
}

func newSolversCommand() *cobra.Command {
	var asJSON bool
	var input instanceFlags
	command := &cobra.Command{
		Use:   "solvers [FILE]",
		Short: "List the solvers, or say which apply to an instance",
		Example: `  lotbench solvers
  lotbench solvers examples/depot.json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) (err error) {
			var in *model.Instance
			if len(args) == 1 {
				if in, err = input.instance(command, args[0]); err != nil {
					return err
				}
			}
			if !asJSON {
				return printListings(command.OutOrStdout(), listings(in))
			}
			return writeJSON(command.OutOrStdout(), "  ", listings(in))
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	input.register(command)
	return command
}

// listings describes the catalogue, and tries it on in unless that is nil.
func listings(in *model.Instance) []listing {
	var all []listing
	for _, s := range solvers.All() {
		entry := listing{
			ID: s.ID, Source: s.Source, Assumes: s.Assumes, Complexity: s.Complexity,
			Guarantee: s.Guarantee, Kinds: s.Kinds, Families: s.Families, Variants: s.Variants,
		}
		bounds := s.Bounds("", in)
		entry.SourceBound, entry.OurBound = bounds.Source.Text, bounds.Ours.Text
		if len(entry.Kinds) == 0 {
			entry.Kinds = model.Kinds()
		}
		if in != nil {
			err := s.Applies(in)
			if entry.Applies = new(err == nil); err != nil {
				entry.Reason = err.Error()
			}
		}
		all = append(all, entry)
	}
	return all
}

func printListings(w io.Writer, all []listing) error {
	table := tabular.Table{Header: []string{"solver", "applies"}}
	if all[0].Applies == nil {
		table.Header = []string{"solver", "guarantee", "time", "source"}
	}
	for _, s := range all {
		switch {
		case s.Applies == nil:
			addWrapped(&table, terminalWidth(w), s.ID, s.Guarantee, s.Complexity, s.Source)
		case *s.Applies:
			addTexts(&table, s.ID, "yes")
		default:
			addWrapped(&table, terminalWidth(w), s.ID, "no: "+s.Reason)
		}
	}
	return table.WriteText(w)
}
