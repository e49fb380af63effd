package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/lotbench/lotbench/internal/base/build"
)

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version of lotbench and of Go",
		Args:  cobra.NoArgs,
		Run: func(command *cobra.Command, _ []string) {
			fmt.Fprintf(command.OutOrStdout(), "lotbench %s, %s, %s/%s\n", build.Commit(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
