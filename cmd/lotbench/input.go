package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"
)

// readFile parses a file, or standard input for "-". Its errors are bad input,
// and name the file.
func readFile[T any](path string, parse func(io.Reader) (T, error)) (parsed T, err error) {
	file, name := os.Stdin, "standard input"
	if path != "-" {
		name = path
		if file, err = os.Open(path); err == nil {
			defer func() { _ = file.Close() }() // only read from
		}
	}
	if err == nil {
		parsed, err = parse(file)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return parsed, badInput(fmt.Errorf("%s: %w", name, err))
	}
	return parsed, nil
}

// needs demands exactly the named arguments.
func needs(names ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) != len(names) {
			return fmt.Errorf("%s takes %s, and got %d arguments", command.Name(), strings.Join(names, " and "), len(args))
		}
		return nil
	}
}
