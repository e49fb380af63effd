package solvers

func capacitatedEntries() []Solver { return nil }
