package cbc

import (
	"errors"
	"strings"
	"testing"

	"github.com/lotbench/lotbench/milp/internal/engine"
	"github.com/lotbench/lotbench/model"
)

func TestCrashIsNotInfeasible(t *testing.T) {
	_, err := readOutput(engine.Output{Log: "Pre-processing says infeasible\n", Exit: errors.New("signal: segmentation fault")}, 3)
	if err == nil || !strings.Contains(err.Error(), "segmentation fault") {
		t.Errorf("got %v", err)
	}
}

func TestKilledKeepsTheLastBound(t *testing.T) {
	log := "Cbc0010I After 0 nodes, 1 on tree, 1e+50 best solution, best possible 3900.5 (0.10 seconds)\n" +
		"Cbc0010I After 1000 nodes, 52 on tree, 4300 best solution, best possible 4010.1234 (0.90 seconds)\n" +
		"Cbc0010I After 2000 nodes, 90 on tree, 4300 best solution, best possible 40"
	got, err := readOutput(engine.Output{Log: log, Killed: true}, 3)
	if err != nil || got.Status != model.Timeout || got.Values != nil || got.Bound >= 4010.1234 || got.Bound < 4010.1233 {
		t.Errorf("got %+v, %v", got, err)
	}
}
