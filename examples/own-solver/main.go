// Command own-solver runs a study with a solver that is not in the catalogue:
//
//	go run ./examples/own-solver results/own-solver
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/lotbench/lotbench/experiments"
	"github.com/lotbench/lotbench/experiments/report"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

const study = `
title = "Ordering every third period"
seeds = 3

[[experiment]]
family = "uncapacitated"
parameters = { periods = [12, 24, 48] }
solvers = ["wagelmans", "silver-meal", "every-third"]
measures = ["excess"]
`

var everyThird = solvers.Solver{
	ID: "every-third",
	Solve: func(_ context.Context, in *model.Instance, _ solvers.Options) (model.Result, error) {
		orders := make([]float64, in.Periods())
		for t, demand := range in.Demand {
			orders[t-t%3] += float64(demand)
		}
		return model.Result{Status: model.Feasible, Plan: &model.Plan{Orders: [][]float64{orders}}}, nil
	},
}

func main() {
	// Each run is made in a copy of this program, which stops here.
	experiments.ServeWorker(everyThird)

	if len(os.Args) != 2 {
		log.Fatal("usage: own-solver RESULTS-FOLDER")
	}
	if err := run(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(folder string) error {
	s, err := experiments.Parse(strings.NewReader(study))
	if err != nil {
		return err
	}
	if _, err := s.Run(context.Background(), folder, experiments.Options{}); err != nil {
		return err
	}
	faults, err := report.Write([]string{folder}, folder, os.Stdout)
	if err == nil && faults > 0 {
		err = fmt.Errorf("%d answers are wrong", faults)
	}
	return err
}
