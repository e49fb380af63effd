package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lotbench/lotbench/experiments"
)

func TestMain(m *testing.M) {
	experiments.ServeWorker(everyThird)
	m.Run()
}

func TestTheStudyRunsTheOwnSolver(t *testing.T) {
	folder := t.TempDir()
	if err := run(folder); err != nil {
		t.Fatal(err)
	}
	runs, err := os.ReadFile(filepath.Join(folder, "runs.csv"))
	if got := strings.Count(string(runs), ",every-third,,feasible,"); err != nil || got != 9 {
		t.Fatalf("%d runs of 9, %v", got, err)
	}
}
