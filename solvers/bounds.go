package solvers

import "github.com/lotbench/lotbench/model"

// Bounds holds a solver's bounds on running time.
type Bounds struct{}

type boundsFunc func(variant string, in *model.Instance) Bounds
