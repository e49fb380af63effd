package solvers

func boxEntries() []Solver { return nil }
