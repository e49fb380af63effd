package model

import (
	"fmt"
)

// Kind names a problem.
type Kind string

// The problems that lotbench solves.
const (
	Single Kind = "single" // one stock point, one or more supply modes
	Serial Kind = "serial" // levels in series
	Energy Kind = "energy" // parallel machines under an energy limit
	Items  Kind = "items"  // several products, which may share a capacity
)

// problem is all that differs between kinds in this package. Each has a file.
type problem interface {
	validate(*Instance) error
	// rows counts the rows of a plan's orders, and of the stocks in its pricing.
	rows(*Instance) (orders, stocks int)
	hasMachines(*Instance) bool
	// step returns a function that checks and charges one period after another.
	step(*ledger, *Instance, *Plan) func(t int) error
	feasible(*Instance) error
}

var problems = []struct {
	kind Kind
	problem
}{{Single, single{}}, {Serial, serial{}}, {Energy, energy{}}, {Items, items{}}}

// Kinds lists every kind.
func Kinds() []Kind {
	var kinds []Kind
	for _, p := range problems {
		kinds = append(kinds, p.kind)
	}
	return kinds
}

// problem takes an unknown kind, which Validate refuses, for the first.
func (in *Instance) problem() problem {
	for _, p := range problems {
		if p.kind == in.Kind {
			return p.problem
		}
	}
	return problems[0].problem
}

// HasMachines reports whether a plan must say what is switched on.
func (in *Instance) HasMachines() bool { return in.problem().hasMachines(in) }

// Feasible returns an error if it can prove quickly that a valid instance has no
// plan, and names the first period that cannot be served. Nil proves that there
// is a plan, except in two cases that are NP-hard and left to the solvers: a
// min_order or order_multiple together with max_stock, and items that share a capacity.
func (in *Instance) Feasible() error { return in.problem().feasible(in) }

func unserved(t int, format string, args ...any) error {
	return fmt.Errorf("period %d cannot be served: %s", t+1, fmt.Sprintf(format, args...))
}
