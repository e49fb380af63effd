package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lotbench/lotbench/internal/show/tabular"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

// fillFlags are the fields that have a flag of their own.
var fillFlags = []string{
	"setup", "unit", "holding", "capacity", "batch-size", "batch-cost", "backlog", "initial-stock", "max-stock",
}

// instanceFlags are the flags that say how to read a table.
type instanceFlags struct {
	table format.TableOptions
	fill  []string
	flags *pflag.FlagSet
}

func (f *instanceFlags) register(command *cobra.Command) {
	f.flags = pflag.NewFlagSet("table", pflag.ContinueOnError)
	for _, name := range fillFlags {
		f.flags.String(name, "", "table: `NUMBER` to use if there is no column "+strings.ReplaceAll(name, "-", "_"))
	}
	f.flags.StringArrayVar(&f.fill, "fill", nil, "table: any other absent column, as `HEADER=VALUE`")
	f.flags.StringArrayVar(&f.table.Ignore, "ignore", nil, "table: leave out the column with this `HEADER`")
	f.flags.StringVar(&f.table.Label, "label", "", "table: the `HEADER` of the period labels")
	f.flags.StringVar(&f.table.Sheet, "sheet", "", "table: the `NAME` of the worksheet")
	f.flags.StringVar(&f.table.Decimal, "decimal", "", "table: the decimal `MARK`, point or comma, where 1,200 leaves doubt")
	f.flags.SortFlags, command.Flags().SortFlags = false, false
	command.Flags().AddFlagSet(f.flags)
}

func (f *instanceFlags) instance(command *cobra.Command, path string) (*model.Instance, error) {
	table, err := f.read(command, path)
	if err != nil {
		return nil, err
	}
	return table.Instance, nil
}

// read takes an instance in JSON for a table without labels.
func (f *instanceFlags) read(command *cobra.Command, path string) (*format.Table, error) {
	f.table.Fill = map[string]string{}
	for _, setting := range f.fill {
		header, value, found := strings.Cut(setting, "=")
		if !found {
			return nil, badInput(fmt.Errorf("--fill takes HEADER=VALUE, not %q", setting))
		}
		f.table.Fill[header] = value
	}
	var misplaced error
	f.flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Changed {
			return
		}
		misplaced = errors.New("--" + flag.Name + " is for tables, and this file is JSON; give the field in the file")
		if slices.Contains(fillFlags, flag.Name) {
			f.table.Fill["--"+flag.Name] = flag.Value.String()
		}
	})
	table, err := readFile(path, func(file io.Reader) (*format.Table, error) {
		r := bufio.NewReader(file)
		switch {
		case !isJSON(path, r):
			return format.ReadTable(r, f.table)
		case misplaced != nil:
			return nil, misplaced
		}
		in, err := format.ReadInstance(r)
		return &format.Table{Instance: in}, err
	})
	if err != nil {
		return nil, err
	}
	for _, note := range table.Notes {
		fmt.Fprintln(command.ErrOrStderr(), "note:", tabular.OneLine(note))
	}
	return table, nil
}

// isJSON goes by the extension or, without a known one, by the first character.
func isJSON(path string, r *bufio.Reader) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".json":
		return true
	case ".csv", ".tsv", ".xlsx":
		return false
	}
	start, _ := r.Peek(r.Size()) // the reader meets any error again
	for len(start) > 0 && (start[0] <= ' ' || start[0] >= 0xbb) {
		start = start[1:] // a space, a byte-order mark or half of a UTF-16 character
	}
	return bytes.HasPrefix(start, []byte("{")) || bytes.HasPrefix(start, []byte("["))
}
