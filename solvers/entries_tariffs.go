package solvers

func tariffEntries() []Solver { return nil }
