package solvers

func itemEntries() []Solver { return nil }
