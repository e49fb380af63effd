// Package report turns the saved runs of a study into findings, tables, plots
// and one page to read.
package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Write reports on results folders.
func Write(dirs []string, out string, summary io.Writer) (faults int, err error) {
	folders, err := load(dirs)
	if err != nil {
		return 0, err
	}
	if err := checkDestination(dirs, out); err != nil {
		return 0, err
	}
	var runs bytes.Buffer
	if err := runsTable(folders).WriteCSV(&runs); err != nil {
		return 0, err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return 0, err
	}
	fmt.Fprintln(summary, count(len(folders[0].Runs), "run"))
	return 0, os.WriteFile(filepath.Join(out, "runs.csv"), runs.Bytes(), 0o666)
}
