package main

import (
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/model"
)

// writeResult writes a result as one line of JSON, with a table's labels.
func writeResult(w io.Writer, result model.Result, labels []string) error {
	return writeJSON(w, "", struct {
		model.Result
		Labels []string `json:"labels,omitempty"`
	}{result, labels})
}

func writeJSON(w io.Writer, indent string, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", indent)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func printResult(w io.Writer, view planview.View, result model.Result) error {
	if err := view.Table().WriteText(w); err != nil {
		return err
	}
	line := func(name, format string, args ...any) {
		fmt.Fprintf(w, "%-11s"+format+"\n", append([]any{name}, args...)...)
	}
	fmt.Fprintln(w)
	line("cost", "%s", planview.Breakdown(view.Pricing))
	switch {
	case result.Status == model.Optimal:
		line("status", "optimal")
	case result.Bound == nil:
		line("status", "feasible, not proven optimal")
	default:
		line("status", "feasible; no plan costs less than %s (gap %.3g%%)", planview.Number(*result.Bound), 100**result.Gap)
	}
	if result.Ratio != nil {
		line("ratio", "at most %s times the optimum", planview.Number(*result.Ratio))
	}
	if result.Relaxation != nil {
		line("relaxation", "%s", planview.Number(*result.Relaxation))
	}
	line("solver", "%s, in %s", result.Solver, duration(result.Seconds))
	if result.Reason != "" {
		line("why", "%s", result.Reason)
	}
	if result.Engine != "" {
		line("engine", "%s %s", result.Engine, result.EngineVersion)
	}
	if result.Nodes != nil {
		line("nodes", "%d", *result.Nodes)
	}
	if result.Message != "" {
		line("note", "%s", result.Message)
	}
	return nil
}

// duration writes a time to three significant digits.
func duration(seconds float64) string {
	exact, step := time.Duration(seconds*float64(time.Second)), time.Nanosecond
	for exact >= 1000*step {
		step *= 10
	}
	return exact.Round(step).String()
}
