package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
)

// runSolve runs solve in this process, and returns what it prints.
func runSolve(args ...string) ([]byte, error) {
	var out bytes.Buffer
	command := newSolveCommand()
	command.SetArgs(args)
	command.SetOut(&out)
	command.SetErr(&bytes.Buffer{})
	command.SilenceUsage = true
	err := command.Execute()
	return out.Bytes(), err
}

// Each expected.tsv lists files with the flags of solve, the outcome and the cost.
func TestPlannersSheets(t *testing.T) {
	lists, _ := filepath.Glob("testdata/*/expected.tsv")
	if len(lists) == 0 {
		t.Fatal("there are no sheets")
	}
	for _, list := range lists {
		content, err := os.ReadFile(list)
		if err != nil {
			t.Fatal(err)
		}
		reader := csv.NewReader(bytes.NewReader(content))
		reader.Comma = '\t'
		rows, err := reader.ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows[1:] {
			t.Run(row[0], func(t *testing.T) {
				expectOutcome(t, filepath.Join(filepath.Dir(list), row[0]), row[1], row[2], row[3])
			})
		}
	}
}

func expectOutcome(t *testing.T, file, flags, outcome, cost string) {
	args, err := shellquote.Split(flags)
	if err != nil {
		t.Fatal(err)
	}
	printed, err := runSolve(append(args, file, "--json")...)
	if err != nil || outcome == "refuse" {
		if exitCode(err) != exitInput || !strings.Contains(outcome, "refuse") {
			t.Fatalf("got %v, want %s", err, outcome)
		}
		return
	}
	var result struct {
		Cost     float64
		Warnings []string
	}
	if err := json.Unmarshal(printed, &result); err != nil {
		t.Fatal(err)
	}
	if got := strconv.FormatFloat(result.Cost, 'f', -1, 64); cost != "" && got != cost {
		t.Errorf("cost %s, want %s", got, cost)
	}
	if outcome == "read" && len(result.Warnings) > 0 || strings.Contains(outcome, "warn") && len(result.Warnings) == 0 {
		t.Errorf("warnings %q, want %s", result.Warnings, outcome)
	}
}
