package solvers

func batchEntries() []Solver { return nil }
