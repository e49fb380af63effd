package solvers

func serialEntries() []Solver { return nil }
