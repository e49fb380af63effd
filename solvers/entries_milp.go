package solvers

func milpEntries() []Solver { return nil }
