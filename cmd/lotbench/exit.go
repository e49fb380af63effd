package main

import (
	"errors"

	"github.com/lotbench/lotbench/solvers"
)

const (
	exitFault       = 1 // a wrong answer was found, or a fault of ours
	exitInput       = 2 // bad input, or the solver does not apply
	exitInfeasible  = 3
	exitNoPlan      = 4 // no plan within the limit
	exitInterrupted = 130
)

// exitError is an error with its exit code.
type exitError struct {
	error
	code int
}

func (e exitError) Unwrap() error { return e.error }

// badInput blames an error, if there is one, on the user's input.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return exitError{err, exitInput}
}

func exitCode(err error) int {
	if known, ok := errors.AsType[exitError](err); ok {
		return known.code
	}
	if errors.Is(err, solvers.ErrInput) {
		return exitInput
	}
	return exitFault
}
