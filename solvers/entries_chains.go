package solvers

func chainEntries() []Solver { return nil }
